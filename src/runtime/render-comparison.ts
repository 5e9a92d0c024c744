// Turns the standings of a comparison into bytes, one result at a time, so that only one is ever held as objects.
import type { CompareResponse, ScenarioResult } from '../contract/api.js';
import type { CompareRequest } from '../contract/request.js';
import { checkPlan } from '../model/checker/check.js';
import { underScenario } from '../model/scenario.js';
import { type Baseline, referenceOf, referenceWarnings, tallyOpen, withChange } from '../output/comparison.js';
import { toSolution } from '../output/response.js';
import { comparisonWorkbook } from '../output/workbook/workbook.js';
import { gapOf, type Standing } from '../search/compare/standings.js';
import { OPTIMAL_GAP } from '../search/types.js';
import { type PricedPlan, withLanesOf } from './checkpoint.js';
import { now } from './clock.js';
import { type Circumstances, codesOf } from './render.js';
import type { Answer } from './task.js';

const encoder = new TextEncoder();

/** All that it takes to word a comparison. Plans are priced on the study's widest lanes, which are not needed again. */
export interface Compared extends Pick<Circumstances, 'format' | 'startedAt'> {
  readonly request: CompareRequest;
  readonly baseline?: Baseline;
  standing(scenario: number): Standing<PricedPlan>;
}

export const toLine = (value: object): Uint8Array => encoder.encode(`${JSON.stringify(value)}\n`);

/** Gives any result with its change, as things stand now. */
export function resultsOf(compared: Compared) {
  const base = resultOf(compared, 0);
  const reference = referenceOf(base, compared.baseline);
  return { reference, result: (k: number) => withChange(k === 0 ? base : resultOf(compared, k), reference) };
}

/** A stream's answer begins with a `scenario` line for each result that is not among the `streamed`. */
export async function compareAnswer(
  compared: Compared,
  stopReason: CompareResponse['stopReason'],
  streamed: ReadonlySet<number>,
): Promise<Answer> {
  const { request, baseline, format } = compared;
  const { reference, result } = resultsOf(compared);
  const numbers = [...request.study.scenarios.keys()];
  const rest = () => besideResults(compared, stopReason, referenceWarnings(reference, baseline));
  if (format === 'xlsx') {
    const response = { results: numbers.map(result), ...rest() };
    return { body: await comparisonWorkbook(response, request.places), warnings: codesOf(response.warnings) };
  }

  const results = numbers.map((k) => encoder.encode(JSON.stringify(result(k))));
  const isStream = format === 'ndjson';
  const unsent = isStream ? results.filter((_, k) => !streamed.has(k)) : [];
  const others = rest();
  const body = joined([
    ...unsent.flatMap((bytes) => ['{"type":"scenario",', bytes.subarray(1), '\n']),
    isStream ? '{"type":"result","results":[' : '{"results":[',
    ...results.flatMap((bytes, k) => (k > 0 ? [',', bytes] : [bytes])),
    `],${JSON.stringify(others).slice(1)}${isStream ? '\n' : ''}`,
  ]);
  return { body, warnings: codesOf(others.warnings) };
}

/** The answer as it would be if the search never began, for a client that may have to finish it from the later lines. */
export function startLine(compared: Compared): Uint8Array {
  const { baseline, request } = compared;
  const { reference, result } = resultsOf(compared);
  const warnings = referenceWarnings(reference, baseline).filter(({ code }) => code.startsWith('baseline'));
  const results = request.study.scenarios.map((_, k) => result(k));
  return toLine({ type: 'start', results, ...besideResults(compared, 'shutdown', warnings) });
}

function besideResults(
  { request, baseline, standing, startedAt }: Compared,
  stopReason: CompareResponse['stopReason'],
  more: CompareResponse['warnings'],
): Omit<CompareResponse, 'results'> {
  const { name, study, firstGreenfield } = request;
  const { facilityIds } = study.instance;
  const standings = study.scenarios.map((_, k) => standing(k));
  const open = standings.flatMap(({ plan }) => (plan ? facilityIds.filter((_, i) => plan.plan.open[i]) : []));
  const ofSearches = new Map(standings.flatMap(({ warnings }) => warnings).map((each) => [each.message, each]));
  return {
    ...(name !== undefined && { name }),
    ...(baseline && { baseline: baseline.evaluation }),
    facilities: tallyOpen(facilityIds.slice(0, firstGreenfield), open),
    stopReason,
    seconds: (now() - startedAt) / 1000,
    warnings: [...request.warnings, ...more, ...ofSearches.values()],
  };
}

function resultOf({ request, standing }: Compared, k: number): ScenarioResult {
  const { widest, scenarios, hasOwnPenalty } = request.study;
  const { name } = scenarios[k];
  const { plan: priced, bound, reasons } = standing(k);
  if (!priced) {
    const [status, lowerBound] = reasons.length > 0 ? (['infeasible', null] as const) : (['unknown', bound] as const);
    return { name, status, objective: null, lowerBound, gap: null, solution: null, reasons };
  }
  const instance = underScenario(withLanesOf(widest, priced), scenarios[k], hasOwnPenalty);
  const check = checkPlan(instance, priced.plan);
  if (!check.feasible) throw new Error('A scenario holds an infeasible plan.');
  const { objective } = check;
  const gap = gapOf({ objective, bound });
  return {
    name,
    status: gap <= OPTIMAL_GAP ? 'optimal' : 'feasible',
    objective,
    lowerBound: gap === 0 ? objective : bound,
    gap,
    solution: toSolution({ ...request, instance }, priced.plan, check),
    reasons: [],
  };
}

/** In a buffer of its own, so that it can be transferred. */
function joined(pieces: readonly (string | Uint8Array)[]): Uint8Array {
  const chunks = pieces.map((piece) => (typeof piece === 'string' ? encoder.encode(piece) : piece));
  const all = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}
