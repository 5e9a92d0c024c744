// The rows of a table that are not data: totals, subtotals, a repeated header, and notes underneath.
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { isFigure } from '../numbers.js';
import type { Table } from '../table.js';
import { type Span, Sums } from './sums.js';
import { isProse, opensNote, totalLabel } from './words.js';

/**
 * What speaks for a row, since 30 follows 10 and 20 by chance and a customer may be called Total.
 * - `known`: it names ids that the instance has.
 * - `sound`: it has its own coordinates, or another table refers to it.
 * - `lacking`: it lacks such things, and other rows have them.
 */
export type Standing = 'known' | 'sound' | 'unclear' | 'lacking';

export interface Clues {
  /** The columns that a total would add up. */
  readonly figures: readonly number[];
  /** What the row calls itself; empty if nothing. */
  label(row: number): string;
  standing(row: number): Standing;
}

type Kind = 'a total' | 'a note' | 'a repeat of the header';

export interface Extras {
  readonly skipped: Map<number, Kind>;
  /** Rows that were kept, though they look like totals. */
  readonly suspects: number[];
}

/** A total may have been added up before its terms were rounded. */
const LABELLED_TOLERANCE = 0.01;
const EXACT_TOLERANCE = 1e-7;
/** A subtotal of subtotals reaches back over at most this many. */
const MAX_NESTED = 64;
/** A row that adds up this many others is unlikely to do so by chance. */
const MANY_ROWS = 5;

export function findExtras(table: Table, clues: Clues): Extras {
  const skipped = new Map<number, Kind>();
  const end = notesStart(table, clues);
  for (let row = end; row < table.size; row++) skipped.set(row, 'a note');

  const rows: number[] = [];
  for (let row = 0; row < end; row++) {
    const standing = clues.standing(row);
    if (standing === 'known') continue;
    if (repeatsHeader(table, row)) skipped.set(row, 'a repeat of the header');
    else if (standing === 'lacking' || row === 0 || row === end - 1 || totalLabel(clues.label(row))) rows.push(row);
  }
  const { totals, suspects } = end > 1 ? findTotals(table, rows, end, clues) : { totals: [], suspects: [] };
  for (const row of totals) skipped.set(row, 'a total');
  return { skipped, suspects };
}

function repeatsHeader(table: Table, row: number): boolean {
  const { titles } = table;
  return titles.length > 1 && titles.every((title, column) => title === table.cell(row, column));
}

function findTotals(table: Table, rows: readonly number[], end: number, clues: Clues) {
  const sums = new Sums(table, clues.figures);
  const { totals } = sums;
  const suspects: number[] = [];
  /** Rows with an ordinary label, which only their sum gives away. */
  const bySumAlone: number[] = [];
  let unexplained = 0;

  rows.forEach((row, k) => {
    const [label, standing] = [clues.label(row), clues.standing(row)];
    const word = totalLabel(label);
    const above = [-1, ...totals.slice(-MAX_NESTED)].map((total): Span => [total + 1, row]);
    const next = rows[k + 1] !== undefined && clues.standing(rows[k + 1]) === 'lacking' ? rows[k + 1] : end;
    const spans: Span[] = [...above.toReversed(), [row + 1, next], [row + 1, end]];
    const addsUp = (least: number) => {
      const figures = sums.figuresOf(row);
      const matches = (span: Span) =>
        word
          ? figures.some((column) => sums.isSum(row, column, span, LABELLED_TOLERANCE))
          : figures.every((column) => sums.isSum(row, column, span, EXACT_TOLERANCE));
      return figures.length > 0 && spans.some((span) => span[1] - span[0] >= least && matches(span));
    };

    let isTotal: boolean;
    if (standing === 'sound') isTotal = word === 'certain' && addsUp(2);
    else if (word)
      isTotal = word === 'certain' || addsUp(1) || (standing === 'lacking' && !table.cells(row).some(isNumber));
    else isTotal = standing === 'lacking' && unexplained < MAX_NESTED && addsUp(2);

    if (isTotal) {
      sums.addTotal(row);
      if (!word && label !== '') bySumAlone.push(row);
    } else if (standing === 'lacking') unexplained++;
    else if (word === 'certain' || addsUp(word ? 2 : MANY_ROWS)) suspects.push(row);
  });

  // Where other rows lack the same for no such reason, or no total closes the table, the sums are chance.
  const isChance = unexplained > 0 || (totals[0] !== 0 && totals.at(-1) !== end - 1);
  const doubtful = new Set(isChance ? bySumAlone : []);
  return { totals: totals.filter((row) => !doubtful.has(row)), suspects };
}

function isNumber(cell: string | number): boolean {
  return isFigure(cell) && !String(cell).startsWith('=');
}

/** Notes are last rows with no figures. The first of them reads like a note, or stands apart from the data. */
function notesStart(table: Table, clues: Clues): number {
  const isApart = (row: number) => row > 0 && table.rowNumber(row) > table.rowNumber(row - 1) + 1;
  let start = table.size;
  for (let row = table.size - 1; row > 0; row--) {
    const standing = clues.standing(row);
    if (standing === 'known' || standing === 'sound') break;
    const cells = [...new Set(table.cells(row))].filter((cell) => cell !== '');
    const text = String(cells[0]);
    const isSetOff = (isApart(row) && !isApart(row - 1)) || totalLabel(clues.label(row - 1)) === 'certain';
    const hasFigures = clues.figures.some((column) => isFigure(table.cell(row, column)));
    if (totalLabel(text) === 'certain' || (hasFigures && !opensNote(text) && !(isSetOff && text.endsWith(':')))) break;
    const isRemark = cells.length === 1 && (text.includes(' ') || (clues.figures.length > 0 && standing === 'lacking'));
    if (opensNote(text) || (isSetOff && isRemark) || (isProse(text) && (isSetOff || standing === 'lacking')))
      start = row;
  }
  return start;
}

/** `where` names a row, or in a matrix that has been turned, a column. */
export function warnOfExtras(
  { skipped, suspects }: Extras,
  table: Table,
  { warnings }: Reading,
  where = (row: number) => `row ${table.rowNumber(row)}`,
): void {
  const list = (rows: readonly number[]) => {
    const shown = rows.slice(0, 10).map((row) => `${where(row)}, ${quote(labelIn(table, row))}`);
    return shown.join('; ') + (rows.length > 10 ? ` and ${rows.length - 10} more` : '');
  };
  for (const kind of new Set(skipped.values())) {
    const rows = [...skipped.keys()].filter((row) => skipped.get(row) === kind);
    const message = `${table.file}: ignored ${list(rows)}, ${rows.length > 1 ? 'each ' : ''}as ${kind}.`;
    warnings.push({ code: 'ignored-rows', message });
  }
  if (suspects.length > 0) {
    const message = `${table.file}: read ${list(suspects)} as data, though it may be a total. Remove it if it is.`;
    warnings.push({ code: 'possible-total', message });
  }
}

function labelIn(table: Table, row: number): string | number | undefined {
  const cells = table.cells(row).filter((cell) => cell !== '');
  return cells.find((cell) => totalLabel(String(cell))) ?? cells[0];
}

export function skipExtras(table: Table, clues: Clues, reading: Reading): Table {
  const extras = findExtras(table, clues);
  warnOfExtras(extras, table, reading);
  return table.without(new Set(extras.skipped.keys()));
}
