import type { CompareRequest, GivenPlan } from '../../../contract/request.js';
import { toPlan } from '../../../input/given-plan.js';
import { inJson } from '../../../input/json/pointer.js';
import type { Plan } from '../../../model/plan.js';
import type { Baseline } from '../../../output/comparison.js';
import type { Host, Outcome } from '../../../search/types.js';
import { evaluateRequest } from '../evaluate.js';

/** Every change depends on the baseline, so it may take this share of the time however many results there are. */
const LEAST_SHARE = 0.1;

/** Evaluates today's network in its share of the time until `end`. It gives the plan too, if that is feasible. */
export function evaluateBaseline(
  request: CompareRequest,
  given: GivenPlan,
  end: number,
  host: Host,
): { baseline: Baseline; plan?: Plan } {
  const start = host.elapsed();
  const timeLimitSeconds = Math.max(0, end - start) * Math.max(LEAST_SHARE, 1 / (1 + request.study.scenarios.length));
  let excess = 0;
  const onOutcome = ({ status, objective, lowerBound }: Outcome) => {
    if (status !== 'infeasible') excess = (objective ?? Infinity) - (lowerBound ?? 0);
  };
  const settings = { ...request.settings, timeLimitSeconds };
  const evaluation = evaluateRequest(
    { ...request, ...given, settings, maxTimeLimitSeconds: timeLimitSeconds },
    { ...host, elapsed: () => host.elapsed() - start, onOutcome },
  );
  const { feasible, objective, solution } = evaluation;
  const baseline = { evaluation, lowerBound: Math.max(0, (objective ?? 0) - excess) };
  if (!feasible || !solution) return { baseline };
  return { baseline, plan: toPlan({ value: solution, locate: inJson('') }, request.instance, () => {}).plan };
}
