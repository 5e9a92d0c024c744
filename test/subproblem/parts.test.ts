import { expect, it } from 'vitest';
import { greedy } from '../../src/assignment/greedy.js';
import { transport } from '../../src/assignment/transport.js';
import { coarsen } from '../../src/model/coarsen.js';
import { Meter } from '../../src/model/meter.js';
import { sum } from '../../src/model/network.js';
import { fits, withCost } from '../../src/model/network-plan.js';
import { Relaxation } from '../../src/relaxation/relaxation.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { dualsAt } from '../../src/subproblem/duals.js';
import { Portfolio } from '../../src/subproblem/portfolio.js';
import { Regions } from '../../src/subproblem/region.js';
import { Scope } from '../../src/subproblem/scope.js';
import { property, SOURCINGS } from '../properties/seeds.js';
import { contextFor, networkOf, planarProblem } from '../support/network.js';

const quickPlan = (network) =>
  greedy(
    network,
    network.status.map((state) => state & 1),
    network.capacity.map(() => 0),
    new Meter(),
  );

for (const sourcing of SOURCINGS) {
  property(`a plan of a region costs the same in the whole network, ${sourcing}`, 20, (seed) => {
    const context = contextFor(seed);
    const network = networkOf(planarProblem(seed, sourcing, 25, 60, 4));
    const duals = dualsAt(new Relaxation(network, context.meter), startingMultipliers(network));
    const regions = new Regions(network, quickPlan(network), duals, context);
    const scope = new Scope(network).narrow(regions.draw(3, 4), context.meter);
    expect(scope.network.customers).toBeLessThan(60);
    const plan = quickPlan(scope.network);
    const lifted = withCost(network, scope.lift(plan));
    expect(fits(network, lifted)).toBe(true);
    expect(lifted.cost).toBeCloseTo(plan.cost, 8);
  });
}

it('merges customers at little cost', () => {
  const { random, meter } = contextFor(1);
  const network = networkOf(planarProblem(1, 'multi', 8, 1024, 1.5));
  const coarse = coarsen(network, 4, random, meter);
  expect([coarse.customers, sum(coarse.demand)]).toEqual([256, sum(network.demand)]);
  const cost = (each) => transport(each, new Uint8Array(8).fill(1), new Float64Array(8), meter).plan.cost;
  expect(cost(coarse)).toBeGreaterThanOrEqual(cost(network));
  expect(cost(coarse)).toBeLessThan(1.01 * cost(network));
});

it('shares work by the shares, whatever the size of a turn', () => {
  const meter = new Meter();
  const spent = [0, 0, 0];
  const tactic = (k, share, turn) => ({
    share: () => share,
    run() {
      meter.spend(turn);
      spent[k] += turn;
    },
  });
  const portfolio = new Portfolio([tactic(0, 1, 1e6), tactic(1, 3, 1e5), tactic(2, 0, 1e5)], meter);
  for (let k = 0; k < 3000; k++) portfolio.step();
  expect([spent[1] / spent[0], spent[2]]).toEqual([expect.closeTo(3, 0.7), 0]);
});
