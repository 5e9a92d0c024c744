// Turns outcomes into bytes. Each result has a buffer of its own, so that it can be transferred.

import type { ApiInstance, ConvertResponse, EvaluateResponse, PreviewResponse, Warning } from '../contract/api.js';
import type { SolveRequest } from '../contract/request.js';
import { toCsv } from '../output/csv.js';
import { toGeoJson } from '../output/geojson.js';
import { toResponse } from '../output/response.js';
import { solveWorkbook } from '../output/workbook/workbook.js';
import type { Outcome, Settings } from '../search/types.js';
import { now } from './clock.js';
import type { Signals } from './signals.js';
import type { Answer, AnswerFormat, SolveSummary } from './task.js';

const encoder = new TextEncoder();

export interface Circumstances {
  readonly format?: AnswerFormat;
  readonly startedAt: number;
  readonly queueSeconds: number;
  readonly signals: Signals;
}

/** All that it takes to word an outcome. */
export interface Solve extends Circumstances {
  readonly request: SolveRequest;
  readonly settings: Settings;
}

type StopReason = SolveSummary['stopReason'];

export function jsonAnswer(value: ApiInstance | ConvertResponse | EvaluateResponse | PreviewResponse): Answer {
  return { body: encoder.encode(JSON.stringify(value)), warnings: codesOf('warnings' in value ? value.warnings : []) };
}

export function codesOf(warnings: readonly Warning[]): string[] {
  return [...new Set(warnings.map(({ code }) => code))];
}

export async function solveAnswer(solve: Solve, outcome: Outcome, stopReason?: StopReason): Promise<Answer> {
  const response = respond(solve, outcome, stopReason);
  const writers = {
    json: () => JSON.stringify(response),
    ndjson: () => `${JSON.stringify({ type: 'result', ...response })}\n`,
    csv: () => toCsv(response.solution),
    geojson: () => JSON.stringify(toGeoJson(solve.request.places, response.solution)),
  };
  const { format = 'json', request } = solve;
  const { status, gap, stats } = response;
  return {
    body: format === 'xlsx' ? await solveWorkbook(response, request.places) : encoder.encode(writers[format]()),
    warnings: codesOf(response.warnings),
    summary: { algorithm: solve.settings.algorithm, status, stopReason: response.stopReason, gap, stats },
  };
}

export function planLine(solve: Solve, outcome: Outcome): Uint8Array {
  const { objective, lowerBound, solution, stats, settings, warnings } = respond(solve, outcome);
  const line = { type: 'plan', seconds: stats.seconds, objective, lowerBound, solution, stats, settings, warnings };
  return encoder.encode(`${JSON.stringify(line)}\n`);
}

function respond(
  { request, settings, signals, startedAt, queueSeconds }: Solve,
  outcome: Outcome,
  stopReason?: StopReason,
) {
  const seconds = (now() - startedAt) / 1000;
  return toResponse(request, { ...settings, threads: signals.threads }, outcome, { seconds, queueSeconds, stopReason });
}
