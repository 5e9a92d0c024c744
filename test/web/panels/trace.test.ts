import { expect, test } from 'vitest';
import { costRange } from '../../../src/web/panels/trace.js';

const trace = (...pairs) => pairs.map(([objective, lowerBound]) => ({ objective, lowerBound }));

test('a poor start does not flatten the end of the chart', () => {
  const [from, to] = costRange(trace([null, 0], [9000, 500], [1000, 990]));
  expect(from).toBeGreaterThan(900);
  expect(from).toBeLessThan(990);
  expect(to).toBeGreaterThan(1000);
  expect(to).toBeLessThan(1100);
});

test('has a height when the cost is 0, and none without figures', () => {
  expect(costRange(trace([0, 0]))[1]).toBeGreaterThan(0);
  expect(costRange(trace([null, null]))).toBeNull();
});
