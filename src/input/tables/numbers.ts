// Numbers as spreadsheets show them: either decimal mark, thousands separators and currency signs.

import type { Faults, Place } from '../../contract/error.js';
import { quote } from '../../contract/wording.js';
import type { Reading } from '../draft.js';
import type { Cell, Sheet } from './sheet.js';

export type Mark = 'point' | 'comma';

/** A cell's value under each decimal mark: NaN where it is no number under that mark. */
type Readings = Record<Mark, number> & { currency?: string };

const CURRENCY_WORDS =
  'EUR|USD|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|BRL|MXN|SEK|NOK|DKK|PLN|CZK|HUF|RON|ZAR|kr\\.?|zł|Kč|Ft';
const CURRENCY = `(?:[A-Z]{0,2}\\p{Sc}|${CURRENCY_WORDS})`;
const AMOUNT = new RegExp(
  `^([+-]?)(${CURRENCY})?\\s*([+-]?)([\\d.,](?:[\\d.,'’\\s]*[\\d.,])?(?:[eE][+-]?\\d+)?)\\s*(${CURRENCY})?$`,
  'u',
);
const DEGREES = /^([+-]?)(\d+(?:[.,]\d+)?(?:e-\d+)?)\s*[°º]?\s*([NSEW]?)$/i;
const MAX_CHARACTERS = 64;

/** Groups of three, or of two before the last as in India, all with one separator. */
const grammar = (group: string, mark: string) =>
  new RegExp(
    `^(?:\\d*|[1-9]\\d{0,2}([${group}'’\\s])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)*)\\d{3})(?:[${mark}]\\d*)?(?:[eE][+-]?\\d+)?$`,
  );
const WITH_POINT = grammar(',', '.');
const WITH_COMMA = grammar('.', ',');

const NO_NUMBER: Readings = { point: NaN, comma: NaN };
const either = (value: number): Readings => ({ point: value, comma: value });

function readAmount(text: string): Readings {
  if (/^\d+$/.test(text)) return either(Number(text));
  if (/^\d+[.,]\d+$/.test(text)) {
    const decimal = Number(text.replace(',', '.'));
    const grouped = /^[1-9]\d{0,2}.\d{3}$/.test(text) ? Math.round(1000 * decimal) : NaN;
    return text.includes('.') ? { point: decimal, comma: grouped } : { point: grouped, comma: decimal };
  }
  const match = text.length <= MAX_CHARACTERS && AMOUNT.exec(text.replace('−', '-'));
  if (!match) return NO_NUMBER;
  const [, outerSign, before, innerSign, digits, after] = match;
  const sign = outerSign + innerSign;
  return {
    point: WITH_POINT.test(digits) ? Number(sign + digits.replace(/[,'’\s]/g, '')) : NaN,
    comma: WITH_COMMA.test(digits) ? Number(sign + digits.replace(/[.'’\s]/g, '').replace(',', '.')) : NaN,
    currency: before ?? after,
  };
}

/** Degrees never reach a thousand, so either mark is a decimal one. */
function readDegrees(text: string, compass: string): Readings {
  const match = text.length <= MAX_CHARACTERS && DEGREES.exec(text.replace('−', '-'));
  if (!match) return NO_NUMBER;
  const [, sign, digits, letter] = match;
  const direction = letter.toUpperCase();
  if (direction && (sign || !compass.includes(direction))) return NO_NUMBER;
  return either(Number((direction === compass[1] ? '-' : sign) + digits.replace(',', '.')));
}

/** The cell's value under a decimal mark, or under the other where it is no number under this one. */
export function roughValue(cell: Cell, mark: Mark = 'point'): number {
  if (typeof cell === 'number') return cell;
  const readings = readAmount(cell);
  return Number.isNaN(readings[mark]) ? readings[mark === 'point' ? 'comma' : 'point'] : readings[mark];
}

/** Whether the cell is a number, or a formula or an error that stands for one. */
export function isFigure(cell: Cell): boolean {
  if (!Number.isNaN(roughValue(cell))) return true;
  return /^(=|#(N\/A|[A-Z/0]+[!?])$)/.test(String(cell)) || DEGREES.test(String(cell).slice(0, MAX_CHARACTERS));
}

export interface NumberColumn {
  readonly size: number;
  /** For degrees: the letter of the positive direction, then of the negative. */
  readonly compass?: string;
  cell(k: number): Cell;
  place(k: number): Place;
}

/** The decimal marks that some cell can only be read with. */
function marksShown(column: NumberColumn): Set<Mark> {
  const marks = new Set<Mark>();
  for (let k = 0; k < column.size && marks.size < 2; k++) {
    const cell = column.cell(k);
    if (typeof cell === 'number') continue;
    const { point, comma } = readAmount(cell);
    if (Number.isNaN(point) !== Number.isNaN(comma)) marks.add(Number.isNaN(point) ? 'comma' : 'point');
  }
  return marks;
}

/** Reads the numeric columns of one sheet. A blank cell is NaN. */
export function readNumbers(
  columns: readonly NumberColumn[],
  sheet: Sheet,
  faults: Faults,
  reading: Reading,
): Float64Array[] {
  return columns.map((column) => {
    let settled: { mark?: Mark } | undefined;
    let unit: string | undefined;
    return new Float64Array(column.size).map((_, k) => {
      const cell = column.cell(k);
      if (typeof cell === 'number' || cell === '') return cell === '' ? NaN : cell;
      const readings = column.compass ? readDegrees(cell, column.compass) : readAmount(cell);
      const { point, comma, currency } = readings;
      unit ??= currency;
      if (currency && currency !== unit)
        faults.add(column.place(k), `${quote(cell)} is in ${currency}, but cells above are in ${unit}.`);
      if (Number.isNaN(point) && Number.isNaN(comma)) faults.add(column.place(k), `${quote(cell)} is not a number.`);
      if (point === comma || Number.isNaN(comma)) return point;
      if (Number.isNaN(point)) return comma;

      settled ??= { mark: reading.options.decimal ?? settleMark(column, k, columns, sheet, reading) };
      if (settled.mark) return readings[settled.mark];
      const choice = `${point} with decimal=point, or ${comma} with decimal=comma`;
      faults.add(column.place(k), `${quote(cell)} is ambiguous. It is ${choice}: set one of them.`);
      return NaN;
    });
  });
}

/** The mark for a cell such as 1.234: what its column shows, or else, with a warning, what the file shows. */
function settleMark(
  column: NumberColumn,
  k: number,
  columns: readonly NumberColumn[],
  sheet: Sheet,
  reading: Reading,
): Mark | undefined {
  const own = marksShown(column);
  if (own.size > 0) return own.size === 1 ? [...own][0] : undefined;

  // Coordinates are often pasted in with points, whatever the sheet's own mark, so only their commas count.
  const shown = new Set(
    columns.flatMap((other) => [...marksShown(other)].filter((mark) => !other.compass || mark === 'comma')),
  );
  if (shown.size === 0 && sheet.delimiter === ',') shown.add('point');
  if (shown.size !== 1) return undefined;

  const [mark] = shown;
  const plain = mark === 'point' && sheet.delimiter === ',';
  let doubtful = k;
  while (plain && doubtful < column.size && !String(column.cell(doubtful)).includes(',')) doubtful++;
  if (doubtful < column.size) {
    const cell = String(column.cell(doubtful));
    const read = `read ${quote(cell)} as ${readAmount(cell)[mark]}, taking the file to have a decimal ${mark}`;
    const message = `${column.place(doubtful).pointer}: ${read}. Set decimal if that is wrong.`;
    reading.warnings.push({ code: 'decimal-assumed', message });
  }
  return mark;
}
