import { expect, it } from 'vitest';
import { greedy } from '../../src/assignment/greedy.js';
import { crossover } from '../../src/model/crossover.js';
import { Meter } from '../../src/model/meter.js';
import { fits, wholePlan, withCost } from '../../src/model/network-plan.js';
import { property } from '../properties/seeds.js';
import { contextFor, networkOf, networksOf, plainProblem } from '../support/network.js';
import { randomShape } from '../support/random-shape.js';

/** Two towns, each with two sites. The first is cheaper from site 0 and the second from site 3. */
const twoTowns = plainProblem(
  'single',
  [9, 9, 9, 9],
  [5, 5, 5, 5],
  [1, 1],
  [
    [1, 99],
    [2, 99],
    [99, 2],
    [99, 1],
  ],
);

it('takes the better half of each plan', () => {
  const network = networkOf(twoTowns);
  const first = wholePlan(network, Uint8Array.of(1, 0, 1, 0), Int32Array.of(0, 2));
  const second = wholePlan(network, Uint8Array.of(0, 1, 0, 1), Int32Array.of(1, 3));
  const child = withCost(network, crossover(network, first, second, new Meter()));
  expect([[...child.open], child.cost]).toEqual([[1, 0, 0, 1], 12]);
});

property('a child keeps every rule, and costs no more than its first parent', 150, (seed) => {
  const { listed: network } = networksOf(randomShape(seed, seed % 2 ? 'single' : 'multi', 'large'));
  const { random, meter } = contextFor(seed);
  const [first, second] = [0, 1].map(() => {
    const some = network.status.map((state) => (state === 0 ? Number(random.fraction() < 0.1) : state & 1));
    return greedy(
      network,
      some,
      network.capacity.map(() => 0),
      meter,
    );
  });
  if (!first || !second || !fits(network, first) || !fits(network, second)) return;
  const child = withCost(network, crossover(network, first, second, meter));
  expect(fits(network, child)).toBe(true);
  expect(child.cost).toBeLessThanOrEqual(first.cost * (1 + 1e-12));
});
