import type { EvaluateResponse, Warning } from '../../contract/api.js';
import type { EvaluateRequest } from '../../contract/request.js';
import { checkPlan } from '../../model/checker/check.js';
import { compileNetwork } from '../../model/compile.js';
import { withFittingSizes } from '../../model/fitting-sizes.js';
import type { Instance } from '../../model/instance.js';
import { loadsOf, type Plan } from '../../model/plan.js';
import type { Plants } from '../../model/plants.js';
import { toSolution } from '../../output/response.js';
import { search } from '../../search/search.js';
import { resolveSettings } from '../../search/settings.js';
import type { Host, Outcome } from '../../search/types.js';
import { inboundTier, withOpenPlants, withoutIdlePlants, withShortfall } from './inbound-tier.js';
import { narrowedTo } from './narrowed.js';

/** Tighter than a solve's, since callers compare the figure with other plans. */
const GAP_TOLERANCE = 1e-6;

/** The violations that another assignment to the same facilities might cure. */
const CURABLE = ['underload', 'service-level-missed'];

const NOT_FOUND = {
  code: 'no-assignment-found',
  message: 'The search stopped with no assignment, though one may exist. Raise timeLimitSeconds.',
};

const FLOWS_DROPPED = {
  code: 'inbound-recomputed',
  message: 'The plan has inbound flows but no assignments, so its plants were kept and the flows worked out anew.',
};

/** It is told the outcome of each search for what the plan leaves out. The last that is not infeasible decides. */
type Watcher = Host & { onOutcome?(outcome: Outcome): void };

/** Costs and checks the caller's plan, once what it leaves out has been worked out at least cost. */
export function evaluateRequest(request: EvaluateRequest, host: Watcher): EvaluateResponse {
  const { instance, plan, assigned, supplied, warnings } = request;
  if (!assigned)
    return withAssignments(supplied ? { ...request, warnings: [...warnings, FLOWS_DROPPED] } : request, host);
  return instance.plants && !supplied ? withInbound(request, instance.plants, host) : report(request, plan, warnings);
}

/** Where the plants cannot supply the plan's loads, they supply what they can, and the checker names the rest. */
function withInbound(request: EvaluateRequest, own: Plants, host: Watcher): EvaluateResponse {
  const { instance, plan, warnings } = request;
  const plants = plan.inbound ? withOpenPlants(own, plan.inbound.open) : own;
  const tier = inboundTier(plants, instance, loadsOf(plan));
  const full = assign(tier, request, 1, host);
  const outcome = full.status === 'infeasible' ? assign(withShortfall(tier), request, 1, host) : full;
  if (!outcome.plan) return failed(outcome, warnings);
  const inbound = withoutIdlePlants(plants, outcome.plan);
  return report(request, { ...plan, inbound }, [...warnings, ...unproven(outcome)]);
}

/**
 * Assigns the customers without the rules, and with them if that is not enough. Where no assignment keeps them, the
 * first shows by how much they are missed.
 */
function withAssignments(request: EvaluateRequest, host: Watcher): EvaluateResponse {
  const { instance, sizeNamed, warnings } = request;
  const { plain, ruled, hasChoice } = narrowedTo(instance, request.plan, sizeNamed);
  const first = assign(plain, request, ruled ? 0.5 : 1, host);
  const { open } = request.plan;
  const plan = first.plan && withFittingSizes(instance, { ...first.plan, open }, sizeNamed);
  const answer = plan && report(request, plan, [...warnings, ...unproven(first)]);
  const isSettled = !hasChoice && answer?.violations.every(({ code }) => !CURABLE.includes(code));
  if (!ruled || first.status === 'infeasible' || (isSettled && first.stopReason === 'gap'))
    return answer ?? failed(first, warnings);

  const second = assign(ruled, request, 1, host);
  if (second.plan) {
    const sized = second.plan.open.map((state, i) => (sizeNamed[i] ? open[i] : state));
    const better = report(request, { ...second.plan, open: sized }, [...warnings, ...unproven(second)]);
    return answer?.feasible && Number(answer.objective) < Number(better.objective)
      ? { ...answer, warnings: better.warnings }
      : better;
  }
  if (!answer) return failed(second, warnings);
  if (second.status === 'infeasible') return answer;
  if (answer.feasible) return { ...answer, warnings: [...warnings, ...unproven(second)] };
  const message =
    'The search stopped with no assignment that keeps the rules, though one may exist. Raise timeLimitSeconds.';
  return { ...answer, violations: [...answer.violations, { ...NOT_FOUND, message }] };
}

function failed({ status, reasons }: Outcome, warnings: Warning[]): EvaluateResponse {
  const violations = status === 'infeasible' ? reasons : [NOT_FOUND];
  return { feasible: false, objective: null, solution: null, violations, warnings };
}

function unproven({ stopReason, gap }: Outcome): Warning[] {
  if (stopReason === 'gap') return [];
  const message = `The search stopped early: the assignment may cost up to ${(100 * (gap ?? 1)).toPrecision(2)} % too much.`;
  return [{ code: 'assignment-not-proven', message }];
}

/** Searches until this share of the time limit has passed. */
function assign(instance: Instance, request: EvaluateRequest, share: number, host: Watcher): Outcome {
  const network = compileNetwork(instance);
  const { timeLimitSeconds, seed, gapTolerance = GAP_TOLERANCE } = request.settings;
  const settings = resolveSettings(network, {
    gapTolerance,
    ...(timeLimitSeconds !== undefined && { timeLimitSeconds }),
    ...(seed !== undefined && { seed }),
  });
  const capped = share * Math.min(settings.timeLimitSeconds, request.maxTimeLimitSeconds);
  const outcome = search({ instance, network, settings: { ...settings, timeLimitSeconds: capped } }, host);
  host.onOutcome?.(outcome);
  return outcome;
}

function report(request: EvaluateRequest, plan: Plan, warnings: Warning[]): EvaluateResponse {
  const check = checkPlan(request.instance, plan);
  const { feasible, objective, violations } = check;
  return { feasible, objective, solution: toSolution(request, plan, check), violations, warnings };
}
