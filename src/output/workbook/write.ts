// Tables to the bytes of an xlsx file. It runs in a browser too.
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';

export type Value = string | number | null | undefined;

export interface Column<Row> {
  readonly title: string;
  read(row: Row): Value;
  /** A number format of Excel's. */
  readonly format?: string;
  /** Left out where no row has a value. */
  readonly optional?: boolean;
}

export interface Table {
  readonly name: string;
  /** The header first. */
  readonly rows: (CellObject | undefined)[][];
}

/** Excel's limits. */
const MOST_ROWS = 1_048_576;
const MOST_CHARACTERS = 32_767;
const ROWS_FOR_WIDTH = 200;

/** Text is stored as text and never as a formula, whatever it starts with; its format keeps it so when it is edited. */
export function toCell(value: Value, format?: string): CellObject | undefined {
  if (typeof value === 'number') return format ? { t: 'n', v: value, z: format } : { t: 'n', v: value };
  if (value === null || value === undefined) return undefined;
  // A reader takes _x0041_ for the letter A, unless its first underscore is spelt in the same way.
  const text = value.includes('_') ? value.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : value;
  return { t: 's', v: text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text, z: '@' };
}

export function toTable<Row>(name: string, rows: readonly Row[], columns: readonly Column<Row>[]): Table {
  const shown = columns.filter(({ optional, read }) => !optional || rows.some((row) => (read(row) ?? null) !== null));
  const body = rows.map((row) => shown.map(({ read, format }) => toCell(read(row), format)));
  return { name, rows: [shown.map(({ title }) => toCell(title)), ...body] };
}

/** A table with more than `mostRows` goes on in further sheets, as "Assignments 2". */
export async function writeWorkbook(tables: readonly Table[], mostRows = MOST_ROWS): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const book = utils.book_new();
  for (const { name, rows } of tables) {
    for (let from = 1, page = 1; page === 1 || from < rows.length; from += mostRows - 1, page++) {
      const data = [rows[0], ...rows.slice(from, from + mostRows - 1)];
      const ref = utils.encode_range({ s: { r: 0, c: 0 }, e: { r: data.length - 1, c: rows[0].length - 1 } });
      const sheet = { '!data': data, '!ref': ref, '!cols': widthsOf(data) } as WorkSheet;
      utils.book_append_sheet(book, sheet, page > 1 ? `${name} ${page}` : name);
    }
  }
  // The library's own compression is slower, and packs less.
  // Its type `array` goes by way of a string, in three times the memory; `buffer` works in a browser too.
  const stored: ArrayLike<number> = write(book, { type: 'buffer', bookType: 'xlsx', bookSST: true });
  return zipSync(unzipSync(new Uint8Array(stored)), { level: 1 });
}

function widthsOf(rows: Table['rows']): { wch: number }[] {
  const sample = rows.slice(0, ROWS_FOR_WIDTH);
  const width = (cell?: CellObject) =>
    typeof cell?.v === 'number' ? Math.max(9, 4 + 1.34 * cell.v.toFixed(0).length) : String(cell?.v ?? '').length;
  return rows[0].map((_, c) => ({
    wch: Math.min(100, 2 + Math.ceil(Math.max(...sample.map((row) => width(row[c]))))),
  }));
}
