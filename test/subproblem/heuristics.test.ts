import { expect, it } from 'vitest';
import { audit } from '../../bench/audit.js';
import { greedy } from '../../src/assignment/greedy.js';
import { compileNetwork } from '../../src/model/compile.js';
import { toInstancePlan } from '../../src/model/network-plan.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { descent, shaking } from '../../src/subproblem/heuristics/descent.js';
import { diving } from '../../src/subproblem/heuristics/diving.js';
import { elastic } from '../../src/subproblem/heuristics/elastic.js';
import { HEURISTICS } from '../../src/subproblem/heuristics/index.js';
import { kicks } from '../../src/subproblem/heuristics/kicks.js';
import { looseCopy } from '../../src/subproblem/heuristics/loose-copy.js';
import { otherCounts } from '../../src/subproblem/heuristics/other-counts.js';
import { race } from '../../src/subproblem/heuristics/race.js';
import { recount } from '../../src/subproblem/heuristics/recount.js';
import { regionalDiving, relocation } from '../../src/subproblem/heuristics/relocation.js';
import { rounding } from '../../src/subproblem/heuristics/rounding.js';
import { tabu, weighting } from '../../src/subproblem/heuristics/walks.js';
import { Incumbent } from '../../src/subproblem/incumbent.js';
import { covering } from '../../src/subproblem/models/covering.js';
import { partitioning } from '../../src/subproblem/models/partitioning.js';
import { recombination } from '../../src/subproblem/models/recombination.js';
import { inRegions } from '../../src/subproblem/regions/operator.js';
import { Solver } from '../../src/subproblem/solver.js';
import { State } from '../../src/subproblem/state.js';
import { expectAtMost } from '../properties/judge.js';
import { property, SOURCINGS } from '../properties/seeds.js';
import { contextFor, towns } from '../support/network.js';
import { tightOracle } from '../support/oracle-highs.js';
import { fromPlan } from '../support/random-instance.js';
import { bothKinds, randomShape } from '../support/random-shape.js';

/** A search whose root has levelled off, with careless plans, that audits every plan which it takes. */
function stateOf(problem, instance, seed, planned = true) {
  const network = compileNetwork(instance);
  const context = { ...contextFor(seed), wins: 0, countGlpkImprovement: () => context.wins++ };
  const best = new Incumbent(network, 1e-6, (plan) => {
    const { cost, faults } = audit(problem, fromPlan(toInstancePlan(instance, network, plan)));
    expect([faults, cost]).toEqual([[], expect.closeTo(plan.cost, 4)]);
  });
  const u = startingMultipliers(network, context.meter);
  if (u.includes(Infinity)) return null;
  const state = new State(best, context, u, false, (copy, role) => new Solver(copy, { ...context, ...role }));
  for (let k = 0; planned && k < 4; k++) {
    const share = Math.min(0.25, (0.8 * network.maxOpen) / network.facilities);
    const some = network.status.map((status) =>
      status === 0 ? Number(context.random.fraction() < share) : status & 1,
    );
    state.submit(greedy(network, some, new Float64Array(network.facilities), context.meter));
  }
  while (!state.root.level && state.bound < best.cutoff) state.root.ascend();
  state.rounded = true;
  return state;
}

function takeTurns(heuristic, state, turns) {
  const operator = heuristic(state);
  for (let k = 0; k < turns && operator.need() > 0 && state.bound < state.best.cutoff; k++) operator.run();
}

for (const sourcing of SOURCINGS) {
  property(`every heuristic makes sound plans on any shape, ${sourcing}`, 14, (seed) => {
    const { problem, listed, measured } = randomShape(seed, sourcing, 'large');
    for (const heuristic of HEURISTICS) {
      const state = stateOf(problem, seed % 3 ? listed : measured(), seed);
      if (state) takeTurns(heuristic, state, 2);
    }
  });

  property(`the bound of a copy without capacities holds on any shape, ${sourcing}`, 15, (seed) => {
    const { problem, listed, measured } = randomShape(seed, sourcing, 'small');
    const { high } = tightOracle(problem);
    const state = high < Infinity && stateOf(problem, seed % 3 ? listed : measured(), seed);
    if (!state || state.network.customers === 0) return;
    const operator = looseCopy(state);
    for (let turn = 0; turn < 20; turn++) operator.run();
    expectAtMost(state.copyBound, high, 'false bound');
  });
}

const MEDIANS = towns(1, 80, 200, {}, { maxOpen: 12 });
const PACKED = towns(1, 80, 200, { capacity: 48, fixedCost: 100 });
const COUNTED = towns(1, 80, 200, { capacity: 48 }, { maxOpen: 22 });
const ROOMY = towns(1, 80, 200, { capacity: 100 }, { maxOpen: 12 });
const COVER = towns(1, 200, 200, { fixedCost: 1 }, { costs: { type: 'distance', rate: 0, maxDistance: 16 } });

it.each([
  ['descent without capacities', descent, MEDIANS],
  ['descent with capacities', descent, PACKED],
  ['shaking', shaking, MEDIANS],
  ['rounding', rounding, PACKED],
  ['diving', diving, PACKED],
  ['the race', race, COUNTED],
  ['tabu search', tabu, MEDIANS],
  ['row weighting', weighting, COVER],
  ['relocation', inRegions(relocation), PACKED],
  ['regional diving', inRegions(regionalDiving), MEDIANS],
  ['kicks', inRegions(kicks), PACKED],
  ['recounting', recount, COUNTED],
  ['a copy with fewer open', otherCounts(-1), PACKED],
  ['a copy with more open', otherCounts(1), PACKED],
  ['a copy without capacities', looseCopy, { ...ROOMY, maxOpen: 16 }],
  ['GLPK on a copy without capacities', looseCopy, ROOMY, true],
  ['the covering model', inRegions(covering), COVER, true],
  ['the partitioning model', inRegions(partitioning), PACKED, true],
  ['the recombination model', inRegions(recombination), PACKED, true],
])('%s alone improves a careless plan', (_, heuristic, given, byGlpk = false) => {
  const { problem, listed } = bothKinds(given);
  const state = stateOf(problem, listed, 1);
  const before = state.best.cost;
  takeTurns(heuristic, state, 12);
  expect(state.best.cost).toBeLessThan(0.995 * before);
  expect(state.context.wins > 0).toBe(byGlpk);
});

it('finds a first plan through penalties, where a radius and a count leave few', () => {
  const { problem, listed } = bothKinds(
    towns(2, 120, 120, { capacity: 40 }, { costs: { type: 'distance', rate: 1, maxDistance: 19 }, maxOpen: 15 }),
  );
  const state = stateOf(problem, listed, 1, false);
  takeTurns(elastic, state, 500);
  expect(state.best.plan).not.toBeNull();
});

it('takes from a copy without capacities a bound that holds with them', () => {
  const { problem, listed } = bothKinds(towns(1, 12, 30, { capacity: 33 }, { maxOpen: 5 }));
  const state = stateOf(problem, listed, 1);
  takeTurns(looseCopy, state, 50);
  const { high } = tightOracle(problem);
  expect(state.copyBound).toBeGreaterThan(0.9 * high);
  expectAtMost(state.copyBound, high, 'false bound');
});
