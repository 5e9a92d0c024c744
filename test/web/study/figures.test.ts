import { expect, test } from 'vitest';
import { bandsOf, shareWithin } from '../../../src/web/study/figures.js';

test('a share is of all demand, and a customer at the very distance is within it', () => {
  const assignments = [
    { amount: 2, distance: 0.1 + 0.2 },
    { amount: 5, distance: 9 },
  ];
  const plan = { assignments, unserved: [{ amount: 3 }] };
  expect([0, 0.3, 100].map((distance) => shareWithin(plan, distance))).toEqual([0, 0.2, 0.7]);
});

test('one far customer does not stretch the bands', () => {
  const bands = (meanDistance, maxDistance) => bandsOf([{ service: { meanDistance, maxDistance } }]);
  expect(bands(100, 9000)).toEqual([50, 100, 150, 200, 250, 300]);
  expect(bands(0, 0)).toEqual([1]);
});
