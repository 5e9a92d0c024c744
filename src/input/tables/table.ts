import { type Faults, inFile, type Place, refusal } from '../../contract/error.js';
import { quote, quoteSome } from '../../contract/wording.js';
import type { Reading } from '../draft.js';
import { isFigure } from './numbers.js';
import { type Cell, cellsOf, checkCellCount, type Sheet } from './sheet.js';

/** A column as its distinct texts, in order of appearance, and the position among them of each row's text. */
export interface Labels {
  readonly texts: readonly string[];
  readonly codes: Int32Array;
}

const SAMPLE_ROWS = 200;

/** Some rows of a sheet under a header. Rows count from 0 among these. */
export class Table {
  readonly file: string;
  readonly size: number;
  readonly titles: readonly Cell[];
  private readonly labelsOf = new Map<number, Labels>();
  private filledColumns?: number[];

  /** `header` is a row of the sheet, or -1 where there is none. */
  constructor(
    readonly sheet: Sheet,
    readonly header: number,
    private readonly rows = rowsBelow(sheet, header),
  ) {
    this.file = sheet.file;
    this.size = rows.length;
    this.titles = header < 0 ? [] : cellsOf(sheet, header);
  }

  cell(row: number, column: number): Cell {
    return this.sheet.cell(this.rows[row], column);
  }

  cells(row: number): Cell[] {
    return cellsOf(this.sheet, this.rows[row]);
  }

  width(row: number): number {
    return this.sheet.width(this.rows[row]);
  }

  /** Row -1 is the header. */
  rowNumber(row: number): number {
    return this.sheet.rowNumber(row < 0 ? Math.max(0, this.header) : this.rows[row]);
  }

  /** The column's header or, where that is blank, its number. */
  title(column: number): string | number {
    return String(this.titles[column] ?? '') || this.columnNumber(column);
  }

  columnNumber(column: number): number {
    return this.sheet.columnNumber?.(column) ?? column + 1;
  }

  place(row: number, column?: number): Place {
    return inFile(this.file, this.rowNumber(row), column === undefined ? undefined : this.title(column));
  }

  inHeader(column?: string | number): Place {
    return inFile(this.file, this.rowNumber(-1), column);
  }

  /** The columns that hold something below the header. */
  get filled(): readonly number[] {
    if (this.filledColumns) return this.filledColumns;
    const seen: boolean[] = [];
    for (let row = 0; row < this.size; row++) {
      for (let c = this.width(row) - 1; c >= 0; c--) seen[c] ||= this.cell(row, c) !== '';
    }
    this.filledColumns = seen.flatMap((isFilled, c) => (isFilled ? c : []));
    return this.filledColumns;
  }

  /** Evenly spread rows. */
  get sampleRows(): number[] {
    const length = Math.min(this.size, SAMPLE_ROWS);
    return Array.from({ length }, (_, k) => Math.floor((k * this.size) / length));
  }

  /** Some of the cells that are not blank. */
  sample(column: number): Cell[] {
    const cells = this.sampleRows.map((row) => this.cell(row, column)).filter((cell) => cell !== '');
    for (let row = 0; row < this.size && cells.length === 0; row++) {
      if (this.cell(row, column) !== '') cells.push(this.cell(row, column));
    }
    return cells;
  }

  holdsFigures(column: number): boolean {
    const cells = this.sample(column);
    return cells.length > 0 && 2 * cells.filter(isFigure).length >= cells.length;
  }

  labels(column: number): Labels {
    const labels = this.labelsOf.get(column) ?? encode(this.size, (row) => String(this.cell(row, column)));
    this.labelsOf.set(column, labels);
    return labels;
  }

  without(dropped: ReadonlySet<number>): Table {
    if (dropped.size === 0) return this;
    const kept = new Int32Array(this.size - dropped.size);
    for (let row = 0, k = 0; row < this.size; row++) if (!dropped.has(row)) kept[k++] = row;
    const table = new Table(
      this.sheet,
      this.header,
      kept.map((row) => this.rows[row]),
    );
    for (const [column, { texts, codes }] of this.labelsOf) {
      table.labelsOf.set(
        column,
        encode(table.size, (row) => texts[codes[kept[row]]]),
      );
    }
    return table;
  }

  /** Refuses a table too large to go through cell by cell. */
  checkExtent(reading: Reading): void {
    checkCellCount(this.file, this.size * this.filled.length, reading);
  }

  /** Refuses a table with no data, or with a row that a stray delimiter has pushed out of its columns. */
  checkRows(): void {
    if (this.size === 0) throw refusal(422, this.inHeader(), 'There are no rows below the header.');
    const { delimiter } = this.sheet;
    if (!delimiter) return;
    const header = this.header < 0 ? this.cells(0) : this.titles;
    const named = header.findLastIndex((cell) => cell !== '') + 1;
    for (let row = 0; row < this.size; row++) {
      if (this.width(row) <= header.length || this.cells(row).every((cell, c) => c < named || cell === '')) continue;
      const detail = `The row has more cells than the header. Put quotes around any cell that holds ${quote(delimiter)}.`;
      throw refusal(422, inFile(this.file, this.rowNumber(row), named + 1), detail);
    }
  }

  /** Refuses the cells of the header, and of these columns, that have no value to trust. */
  checkFlaws(columns: Iterable<number>, faults: Faults): void {
    const { flaws = [] } = this.sheet;
    if (flaws.length === 0) return;
    const [rows, used] = [new Set(this.rows), new Set(columns)];
    for (const { row, column, detail } of flaws) {
      if (row === this.header && String(this.titles[column]).startsWith('=')) {
        faults.add(this.inHeader(this.columnNumber(column)), detail);
      } else if (rows.has(row) && used.has(column)) {
        faults.add(inFile(this.file, this.sheet.rowNumber(row), this.title(column)), detail);
      }
    }
    faults.throwIfAny();
  }

  /** Names the columns that hold something and are not among the used ones. */
  warnOfIgnored(used: Iterable<number>, { warnings }: Reading): void {
    const known = new Set(used);
    const titles = this.filled.filter((c) => !known.has(c)).map((c) => this.title(c));
    if (titles.length === 0) return;
    const message = `${this.file}: ignored the ${titles.length === 1 ? 'column' : 'columns'} ${quoteSome(titles)}.`;
    warnings.push({ code: 'ignored-columns', message });
  }
}

/** Cells of a table set out anew under `titles`, for a reader that wants them in rows of their own. */
export function viewOf(
  { sheet: { file, delimiter } }: Table,
  titles: readonly Cell[],
  size: number,
  cell: (row: number, column: number) => Cell,
  rowNumber: (row: number) => number,
): Table {
  const sheet: Sheet = {
    file,
    delimiter,
    size: size + 1,
    rowNumber: (row) => rowNumber(row - 1),
    width: () => titles.length,
    cell: (row, column) => (row === 0 ? titles[column] : cell(row - 1, column)),
  };
  return new Table(sheet, 0);
}

function rowsBelow({ size }: Sheet, header: number): Int32Array {
  return new Int32Array(size - header - 1).map((_, row) => header + 1 + row);
}

function encode(size: number, textOf: (row: number) => string): Labels {
  const known = new Map<string, number>();
  const codes = new Int32Array(size);
  let last: string | undefined;
  let code = 0;
  for (let row = 0; row < size; row++) {
    const text = textOf(row);
    if (text !== last) {
      code = known.get(text) ?? known.size;
      if (code === known.size) known.set(text, code);
      last = text;
    }
    codes[row] = code;
  }
  return { texts: [...known.keys()], codes };
}
