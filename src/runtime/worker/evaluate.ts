import type { EvaluateResponse, Warning } from '../../contract/api.js';
import type { EvaluateRequest } from '../../contract/request.js';
import { checkPlan } from '../../model/check.js';
import { type Instance, statusOf } from '../../model/instance.js';
import { compileNetwork } from '../../model/network.js';
import type { Plan } from '../../model/plan.js';
import { toSolution } from '../../output/response.js';
import { search } from '../../search/search.js';
import { resolveSettings } from '../../search/settings.js';
import type { Host, Outcome } from '../../search/types.js';

/** Tighter than a solve's, since callers compare the figure with other plans. */
const GAP_TOLERANCE = 1e-6;

/** Costs and checks the caller's plan. Given only facilities, it first assigns the customers at least cost. */
export function evaluateRequest(request: EvaluateRequest, host: Host): EvaluateResponse {
  if (request.assigned) return report(request, request.plan, request.warnings);

  const { plan, status, stopReason, gap, reasons } = assign(request, host);
  const { warnings } = request;
  if (!plan) {
    const message = 'The search stopped with no assignment, though one may exist. Raise timeLimitSeconds.';
    const violations = status === 'infeasible' ? reasons : [{ code: 'no-assignment-found', message }];
    return { feasible: false, objective: null, solution: null, violations, warnings };
  }
  if (stopReason === 'gap') return report(request, plan, warnings);
  const message = `The search stopped early: the assignment may cost up to ${(100 * (gap ?? 1)).toPrecision(2)} % too much.`;
  return report(request, plan, [...warnings, { code: 'assignment-not-proven', message }]);
}

/** Searches with the given facilities open and the rest closed. The checker judges that choice itself afterwards. */
function assign(request: EvaluateRequest, host: Host): Outcome {
  const { open } = request.plan;
  const instance: Instance = {
    ...request.instance,
    status: statusOf(open),
    // Fixed costs are settled, and would only dilute the gap.
    fixedCost: new Float64Array(open.length),
    minOpen: 0,
    maxOpen: Infinity,
  };
  const network = compileNetwork(instance);
  const { timeLimitSeconds, seed, gapTolerance = GAP_TOLERANCE } = request.settings;
  const settings = resolveSettings(network, {
    gapTolerance,
    ...(timeLimitSeconds !== undefined && { timeLimitSeconds }),
    ...(seed !== undefined && { seed }),
  });
  const capped = Math.min(settings.timeLimitSeconds, request.maxTimeLimitSeconds);
  return search({ instance, network, settings: { ...settings, timeLimitSeconds: capped } }, host);
}

function report(request: EvaluateRequest, plan: Plan, warnings: Warning[]): EvaluateResponse {
  const check = checkPlan(request.instance, plan);
  const { feasible, objective, violations } = check;
  return { feasible, objective, solution: toSolution(request, plan, check), violations, warnings };
}
