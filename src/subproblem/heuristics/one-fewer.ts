import { sum } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { Solving } from '../solving.js';
import type { State } from '../state.js';

/** With more open than this, one facility is a small part of the capacity, and regions can do without it. */
const MOST_OPEN = 40;
/** Its share halves once the copy has had this much work, and falls ever faster after that. */
const PATIENCE = 2.5e8;

/**
 * Searches a copy that may open one facility fewer than the incumbent does. Where capacity is tight, that takes larger
 * facilities all over the network, which no region can bring about.
 */
export function oneFewer(state: State): Operator {
  const { best, network, solve, trees } = state;
  const count = () => sum(best.plan?.open ?? []);
  let solver: Solving | undefined;
  let work = 0;
  const hopeful = () => (solver ? !solver.done && solver.bound < best.cutoff : count() > network.minOpen);
  // In a series, each search would start the copy anew and never get far.
  const applies =
    !state.context.series && network.capacitated && !hasRules(network) && network.maxOpen >= network.facilities;
  return {
    shares: [0.8, 4],
    delay: 2e8,
    need: () =>
      Number(applies && trees.choosing && best.plan !== null && count() <= MOST_OPEN && hopeful()) /
      (1 + (work / PATIENCE) ** 3),
    run() {
      solver ??= solve(new Incumbent({ ...network, maxOpen: count() - 1 }, best.tolerance, (plan) => best.offer(plan)));
      const before = solver.best.plan?.cost ?? 0;
      const start = state.context.meter.work;
      solver.step();
      work += state.context.meter.work - start;
      return Math.min(state.gap, Math.max(0, before - solver.best.cost));
    },
  };
}
