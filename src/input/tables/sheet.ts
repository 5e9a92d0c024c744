import { inFile } from '../../contract/error.js';
import { tooManyLanes } from '../../contract/limits.js';
import { figure } from '../../contract/wording.js';
import type { Reading } from '../draft.js';

/** Trimmed text, empty for a blank cell, or a number that a workbook stores as one. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** The rows of a file that are not blank. */
export interface Sheet {
  readonly file: string;
  readonly rows: readonly Row[];
  /** Absent for a workbook. */
  readonly delimiter?: string;
}

/** How much a row looks like the header that a reader wants; 0 for not at all. */
export type HeaderScore = (cells: readonly Cell[]) => number;

/** The header is among this many first rows. */
export const HEADER_ROWS = 50;

/**
 * The position of the likeliest header, and its score. Among equals that is the first, unless it has one cell, as a
 * title does.
 */
export function findHeader(rows: readonly Row[], score: HeaderScore): { at: number; score: number } {
  let best = { at: 0, score: 0, lone: false };
  rows.slice(0, HEADER_ROWS).forEach(({ cells }, at) => {
    const row = { at, score: score(cells), lone: cells[0] !== '' && cells.slice(1).every((cell) => cell === '') };
    if (row.score > best.score || (row.score === best.score && best.lone && !row.lone)) best = row;
  });
  return best;
}

export function cleanText(text: string): string {
  const trimmed = text.replace(/[\u200B\uFEFF]/g, '').trim();
  // ="007" is how exports keep a spreadsheet from making a number of an id.
  return trimmed[0] === '=' && /^="[^"]*"$/.test(trimmed) ? trimmed.slice(2, -1) : trimmed;
}

/** Refuses a table with more cells than the longest list of lanes would have. */
export function checkCellCount(file: string, cells: number, { limits }: Reading): void {
  if (cells > 3 * limits.maxLanes + 1_000_000) {
    throw tooManyLanes(inFile(file), `The table spans ${figure(cells)} cells`, limits);
  }
}
