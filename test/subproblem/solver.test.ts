import { expect, it } from 'vitest';
import { transport } from '../../src/assignment/transport.js';
import { sum } from '../../src/model/arrays.js';
import { compileNetwork } from '../../src/model/compile.js';
import { coarsen } from '../../src/model/derived/coarsen.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { solverFor } from '../../src/subproblem/components.js';
import { firstPlan } from '../../src/subproblem/heuristics/first-plan.js';
import { Merging } from '../../src/subproblem/heuristics/merging.js';
import { Incumbent } from '../../src/subproblem/incumbent.js';
import { Solver } from '../../src/subproblem/solver.js';
import { State } from '../../src/subproblem/state.js';
import { ALGORITHMS, expectSound, run } from '../properties/judge.js';
import { contextFor, networksOf, towns } from '../support/network.js';
import { bothKinds } from '../support/random-shape.js';

function solved(instance, start = solverFor) {
  const solver = start(new Incumbent(compileNetwork(instance), 1e-6), contextFor(1));
  while (!solver.done) solver.step();
  return solver;
}

const costs = { type: 'distance', rate: 1, maxDistance: 200 };
const islands = [1, 2, 3].map((seed) => towns(seed, 6, 15, { capacity: 30, fixedCost: 150 }, { costs }));
const spread = (lists) => lists.flatMap((list, k) => list.map((place) => ({ ...place, x: place.x + 1000 * k })));
const together = (parts) => ({
  facilities: spread(parts.map(({ facilities }) => facilities)),
  customers: spread(parts.map(({ customers }) => customers)),
  costs,
});

it('solves islands apart, and adds their plans and their bounds', () => {
  const optimum = sum(islands.map((island) => solved(bothKinds(island).listed).best.cost));
  const { listed, measured } = bothKinds(together(islands));
  for (const solver of [solved(listed), solved(measured())]) {
    expect(solver).not.toBeInstanceOf(Solver);
    expect([solver.best.cost, solver.bound]).toEqual([expect.closeTo(optimum, 2), expect.closeTo(optimum, 1)]);
  }
});

it('keeps islands together under a bound on the count', () => {
  expect(solved(bothKinds({ ...together(islands), maxOpen: 9 }).listed)).toBeInstanceOf(Solver);
});

it('finds no plan for the whole if one island has none', () => {
  const at = (field) => (value) => ({ x: 0, y: 0, [field]: value });
  const tight = { facilities: [10, 10].map(at('capacity')), customers: [7, 7, 4, 2].map(at('demand')) };
  const { best, bound } = solved(bothKinds(together([...islands, tight])).listed);
  expect([best.plan, bound >= best.cutoff]).toEqual([null, true]);
});

it.each(['listed', 'measured'])('merges customers at little cost, on %s lanes', (kind) => {
  const { random, meter } = contextFor(1);
  const network = networksOf(bothKinds(towns(1, 8, 1024, { capacity: 600 }, { sourcing: 'multi' })))[kind];
  const cheapest = (each) => transport(each, new Uint8Array(8).fill(1), new Float64Array(8), meter).plan;
  const { network: coarse, groupOf } = coarsen(network, cheapest(network), 200, random, meter);
  expect(coarse.customers).toBeLessThan(210);
  expect(coarse.demand).toEqual(coarse.demand.map((_, g) => sum(network.demand.filter((_, j) => groupOf[j] === g))));
  expect(cheapest(coarse).cost / cheapest(network).cost).toBeCloseTo(1, 1);
});

it.each(ALGORITHMS.filter((name) => name !== 'mip'))('%s is sound where it starts on merged customers', (algorithm) => {
  const { problem } = bothKinds(towns(1, 50, 2400, { capacity: 1500, fixedCost: 9000 }));
  const outcome = run(problem, {
    algorithm,
    alpha: 0.2,
    maxIterations: algorithm === 'auto' ? 30 : 1,
    neighbours: 1,
    subproblemTimeLimitSeconds: 0.2,
  });
  expectSound(problem, { low: 0, high: outcome.objective }, outcome);
  expect(outcome.plan).not.toBeNull();
});

it('does not merge the customers of a covering question', () => {
  const merges = (rate) => {
    const given = towns(1, 600, 2400, {}, { costs: { type: 'distance', rate, maxDistance: 25 }, maxOpen: 4 });
    const network = networksOf(bothKinds({ ...given, unservedPenalty: 50 })).listed;
    const context = contextFor(1);
    const best = new Incumbent(network, 0);
    const solve = (copy) => new Solver(copy, context);
    firstPlan(best, context, solve);
    return Merging.of(new State(best, context, startingMultipliers(network, context.meter), false, solve)) !== null;
  };
  expect([merges(1), merges(0)]).toEqual([true, false]);
});
