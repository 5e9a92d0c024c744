// Today's network, costed at the prices and demand of the plan on show, so that the two compare like for like.
import { computed, effect, signal, untracked } from '@preact/signals';
import type { EvaluateResponse, GivenSolution, Problem } from '../../contract/api.js';
import { client } from '../api/client.js';
import { toProblem } from '../api/failure.js';
import { demandFactor, withoutRules } from '../study/assumptions.js';
import { differenceOf } from '../study/difference.js';
import { type Answer, type Basis, canonical } from '../study/study.js';
import { requestFor } from './solving.js';
import { report, result, study } from './state.js';

/** Under these violations, some of what the network ships has no cost. */
const UNCOSTED = ['missing-lane', 'demand-not-met', 'missing-inbound-lane', 'undersupplied'];

export interface Baseline extends Basis {
  /** Absent while it is worked out. Its `reasons` are the rules that it breaks; with no full cost, it has no `objective`. */
  answer?: Answer;
  evaluation?: EvaluateResponse;
  problem?: Problem;
}

export const baseline = signal<Baseline | null>(null);

/** The plan on show against today. */
export const saving = computed(() => {
  const [from, to] = [baseline.value?.answer, result.value?.answer];
  return from && to ? differenceOf(from, to) : null;
});

const today = computed(() => study.value.today);
const wanted = computed(() => {
  const shown = result.value;
  return shown && canonical({ source: shown.source, assumptions: withoutRules(shown.assumptions) });
});
const attempt = signal(0);

export function costTodayAgain(): void {
  attempt.value++;
}

export function followToday(): () => void {
  return effect(() => {
    const [plan, key] = [today.value, wanted.value, attempt.value];
    if (!plan || !key) {
      baseline.value = null;
      return;
    }
    const connection = new AbortController();
    untracked(() => cost(plan, JSON.parse(key), connection.signal));
    return () => connection.abort();
  });
}

async function cost(plan: GivenSolution, of: Basis, signal: AbortSignal): Promise<void> {
  baseline.value = of;
  const { instance, settings } = requestFor(of);
  const solution = scaled(plan, demandFactor(of.assumptions));
  try {
    const request = { instance, solution, settings: { timeLimitSeconds: settings?.timeLimitSeconds } };
    const evaluation = await client.evaluate(request, signal);
    if (!signal.aborted) baseline.value = { ...of, evaluation, answer: toAnswer(evaluation) };
  } catch (error) {
    if (signal.aborted) return;
    const problem = toProblem(error);
    baseline.value = { ...of, problem };
    if (problem.status === 401) report(error, costTodayAgain);
  }
}

/** The same plan for another level of demand. */
export function scaled(plan: GivenSolution, factor: number): GivenSolution {
  if (factor === 1 || Array.isArray(plan)) return plan;
  const scale = <Flow extends { amount?: number }>(flow: Flow) =>
    flow.amount === undefined ? flow : { ...flow, amount: flow.amount * factor };
  return { ...plan, assignments: plan.assignments?.map(scale), inbound: plan.inbound?.map(scale) };
}

function toAnswer({ objective: cost, solution, violations, warnings }: EvaluateResponse): Answer {
  const objective = violations.some(({ code }) => UNCOSTED.includes(code)) ? null : cost;
  // An assignment that was cut short gives its gap only in a warning, to two digits.
  const unproven = warnings.find(({ code }) => code === 'assignment-not-proven');
  const gap = unproven ? Math.min(1, (1.05 * Number(/(\S+) %/.exec(unproven.message)?.[1])) / 100 || 1) : 0;
  const lowerBound = objective === null ? null : objective * (1 - gap);
  return { status: 'feasible', objective, lowerBound, gap, solution, reasons: violations, warnings };
}

/** The ids of the sites that a given plan uses. */
export function sitesOf(plan: GivenSolution | null): string[] {
  const listed = Array.isArray(plan) ? plan : (plan?.facilities ?? []);
  const shipping = plan && !Array.isArray(plan) ? (plan.assignments ?? []).map(({ facility }) => facility) : [];
  return [...new Set([...listed, ...shipping].map((site) => String(typeof site === 'object' ? site.id : site)))];
}
