import { type ApiError, inFile, refusal } from '../../contract/error.js';
import { tooManyLanes } from '../../contract/limits.js';
import { figure } from '../../contract/wording.js';
import type { Reading } from '../draft.js';

/** Trimmed text, empty for a blank cell, or a number that a workbook stores as one. */
export type Cell = string | number;

/** A cell of a workbook whose value cannot be trusted. */
export interface Flaw {
  readonly row: number;
  readonly column: number;
  readonly detail: string;
}

/** The rows of a file that are not blank. Rows and columns count from 0. */
export interface Sheet {
  readonly file: string;
  /** Absent for a workbook. */
  readonly delimiter?: string;
  /** The name of a workbook's sheet. */
  readonly tab?: string;
  readonly size: number;
  readonly flaws?: readonly Flaw[];
  /** As a spreadsheet shows it. */
  rowNumber(row: number): number;
  /** Where that is not the column's position plus 1. */
  columnNumber?(column: number): number;
  width(row: number): number;
  /** Empty beyond the row's width. */
  cell(row: number, column: number): Cell;
}

/** How much a row looks like the header that a reader wants; 0 for not at all. */
export type HeaderScore = (cells: readonly Cell[]) => number;

/** The header is among this many first rows. */
export const HEADER_ROWS = 50;

export function cellsOf(sheet: Sheet, row: number): Cell[] {
  return Array.from({ length: sheet.width(row) }, (_, column) => sheet.cell(row, column));
}

export function headOf(sheet: Sheet): Cell[][] {
  return Array.from({ length: Math.min(sheet.size, HEADER_ROWS) }, (_, row) => cellsOf(sheet, row));
}

/**
 * The position of the likeliest header, and its score. Among equals that is the first, unless it says one thing only,
 * as a title does.
 */
export function findHeader(sheet: Sheet, score: HeaderScore): { at: number; score: number } {
  let best = { at: 0, score: 0, lone: false };
  headOf(sheet).forEach((cells, at) => {
    const lone = cells[0] !== '' && cells.every((cell) => cell === '' || cell === cells[0]);
    const row = { at, score: score(cells), lone };
    if (row.score > best.score || (row.score === best.score && best.lone && !row.lone)) best = row;
  });
  return best;
}

const PLAIN = /^[!-<>-~](?:[ -~]*[!-~])?$/;

export function cleanText(text: string): string {
  if (PLAIN.test(text)) return text;
  const trimmed = text
    .replace(/[\u200B\uFEFF]/g, '')
    .trim()
    .normalize();
  // ="007" is how exports keep a spreadsheet from making a number of an id.
  return trimmed[0] === '=' && /^="[^"]*"$/.test(trimmed) ? trimmed.slice(2, -1) : trimmed;
}

export function tooManyRows(file: string, most: number): ApiError {
  return refusal(413, inFile(file), `The table passes the limit of ${figure(most)} rows.`);
}

/** Refuses a table with more cells than the longest list of lanes would have. */
export function checkCellCount(file: string, cells: number, { limits }: Reading): void {
  if (cells > 3 * limits.maxLanes + 1_000_000) {
    throw tooManyLanes(inFile(file), `The table spans ${figure(cells)} cells`, limits);
  }
}
