import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';

const MOST_SWEEPS = 150;

/** Assigns whole customers to the choices of facilities that the tree suggests, the one of lowest bound first. */
export function annealing(state: State): Operator {
  const { trees, best, network } = state;
  return {
    shares: [1, 1.5],
    delay: state.flowDelay,
    need: () => (trees.sets.nextBound < best.cutoff ? Math.max(0.2, state.assignmentShare) : 0),
    run() {
      // Runs grow with the search, so that an easy instance is never kept waiting for a long one.
      const sweeps = Math.min(MOST_SWEEPS, trees.work / (400 * network.customers));
      const { plan, bound } = trees.sets.annealNext(sweeps * Math.min(1, 2 * state.assignmentShare));
      state.submit(plan);
      if (plan) state.entrants.push({ plan, bound });
    },
  };
}
