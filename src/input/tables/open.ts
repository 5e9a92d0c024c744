import { inFile, refusal } from '../../contract/error.js';
import { MAX_PLACES } from '../../contract/limits.js';
import { quote, quoteSome } from '../../contract/wording.js';
import type { Reading, Upload } from '../draft.js';
import { SHEET_NAMES } from './columns.js';
import { readCsv } from './csv.js';
import { findHeader, type HeaderScore, type Row, type Sheet } from './sheet.js';
import { isWorkbook, readXlsx } from './xlsx.js';

/** A sheet whose `rows` are those below its header. */
export interface Table extends Sheet {
  readonly header: Row;
}

export async function openTable(
  upload: Upload,
  role: keyof typeof SHEET_NAMES,
  score: HeaderScore,
  reading: Reading,
): Promise<Table> {
  const sheet = isWorkbook(upload.bytes)
    ? await readXlsx(upload, SHEET_NAMES[role], score, reading)
    : readCsv(upload, score, reading, role === 'facilities' || role === 'customers' ? MAX_PLACES : Infinity);
  const { file, rows } = sheet;
  if (rows.length === 0) throw refusal(422, inFile(file), 'The file is empty.');

  const { at } = findHeader(rows, score);
  const header = rows[at];
  if (at > 0) {
    const first = quote(rows[0].cells.find((cell) => cell !== ''));
    const message = `${file}: took row ${header.number} as the header, and ignored what is above it, from ${first}.`;
    reading.warnings.push({ code: 'ignored-rows', message });
  }
  return { ...sheet, header, rows: rows.slice(at + 1) };
}

/** Refuses a table with no data, or with a row that a stray delimiter has pushed out of its columns. */
export function checkRows({ file, header, rows, delimiter }: Table): void {
  if (rows.length === 0) throw refusal(422, inFile(file, header.number), 'There are no rows below the header.');
  const named = header.cells.findLastIndex((cell) => cell !== '') + 1;
  for (const { number, cells } of rows) {
    if (cells.length <= header.cells.length || cells.slice(named).every((cell) => cell === '')) continue;
    const detail = `The row has more cells than the header. Put quotes around any cell that holds ${quote(delimiter)}.`;
    throw refusal(422, inFile(file, number, named + 1), detail);
  }
}

/** Names the columns that hold something and are not among the used ones. */
export function warnOfIgnored({ file, header, rows }: Table, used: ReadonlySet<number>, { warnings }: Reading): void {
  const ignored = new Set<number>();
  for (const { cells } of rows)
    for (let c = 0; c < cells.length; c++) if (cells[c] !== '' && !used.has(c)) ignored.add(c);
  if (ignored.size === 0) return;
  const titles = [...ignored].sort((a, b) => a - b).map((c) => header.cells[c] || c + 1);
  const message = `${file}: ignored the ${ignored.size === 1 ? 'column' : 'columns'} ${quoteSome(titles)}.`;
  warnings.push({ code: 'ignored-columns', message });
}
