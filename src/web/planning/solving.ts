import { batch, signal } from '@preact/signals';
import type { ApiSolveRequest, GivenSolution } from '../../contract/api.js';
import { client } from '../api/client.js';
import { greenfieldOf, toInstance } from '../study/assumptions.js';
import { type Answer, type Assumptions, type Basis, isSameBasis, type Result } from '../study/study.js';
import { Run } from './run.js';
import { assume, basis, cancelJob, change, instanceOf, type Job, job, report, study, trouble, view } from './state.js';

/** What the solve under way has told, with or without a plan. */
export const progress = signal<Answer | null>(null);

/** The form sets `isValid`, which points the planner at the first field that is not. */
export const form = { isValid: () => true };

/** The basis, if a search can start on it. Otherwise the planner is shown what is missing. */
export function readyBasis(): Basis | null {
  if (!basis.value) view.value = 'data';
  return basis.value && form.isValid() ? basis.value : null;
}

export function requestFor(of: Basis, start?: GivenSolution): ApiSolveRequest {
  const { sources, search } = study.value;
  const { instance, settings, initialSolution } = sources[of.source];
  const { algorithm, timeLimitSeconds, alpha } = search;
  return {
    instance: toInstance(instance, of.assumptions),
    settings: { ...settings, algorithm, timeLimitSeconds, alpha },
    initialSolution: start ?? initialSolution,
  };
}

/** Whether new sites are free and unlimited, so that the best plan has one at every customer. */
export function isOpenEnded(of: Basis): boolean {
  const greenfield = greenfieldOf(instanceOf(of), of.assumptions);
  if (!greenfield || of.assumptions.maxOpen !== undefined) return false;
  return !greenfield.fixedCost && !greenfield.minLoad && !greenfield.sizes?.length;
}

/** Solves afresh, or from a plan. A solve that is refused leaves the plan on show. */
export async function solve(start?: GivenSolution): Promise<void> {
  const of = readyBasis();
  if (!of) return;
  const { result: before, previous: earlier } = study.value;
  const previous = before?.answer.solution && !isSameBasis(before, of) ? before : earlier;
  const run = new Run();
  const own: Job = { kind: 'solve', stop: () => run.stop(), cancel: () => run.cancel() };
  batch(() => {
    cancelJob();
    job.value = own;
    trouble.value = progress.value = null;
    if (view.value === 'data' || view.value === 'assumptions' || view.value === 'curve') view.value = 'plan';
  });
  const show = () => {
    const { answer } = run;
    progress.value = answer;
    if (answer.solution || answer.stopReason) change({ result: { ...of, answer }, previous });
  };
  const request = requestFor(of, start);
  try {
    await run.follow(
      (signal) => client.solve(request, signal),
      () => batch(show),
    );
  } catch (error) {
    if (job.value === own) report(error, () => solve(start));
  }
  if (job.value === own) job.value = progress.value = null;
}

/** Changes the assumptions and, if there is a plan, solves again from it. A point of the curve keeps its count. */
export function whatIf(changes: Partial<Assumptions>): void {
  const { result, previous } = study.value;
  const count = result?.count;
  assume({ ...(count !== undefined && { minOpen: count, maxOpen: count }), ...changes });
  if (result || job.value) solve(result?.answer.solution ?? previous?.answer.solution ?? undefined);
}

/** Puts a result on show and, if it is of the same data, its assumptions in the form. */
export function goBackTo(result: Result): void {
  const { data, assumptions } = study.value;
  const { minOpen, maxOpen } = result.count === undefined ? result.assumptions : assumptions;
  cancelJob();
  change({
    result,
    previous: null,
    assumptions: result.source === data.source ? { ...result.assumptions, minOpen, maxOpen } : assumptions,
  });
}

/** Keeps the plan on show. It takes the place of a scenario of the same name. */
export function keepScenario(name: string): void {
  const { result, scenarios } = study.value;
  if (!result) return;
  const { count: _, ...rest } = result;
  const kept = { ...rest, name };
  const at = scenarios.findIndex((scenario) => scenario.name === name);
  change({ result: { ...result, name }, scenarios: at < 0 ? [...scenarios, kept] : scenarios.with(at, kept) });
}
