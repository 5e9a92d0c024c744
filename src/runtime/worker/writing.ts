import type { AnswerFormat } from '../task.js';

const SECONDS_PER_ASSIGNMENT = { json: 4e-6, ndjson: 4e-6, csv: 6e-6, geojson: 15e-6, xlsx: 30e-6 };
/** What a deadline forgives, less the time to load the library of a workbook. */
const forgiven = (format: AnswerFormat) => (format === 'xlsx' ? -0.1 : 0.1);

/** How long before the time limit a search ends, so that its answer can be written. */
export function reservedSeconds(format: AnswerFormat = 'json', assignments: number, timeLimitSeconds: number): number {
  const seconds = SECONDS_PER_ASSIGNMENT[format] * assignments - forgiven(format);
  return Math.min(timeLimitSeconds / 2, Math.max(0, seconds));
}
