import { expect, it } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { anneal } from '../../src/assignment/anneal.js';
import { transport } from '../../src/assignment/transport.js';
import { checkPlan } from '../../src/model/checker/check.js';
import { Meter } from '../../src/model/meter.js';
import { Random } from '../../src/model/random.js';
import { property } from '../properties/seeds.js';
import { networkOf, plainProblem, planarProblem } from '../support/network.js';
import { cheapestShipments } from '../support/oracle-transport.js';
import { toInstance } from '../support/random-instance.js';

property('transport is cheapest from any prices, beyond its first shortlist too', 25, (seed) => {
  const random = createRandom(seed);
  const problem = planarProblem(seed, 'multi', 24, 40, 1.35);
  const network = networkOf(problem);
  const open = network.status.map(() => (random.chance(0.8) ? 1 : 0));
  const guess = network.capacity.map(() => random.pick([0, 0, random.real(0, 30)]));
  const expected = cheapestShipments(
    problem,
    [...open.keys()].filter((i) => open[i]),
    0,
  );
  const found = transport(network, open, guess, new Meter());
  if (!expected) return expect(found).toBeNull();
  expect(checkPlan(toInstance(problem), found.plan)).toMatchObject({
    feasible: true,
    objective: expect.closeTo(expected.cost, 6),
  });
});

it('anneals customers into facilities that they fill to the last unit', () => {
  const demands = [9, 8, 7, 7, 6, 5, 5, 4, 4, 3, 1, 1];
  const costs = [1, 2, 3].map((rate) => demands.map((units, j) => rate * units + (j % 3)));
  const problem = plainProblem('single', [20, 20, 20], [0, 0, 0], demands, costs);
  const network = networkOf(problem);
  const split = transport(network, Uint8Array.of(1, 1, 1), new Float64Array(3), new Meter());
  const plan = anneal(network, split, 50, new Random(1), new Meter());
  expect(checkPlan(toInstance(problem), plan)).toMatchObject({ feasible: true, objective: 132 });
});
