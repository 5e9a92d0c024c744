import { sum } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { type CostedPlan, uniform } from '../../model/network.js';
import { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { Solving } from '../solving.js';
import type { State } from '../state.js';

/** With more open than this, one facility is a small part of the capacity, and regions can add it or do without it. */
const MOST_OPEN = 40;
/** A narrower gap is not worth the start of a second search. */
const LEAST_GAP = 0.001;
/** When its root has levelled off, a copy is expected to close this share of its gap yet; and less as it goes on. */
const HOPE = 0.8;
/** Only a copy's plans are of use. */
const HEURISTIC_WEIGHT = 3;

interface Copy {
  readonly solver: Solving;
  /** The count that it must differ from. */
  readonly count: number;
  work: number;
  /** The work that it took until its root had levelled off. */
  start: number;
}

/**
 * Searches a copy that must open fewer facilities than the incumbent does (`side` −1), or more (1). Where capacity is
 * tight, another count takes other sizes all over the network, which no region can bring about.
 */
export function otherCounts(side: -1 | 1): (state: State) => Operator {
  return (state) => {
    const { best, network, context, trees } = state;
    const count = () => sum((best.plan as CostedPlan).open);
    let copy: Copy | undefined;
    // In a series, each search would start the copy anew and never get far.
    const applies =
      !context.series && network.capacitated && !hasRules(network) && network.maxOpen >= network.facilities;
    const need = () => {
      if (!applies || !trees.choosing || !best.plan || count() > MOST_OPEN || state.relativeGap < LEAST_GAP) return 0;
      if (copy && side * (count() - copy.count) > 0) copy = undefined;
      if (!copy) return Number(count() + side >= network.minOpen && count() + side <= network.facilities);
      return copy.solver.done ? 0 : Math.max(0, Math.min(1, (3 * (best.cutoff - hope(copy))) / state.gap));
    };
    const begin = (): Copy => {
      const bounds = side < 0 ? { maxOpen: count() - 1 } : { minOpen: count() + 1 };
      const own = new Incumbent(uniform({ ...network, ...bounds }), best.tolerance, (plan) => best.offer(plan));
      return { solver: state.solve(own, { heuristicWeight: HEURISTIC_WEIGHT }), count: count(), work: 0, start: 0 };
    };
    return {
      shares: [0.8, 4],
      delay: 2e8,
      need,
      run() {
        copy ??= begin();
        const { solver } = copy;
        const [cost, work] = [solver.best.plan?.cost ?? 0, context.meter.work];
        const level = solver.root?.level;
        solver.step();
        copy.work += context.meter.work - work;
        if (!level) copy.start = copy.work;
        return Math.min(state.gap, Math.max(0, cost - solver.best.cost));
      },
    };
  };
}

/** The cost that a copy may get down to. */
function hope({ solver, work, start }: Copy): number {
  const { best, bound, root } = solver;
  if (!best.plan || !root?.level) return bound;
  return best.cost - HOPE * (best.cost - bound) * Math.sqrt(start / work);
}
