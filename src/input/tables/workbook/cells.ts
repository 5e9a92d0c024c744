// The value of one cell, as Excel shows it.
import type { CellObject } from '@e965/xlsx';
import { quote } from '../../../contract/wording.js';
import { type Cell, cleanText } from '../sheet.js';

export interface Context {
  readonly formats: { is_date(format: string): boolean; format(format: string, value: number): string };
  /** The program that wrote the workbook left its formulas for a spreadsheet to work out, and wrote 0 meanwhile. */
  readonly isUncalculated: boolean;
  readonly mayBeStale: boolean;
}

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** Pads a whole number with zeros, as for a postcode or an id: 00000, 000\-00 or "C"000. */
const PADDING = /^(?:"[^"]*"|\\.)*0(?:[-\\ ]|"-")*0(?:[-\\ 0]|"-")*(?:;@)?$/;

export function isFormula({ f, F }: CellObject): boolean {
  return f !== undefined || F !== undefined;
}

/** Why the cell has no value that can be used, if it has none. */
export function flawOf(cell: CellObject, { isUncalculated }: Context): string | undefined {
  if (cell.t === 'e') return `The cell holds the error ${errorOf(cell)}.`;
  if (cell.t === 'n' && Number.isNaN(cell.v)) return 'The cell holds a damaged number.';
  if (!isFormula(cell) || (cell.t !== 'z' && (cell.v || !isUncalculated))) return undefined;
  return `The formula ${quote(`=${cell.f ?? ''}`)} was never worked out. Open the workbook in a spreadsheet and save it again.`;
}

function errorOf({ v }: CellObject): string {
  return ERRORS[Number(v)] ?? '#ERROR!';
}

export function shownValue(cell: CellObject, context: Context): Cell {
  const { t, v, z } = cell;
  if (flawOf(cell, context)) return t === 'e' ? errorOf(cell) : `=${cell.f ?? ''}`;
  if (typeof v !== 'number') return t === 'z' ? '' : cleanText(String(v ?? ''));
  if (typeof z !== 'string' || z === 'General') return v;
  try {
    if (context.formats.is_date(z)) return context.formats.format('yyyy-mm-dd', v) || 'an invalid date';
    return Number.isSafeInteger(v) && PADDING.test(z) ? cleanText(context.formats.format(z, v)) : v;
  } catch {
    return v;
  }
}
