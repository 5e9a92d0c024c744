import { audit } from '../../bench/audit.js';
import { solveWithHighs } from '../../bench/highs.js';
import { TOLERANCES, type Verdict } from './oracle.js';
import { cheapestShipments } from './oracle-transport.js';
import type { RandomProblem } from './random-instance.js';

/**
 * HiGHS accepts rows that are off by 1e-6, so its plan counts only once audited, and split shipments are redone
 * exactly. Its bound is believed to 1e-6, and not at all where magnitudes are wide.
 */
export function highsOracle(problem: RandomProblem): Verdict {
  let layout = null;
  let low = 0;
  try {
    const answer = solveWithHighs(problem, 20);
    layout = answer.layout;
    if (!problem.wide) low = answer.bound * (1 - 1e-6) - 1e-6;
  } catch (error) {
    if (!problem.wide) throw error;
  }
  if (layout && problem.sourcing === 'multi') {
    layout = cheapestShipments(problem, layout.open, TOLERANCES.multi[0])?.layout ?? null;
  }
  const audited = layout && audit(problem, layout);
  return audited?.faults.length === 0 ? { low, high: audited.cost, layout } : { low, high: Infinity, layout: null };
}

/** At HiGHS's own 1e-6, a rule that is just missed would pass. At these, its presolver can lose every plan. */
const TIGHT = { mip_feasibility_tolerance: 1e-8, primal_feasibility_tolerance: 1e-9, presolve: 'off' };

/**
 * For problems with rules. The plan is HiGHS's own, and counts only if it passes the audit at the strict tolerance.
 * The bound is believed to 1e-7, and not at all where magnitudes are wide.
 */
export function tightOracle(problem: RandomProblem, seconds = 20): Verdict {
  const unknown = { low: 0, high: Infinity, layout: null };
  try {
    const { layout, bound } = solveWithHighs(problem, seconds, { options: TIGHT });
    const low = problem.wide ? 0 : bound * (1 - 1e-7) - 1e-7;
    const audited =
      layout &&
      audit(
        problem,
        layout,
        problem.sourcing === 'single' || !problem.wide ? TOLERANCES.single[0] : TOLERANCES.multi[0],
      );
    return audited?.faults.length === 0 ? { low, high: audited.cost, layout } : { ...unknown, low };
  } catch (error) {
    if (problem.wide) return unknown;
    throw error;
  }
}
