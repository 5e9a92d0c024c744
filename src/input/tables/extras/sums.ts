import { type Mark, roughValue } from '../numbers.js';
import type { Table } from '../table.js';

/** Rows `from` up to, but without, `to`. */
export type Span = readonly [from: number, to: number];

interface Running {
  readonly ofRows: Float64Array;
  readonly ofTotals: number[];
}

const MARKS: readonly Mark[] = ['point', 'comma'];

/** Tells whether a row adds up others. Numbers are not read yet, so a sum under either decimal mark counts. */
export class Sums {
  /** In rising order. They add nothing to the totals that follow. */
  readonly totals: number[] = [];
  private readonly totalsBefore = new Map<number, number>([[0, 0]]);
  private readonly running = new Map<string, Running>();

  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[],
  ) {}

  addTotal(row: number): void {
    this.totalsBefore.set(row + 1, this.totals.push(row));
  }

  /** The columns in which the row has a number other than 0. */
  figuresOf(row: number): number[] {
    return this.columns.filter((column) => Boolean(roughValue(this.table.cell(row, column))));
  }

  /** The span starts at the top, after a total, or after them all; it ends after them all. */
  isSum(row: number, column: number, [from, to]: Span, tolerance: number): boolean {
    const { totals } = this;
    return MARKS.some((mark) => {
      const { ofRows, ofTotals } = this.runningSums(column, mark);
      for (let k = ofTotals.length - 1; k < totals.length; k++) {
        ofTotals.push(ofTotals[k] + ofRows[totals[k] + 1] - ofRows[totals[k]]);
      }
      const repeated = ofTotals[totals.length] - ofTotals[this.totalsBefore.get(from) ?? totals.length];
      const own = ofRows[row + 1] - ofRows[row];
      return Math.abs(ofRows[to] - ofRows[from] - repeated - own) <= tolerance * Math.abs(own);
    });
  }

  private runningSums(column: number, mark: Mark): Running {
    const { table } = this;
    const known = this.running.get(`${mark} ${column}`);
    if (known) return known;
    const ofRows = new Float64Array(table.size + 1);
    for (let row = 0; row < table.size; row++) {
      ofRows[row + 1] = ofRows[row] + (roughValue(table.cell(row, column), mark) || 0);
    }
    const running = { ofRows, ofTotals: [0] };
    this.running.set(`${mark} ${column}`, running);
    return running;
  }
}
