// The parts of the solver that small instances never reach, under rules and with plants.
import { expect, it } from 'vitest';
import { fromApi } from '../../bench/api-problem.js';
import { audit } from '../../bench/audit.js';
import { completed } from '../../src/assignment/inbound.js';
import { compileNetwork } from '../../src/model/compile.js';
import { listBelow } from '../../src/model/lanes/subnetwork.js';
import { fits, toInstancePlan } from '../../src/model/network-plan.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { DistrictBound } from '../../src/subproblem/bounding/district-bound.js';
import { Root } from '../../src/subproblem/bounding/root.js';
import { firstPlan } from '../../src/subproblem/heuristics/first-plan.js';
import { HEURISTICS } from '../../src/subproblem/heuristics/index.js';
import { pricing } from '../../src/subproblem/heuristics/pricing.js';
import { replanting } from '../../src/subproblem/heuristics/replanting.js';
import { Incumbent } from '../../src/subproblem/incumbent.js';
import { repair } from '../../src/subproblem/models/repair.js';
import { Regions } from '../../src/subproblem/regions/regions.js';
import { Solver } from '../../src/subproblem/solver.js';
import { State } from '../../src/subproblem/state.js';
import { expectAtMost } from '../properties/judge.js';
import { property, SOURCINGS } from '../properties/seeds.js';
import { contextFor, towns } from '../support/network.js';
import { tightOracle } from '../support/oracle-highs.js';
import { fromPlan } from '../support/random-instance.js';
import { randomPlants, randomRules, readRules } from '../support/random-rules.js';

/** A search whose root has levelled off, that audits every plan which it takes. */
function stateOf(given, seed, maxLanes = undefined) {
  const instance = readRules(given, maxLanes);
  const network = compileNetwork(instance);
  const context = { ...contextFor(seed), wins: 0, countGlpkImprovement: () => context.wins++ };
  const best = new Incumbent(network, 1e-6, (plan) => {
    const { cost, faults } = audit(fromApi(given), fromPlan(toInstancePlan(instance, network, plan)));
    expect([faults, (cost + 1) / (plan.cost + 1)]).toEqual([[], expect.closeTo(1, 8)]);
  });
  const u = startingMultipliers(network, context.meter);
  if (u.includes(Infinity)) return null;
  const state = new State(best, context, u, false, (copy) => new Solver(copy, context));
  while (!state.root.level && state.bound < best.cutoff) state.root.ascend();
  state.rounded = true;
  return state;
}

function takeTurns(operator, turns, going = () => true) {
  for (let k = 0; k < turns && operator.need() > 0 && going(); k++) operator.run();
}

const drawn = (seed, sourcing, size) => (seed % 2 ? randomRules : randomPlants)(seed, sourcing, size);

for (const sourcing of SOURCINGS) {
  property(`every heuristic makes sound plans under rules and with plants, ${sourcing}`, 6, (seed) => {
    const state = stateOf(drawn(seed, sourcing, 'medium').given, seed, seed % 3 ? undefined : 1e6);
    if (!state || state.bound >= state.best.cutoff) return;
    firstPlan(state.best, state.context, state.solve);
    for (const heuristic of HEURISTICS) takeTurns(heuristic(state), 2);
  });

  property(`the districts' bound holds under rules and with plants, ${sourcing}`, 20, (seed) => {
    const { given, problem } = drawn(seed, sourcing, 'small');
    const { high } = tightOracle(problem);
    const network = compileNetwork(readRules(given, seed % 3 ? undefined : 1e6));
    if (high === Infinity || network.customers === 0) return;
    const context = contextFor(seed);
    const best = new Incumbent(network, 0);
    best.limit = 1.1 * high + 1;
    const root = new Root(best, startingMultipliers(network, context.meter), false, context);
    for (let round = 0; round < 4; round++) root.ascend();
    const districts = new DistrictBound(root, best, context.meter);
    for (let round = 0; round < 3; round++) districts.operator().run();
    expectAtMost(Math.max(root.bound, districts.bound), high, 'false bound');
  });
}

it('does not make the plants supply customers whose penalty is above the ceiling of the districts', () => {
  const given = towns(
    1,
    12,
    40,
    { capacity: 60, fixedCost: 100 },
    { unservedPenalty: 500, inboundCosts: { type: 'distance', rate: 0 } },
  );
  const demand = given.customers.reduce((all, customer) => all + customer.demand, 0);
  const plants = [0, 1].map((y) => ({ x: 0, y, capacity: demand - 2, fixedCost: 10_000 }));
  const network = compileNetwork(readRules({ ...given, plants }));
  const listed = listBelow(
    network,
    network.demand.map((units) => 100 * units),
    contextFor(1).meter,
  );
  expect([network.supply.needed, listed.supply.needed]).toEqual([0, 0]);
});

const SERVED = towns(1, 40, 160, { capacity: 120, fixedCost: 900 }, { serviceLevels: [{ within: 14, share: 0.8 }] });
const PLANTS = {
  plants: [10, 50, 90].flatMap((x) => [20, 80].map((y) => ({ x, y, capacity: 260, fixedCost: 500 + 10 * x }))),
  inboundCosts: { type: 'distance', rate: 0.5 },
};

it.each([
  ['no rules', towns(1, 40, 160, { capacity: 60, fixedCost: 300 })],
  ['a service level', SERVED],
  ['minimum loads', towns(1, 40, 160, { capacity: 90, minLoad: 60, fixedCost: 300 }, { budget: 2400 })],
  ['plants', towns(1, 40, 160, { capacity: 120, fixedCost: 300 }, PLANTS)],
])('a region with %s gains in the whole network what it gains itself', (_, given) => {
  const state = stateOf(given, 1);
  const { network, context, root, best } = state;
  firstPlan(best, context, state.solve);
  for (const solver = new Solver(best, context); !best.plan; ) solver.step();
  const regions = new Regions(network, () => root.duals, context);
  let gains = 0;
  for (let k = 0; k < 6; k++) {
    const before = best.plan;
    regions.follow(before);
    const gain = regions.improve({ size: 3, candidates: 2 }, (region) => {
      const solver = new Solver(region.best, context);
      for (let steps = 0; steps < 8; steps++) solver.step();
    });
    if (gain < 1e-6) continue;
    gains++;
    expect(regions.handOver(best)).toBe(true);
    // The plants may do still better once they are free to supply the rest anew.
    if (network.supply) expect(before.cost - best.cost).toBeGreaterThan(gain - 1e-6);
    else expect(before.cost - best.cost).toBeCloseTo(gain, 6);
  }
  expect(gains).toBeGreaterThan(0);
});

it('finds a plan within a service level by prices alone', () => {
  const state = stateOf(SERVED, 1);
  takeTurns(pricing(state), 150);
  expect(state.relativeGap).toBeLessThan(0.06);
});

it('has GLPK repair a plan that misses a service level', () => {
  const state = stateOf(SERVED, 1);
  const { network, context, best } = state;
  const laxer = compileNetwork(readRules({ ...SERVED, serviceLevels: [{ within: 14, share: 0.76 }] }));
  const unruled = new Incumbent(laxer, 0.01);
  for (const solver = new Solver(unruled, context); unruled.cost > 1.03 * solver.bound; ) solver.step();
  expect(fits(network, unruled.plan)).toBe(false);
  const operator = repair(state);
  for (let k = 0; k < 4 && !best.plan; k++) {
    state.nearMiss = { plan: unruled.plan, priced: 0 };
    takeTurns(operator, 1);
  }
  expect([best.plan !== null, context.wins]).toEqual([true, 1]);
});

it('finds better plants than all of them', () => {
  const state = stateOf(towns(1, 40, 160, { capacity: 120, fixedCost: 300 }, PLANTS), 1);
  const { network, context, best } = state;
  const first = new Incumbent(network, 0);
  firstPlan(first, context, state.solve);
  const open = first.plan.open.slice();
  for (const i of network.supply.plants) open[i] = 1;
  best.offer(completed(network, { ...first.plan, open }, context.meter));
  const before = best.cost;
  takeTurns(replanting(state), 40);
  expect(best.cost).toBeLessThan(0.99 * before);
});
