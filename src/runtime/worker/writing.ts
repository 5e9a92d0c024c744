import { ApiError } from '../../contract/error.js';
import { figure } from '../../contract/wording.js';
import type { AnswerFormat } from '../task.js';

const SECONDS_PER_ASSIGNMENT = { json: 4e-6, ndjson: 4e-6, csv: 6e-6, geojson: 15e-6, xlsx: 25e-6 };
/** What a deadline forgives, less the time to load the library of a workbook. */
const forgiven = (format: AnswerFormat) => (format === 'xlsx' ? -0.1 : 0.1);

/** A workbook takes about 2.5 kB a row to write, which a stand-in would take from the main thread. */
const MOST_WORKBOOK_CUSTOMERS = 250_000;

export function requireWritable(format: AnswerFormat | undefined, customers: number): void {
  if (format !== 'xlsx' || customers <= MOST_WORKBOOK_CUSTOMERS) return;
  const cause = `The server writes a workbook for up to ${figure(MOST_WORKBOOK_CUSTOMERS)} customers, and there are ${figure(customers)}.`;
  throw new ApiError(413, `${cause} Ask for JSON, or use cflp with --xlsx.`);
}

/** How long before the time limit a search ends, so that its answer can be written; `most` at the most. */
export function reservedSeconds(format: AnswerFormat = 'json', assignments: number, most: number): number {
  const seconds = SECONDS_PER_ASSIGNMENT[format] * assignments - forgiven(format);
  return Math.min(most, Math.max(0, seconds));
}
