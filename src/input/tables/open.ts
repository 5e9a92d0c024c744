import { inFile, refusal } from '../../contract/error.js';
import { MAX_PLACES } from '../../contract/limits.js';
import { quote } from '../../contract/wording.js';
import type { Reading, Upload } from '../draft.js';
import { inQuery } from '../query.js';
import { type Part, toldOf } from './columns/fields.js';
import { readCsv } from './csv/read.js';
import { cellsOf, findHeader, type HeaderScore, type Sheet } from './sheet.js';
import { Table } from './table.js';
import { isWorkbook, readWorkbook, type SheetFit } from './workbook/read.js';

/** Order lines are many more than customers. */
const MAX_ORDER_LINES = 4_000_000;

export function mostRows(part: Part, { options }: Reading): number {
  if (part === 'customers' && options.repeatedCustomers) return MAX_ORDER_LINES;
  return part === 'facilities' || part === 'plants' || part === 'customers' ? MAX_PLACES : Infinity;
}

/** `fit` chooses among the sheets of a workbook; by default the best header does. */
export async function openSheet(
  upload: Upload,
  part: Part,
  score: HeaderScore,
  reading: Reading,
  fit: SheetFit = (sheet) => findHeader(sheet, score).score,
): Promise<Sheet> {
  const isBook = isWorkbook(upload.bytes);
  if (!isBook && toldOf(part, 'sheet', reading) !== undefined) {
    throw refusal(422, inQuery(`${part}.sheet`), `Does not apply, since ${upload.name} is not a workbook.`);
  }
  const sheet = isBook
    ? await readWorkbook(upload, part, fit, reading)
    : readCsv(upload, score, mostRows(part, reading), reading);
  if (sheet.size === 0) throw refusal(422, inFile(sheet.file), 'The file is empty.');
  return sheet;
}

/** The rows under a header, or all rows where `header` is -1. */
export function tableUnder(sheet: Sheet, header: number, reading: Reading): Table {
  if (header > 0) {
    const first = quote(cellsOf(sheet, 0).find((cell) => cell !== ''));
    const message = `${sheet.file}: took row ${sheet.rowNumber(header)} as the header, and ignored what is above it, from ${first}.`;
    reading.warnings.push({ code: 'ignored-rows', message });
  }
  const table = new Table(sheet, header);
  table.checkExtent(reading);
  return table;
}

export async function openTable(upload: Upload, part: Part, score: HeaderScore, reading: Reading): Promise<Table> {
  const sheet = await openSheet(upload, part, score, reading);
  return tableUnder(sheet, findHeader(sheet, score).at, reading);
}
