import type { CellObject, DenseWorkSheet, Range } from '@e965/xlsx';
import type { Reading } from '../../draft.js';
import { type Cell, checkCellCount, type Flaw, type Sheet } from '../sheet.js';
import { type Context, flawOf, isFormula, shownValue } from './cells.js';

/** A worksheet without its empty rows and columns, so that a far cell costs no more than a near one. */
export class WorkbookSheet implements Sheet {
  readonly size: number;
  readonly flaws: Flaw[] = [];
  /** The merged ranges whose number now stands in several cells. */
  readonly sharedNumbers: Range[] = [];
  hasFormulas = false;
  /** Where each row and column is in the worksheet, from 0. */
  private readonly rowsAt: number[];
  private readonly columnsAt: number[];
  private readonly rows: Cell[][];

  constructor(
    readonly file: string,
    readonly tab: string,
    source: DenseWorkSheet,
    context: Context,
    reading: Reading,
  ) {
    const data = source['!data'] as CellObject[][];
    const filledIn = (row: number) => indicesOf(data[row]).filter((c) => shownValue(data[row][c], context) !== '');
    const filled = indicesOf(data)
      .map((at) => ({ at, columns: filledIn(at) }))
      .filter(({ columns }) => columns.length > 0);
    const used = new Set<number>();
    for (const { columns } of filled) for (const column of columns) used.add(column);
    this.size = filled.length;
    this.rowsAt = filled.map(({ at }) => at);
    this.columnsAt = [...used].sort((a, b) => a - b);
    checkCellCount(file, this.size * used.size, reading);

    const positions = new Map(this.columnsAt.map((at, column) => [at, column]));
    this.rows = filled.map(({ at, columns }, row) => {
      const cells: Cell[] = [];
      for (const c of columns) {
        const [cell, column] = [data[at][c], positions.get(c) ?? 0];
        const detail = flawOf(cell, context);
        cells[column] = shownValue(cell, context);
        if (detail) this.flaws.push({ row, column, detail });
        else this.hasFormulas ||= isFormula(cell);
      }
      return cells;
    });
    this.fill(source['!merges'] ?? [], reading);
  }

  rowNumber(row: number): number {
    return this.rowsAt[row] + 1;
  }

  columnNumber(column: number): number {
    return (this.columnsAt[column] ?? column) + 1;
  }

  width(row: number): number {
    return this.rows[row].length;
  }

  cell(row: number, column: number): Cell {
    return this.rows[row][column] ?? '';
  }

  /** Gives a merged cell's value to all that it covers, in the rows and columns that hold something of their own. */
  private fill(merges: readonly Range[], reading: Reading): void {
    let covered = 0;
    for (const range of merges) {
      const [top, bottom] = [range.s.r, range.e.r + 1].map((at) => firstFrom(this.rowsAt, at));
      const [left, right] = [range.s.c, range.e.c + 1].map((at) => firstFrom(this.columnsAt, at));
      if (this.rowsAt[top] !== range.s.r || this.columnsAt[left] !== range.s.c || right <= left) continue;
      const area = Math.max(0, bottom - top) * (right - left);
      const value = this.cell(top, left);
      covered += area;
      checkCellCount(this.file, covered, reading);
      for (let row = top; row < bottom; row++) for (let c = left; c < right; c++) this.rows[row][c] = value;
      if (typeof value === 'number' && area > 1) this.sharedNumbers.push(range);
    }
  }
}

/** Quick on a sparse array, however long. */
function indicesOf(sparse: readonly unknown[]): number[] {
  return Object.keys(sparse)
    .map(Number)
    .filter((index) => index >= 0);
}

/** The first position in a rising list whose value is at least `least`. */
function firstFrom(rising: readonly number[], least: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
