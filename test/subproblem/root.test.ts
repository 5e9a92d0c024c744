// Shapes on which a plain ascent crawls. Rounds are counted work, so none of this is timed.
import { expect, it } from 'vitest';
import { compileNetwork } from '../../src/model/compile.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { firstPlan } from '../../src/subproblem/heuristics/first-plan.js';
import { Merging } from '../../src/subproblem/heuristics/merging.js';
import { Incumbent } from '../../src/subproblem/incumbent.js';
import { Solver } from '../../src/subproblem/solver.js';
import { State } from '../../src/subproblem/state.js';
import { contextFor, networkOf, planarProblem, towns } from '../support/network.js';
import { bothKinds } from '../support/random-shape.js';

function stateOf(network) {
  const context = contextFor(1);
  const best = new Incumbent(network, 1e-6);
  const solve = (copy) => new Solver(copy, context);
  firstPlan(best, context, solve);
  return new State(best, context, startingMultipliers(network, context.meter), false, solve);
}

/** The bound after a few rounds, as a share of that after many. */
function shareAfter(rounds, { root }) {
  const after = (count) => {
    for (let k = 0; k < count; k++) root.ascend();
    return root.bound;
  };
  return after(rounds) / after(27);
}

const measured = (given) => compileNetwork(bothKinds(given).measured());

it('follows the trends of the multipliers where capacity is tight as a whole', () => {
  expect(shareAfter(3, stateOf(networkOf(planarProblem(3, 'single', 40, 120, 1.2))))).toBeGreaterThan(0.9994);
});

it('widens the horizon where a few full facilities serve customers from afar', () => {
  const network = measured(towns(1, 300, 300, { capacity: 330 }, { maxOpen: 4 }));
  expect(shareAfter(1, stateOf(network))).toBeGreaterThan(0.9);
});

it('lifts the multipliers of merged customers whose costs do not follow their demand', () => {
  const costs = { type: 'distance', rate: 1, per: 'customer' };
  const state = stateOf(measured(towns(1, 80, 1500, { capacity: 1300 }, { maxOpen: 5, costs })));
  for (const merging = Merging.of(state); merging.need(); ) merging.run();
  expect(shareAfter(0, state)).toBeGreaterThan(0.97);
});
