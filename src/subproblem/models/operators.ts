// All that the solver asks of GLPK. The benchmark empties this module to measure what GLPK earns.
import { inRegions } from '../regions/operator.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { covering } from './covering.js';
import { partitioning } from './partitioning.js';
import { recombination } from './recombination.js';
import { repair } from './repair.js';
import { startByGlpk } from './whole.js';

type Heuristic = (state: State) => Operator;

/** Covering alone has no limit: it applies to few networks, and is the one model that clearly wins on some. */
export const GLPK_HEURISTICS = [
  onAccount(inRegions(covering), 1),
  onAccount(inRegions(partitioning), 0.008),
  onAccount(inRegions(recombination), 0.005),
  onAccount(repair, 0.008),
];

export function glpkStart({ best, root, context }: State): void {
  context.glpkAccount?.time(() => startByGlpk(best, root.volume.relaxation, root.u, context));
}

/** Once there is a plan, the heuristic waits while it has spent more than its allowance in vain. */
function onAccount(heuristic: Heuristic, allowance: number): Heuristic {
  const spender = { allowance };
  return (state) => {
    const { best, context } = state;
    const { glpkAccount: account } = context;
    const operator = heuristic(state);
    const turn = () => {
      const before = best.cost;
      operator.run();
      return best.cost < before;
    };
    return {
      ...operator,
      need: () => (account && (!best.plan || account.allows(spender)) ? (operator.need?.() ?? 1) : 0),
      run: () => account?.charge(spender, turn),
    };
  };
}
