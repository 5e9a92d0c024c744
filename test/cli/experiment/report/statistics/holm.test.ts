import { expect, it } from 'vitest';
import { holm } from '../../../../../src/cli/experiment/report/statistics/holm.js';

it('multiplies each p by the tests left, keeps their order and stops at 1', () => {
  expect(holm([5 / 64, 1 / 64, 0.75, 4 / 64, 0.625])).toEqual([16 / 64, 5 / 64, 1, 16 / 64, 1]);
});
