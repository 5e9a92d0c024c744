import { expect, it } from 'vitest';
import { pricedDescent } from '../../src/location/priced-descent.js';
import { Meter } from '../../src/model/meter.js';
import { networkOf, planarProblem } from '../support/network.js';

it('spends the meter of its own search, and not that of an earlier one on the same network', () => {
  const network = networkOf(planarProblem(1, 'multi', 16, 40, 3));
  const descend = (meter) => [...pricedDescent(network, new Uint8Array(16).fill(1), new Float64Array(16), meter)];
  const [first, second] = [new Meter(), new Meter()];
  const { cost } = descend(first).at(-1);
  const { work } = first;
  expect(descend(second).at(-1).cost).toBeCloseTo(cost, 6);
  expect(first.work).toBe(work);
});
