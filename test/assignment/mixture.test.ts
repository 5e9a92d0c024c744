import { expect, it } from 'vitest';
import { cheapestMixture } from '../../src/assignment/mixture.js';

const column = (cost, ...over) => ({ cost, over: Float64Array.from(over) });
const close = (values) => values.map((value) => expect.closeTo(value, 12));

it('mixes a cheap column that passes a limit with a dear one that keeps it, and prices the limit', () => {
  const { share, price, cost } = cheapestMixture([column(0, 3), column(9, -2), column(2, -1)], 100);
  expect([[...share], [...price], cost]).toEqual([close([0.25, 0, 0.75]), close([0.5]), ...close([1.5])]);
});

it('needs one column more than there are limits that bind', () => {
  const { share, price } = cheapestMixture([column(0, 1, 1, -1), column(1, -2, 1, -1), column(2, 1, -2, -1)], 100);
  expect([[...share], [...price]]).toEqual([close([1 / 3, 1 / 3, 1 / 3]), close([1 / 3, 2 / 3, 0])]);
});

it('pays the penalty for what no mixture avoids', () => {
  const { share, price, cost } = cheapestMixture([column(0, 3), column(1, 1)], 10);
  expect([[...share], [...price], cost]).toEqual([[0, 1], [10], 11]);
});
