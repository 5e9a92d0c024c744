// What sets the results of a comparison against each other.
import type { Change, CompareResponse, EvaluateResponse, ScenarioResult, Warning } from '../contract/api.js';

/** Today's network as it was evaluated. Where only its facilities were given, their best assignment costs at least `lowerBound`. */
export interface Baseline {
  readonly evaluation: EvaluateResponse;
  readonly lowerBound: number;
}

/** What results are set against. */
export interface Reference {
  readonly against: Change['against'];
  readonly objective: number;
  readonly lowerBound: number;
  readonly open: readonly string[];
}

/** The violations under which a plan's objective leaves some of its cost out. */
const UNCOSTED = ['missing-lane', 'demand-not-met', 'missing-inbound-lane', 'undersupplied'];

function isCosted({ solution, violations }: EvaluateResponse): boolean {
  return solution !== null && !violations.some(({ code }) => UNCOSTED.includes(code));
}

export function referenceOf(base: ScenarioResult, baseline?: Baseline): Reference | undefined {
  const isBaseline = baseline && isCosted(baseline.evaluation);
  const { objective, solution } = isBaseline ? baseline.evaluation : base;
  if (objective === null || !solution) return undefined;
  const lowerBound = (isBaseline ? baseline : base).lowerBound ?? 0;
  return {
    against: isBaseline ? 'baseline' : 'base',
    objective,
    lowerBound,
    open: solution.facilities.map(({ id }) => id),
  };
}

export function withChange(result: ScenarioResult, reference?: Reference): ScenarioResult {
  const { name, objective, lowerBound, solution } = result;
  if (!reference || !solution || objective === null) return result;
  const open = solution.facilities.map(({ id }) => id);
  const [here, there] = [new Set(open), new Set(reference.open)];
  const isItself = name === reference.against && name === 'base';
  const change = {
    against: reference.against,
    objective: objective - reference.objective,
    least: isItself ? 0 : (lowerBound ?? 0) - reference.objective,
    most: isItself ? 0 : objective - reference.lowerBound,
    opened: open.filter((id) => !there.has(id)),
    closed: reference.open.filter((id) => !here.has(id)),
  };
  return { ...result, change };
}

export function referenceWarnings(reference: Reference | undefined, baseline?: Baseline): Warning[] {
  const warnings: Warning[] = [];
  if (baseline && !baseline.evaluation.feasible) {
    const why = baseline.evaluation.violations[0].message;
    warnings.push(
      reference?.against === 'baseline'
        ? {
            code: 'baseline-infeasible',
            message: `The baseline breaks rules that the results keep, so a change includes the cost of keeping them. ${why}`,
          }
        : {
            code: 'baseline-not-costed',
            message: `The baseline's full cost is not known, so changes are against "base". ${why}`,
          },
    );
  }
  if (!reference) {
    const message = 'No result has a change, since "base" has no plan and there is no baseline with a full cost.';
    warnings.push({ code: 'nothing-to-compare-with', message });
  }
  return warnings;
}

/** In how many results each facility is open: first the `listed` ones, then any other that some result opens. */
export function tallyOpen(listed: readonly string[], open: Iterable<string>): CompareResponse['facilities'] {
  const counts = new Map(listed.map((id) => [id, 0]));
  for (const id of open) counts.set(id, (counts.get(id) ?? 0) + 1);
  return Array.from(counts, ([id, openIn]) => ({ id, openIn }));
}
