import { sum, where } from '../model/arrays.js';

/** One way to serve the customers: its cost, and by how much it passes each limit. */
export interface Column {
  readonly cost: number;
  readonly over: Float64Array;
}

export interface Mixture {
  /** Of each column; they add up to 1. */
  readonly share: Float64Array;
  /** The dual price of each limit. */
  readonly price: Float64Array;
  readonly cost: number;
}

const DUST = 1e-13;

/**
 * The cheapest mixture of the columns, where each unit over a limit costs `penalty`: a linear program with a row for
 * each limit and one more. It is solved in a dense tableau by Bland's rule, since it is far too small for GLPK's
 * overhead and must keep its limits more closely than GLPK's tolerances do. Figures should be near 1.
 */
export function cheapestMixture(columns: readonly Column[], penalty: number): Mixture {
  const limits = columns[0].over.length;
  // The variables are the shares, then each limit's slack, then its excess. The last entry is the right-hand side.
  const [slack, excess, side] = [columns.length, columns.length + limits, columns.length + 2 * limits];
  const table = Array.from({ length: limits + 2 }, () => new Float64Array(side + 1));
  const [whole, reduced] = table.slice(limits);
  columns.forEach(({ cost, over }, p) => {
    for (let r = 0; r < limits; r++) table[r][p] = over[r];
    [whole[p], reduced[p]] = [1, cost];
  });
  whole[side] = 1;
  for (let r = 0; r < limits; r++) [table[r][slack + r], table[r][excess + r], reduced[excess + r]] = [1, -1, penalty];

  const basis = new Int32Array(limits + 1);
  const pivot = (r: number, k: number) => {
    const [row, factor] = [table[r], table[r][k]];
    for (let at = 0; at <= side; at++) row[at] /= factor;
    for (const other of table) {
      const times = other[k];
      for (let at = 0; other !== row && at <= side; at++) other[at] -= times * row[at];
    }
    basis[r] = k;
  };
  pivot(limits, 0);
  for (let r = 0; r < limits; r++) pivot(r, (columns[0].over[r] > 0 ? excess : slack) + r);
  for (let steps = 50 * side; steps > 0; steps--) {
    const k = reduced.findIndex((cost, at) => at < side && cost < -DUST * (1 + 1e-3 * penalty));
    const ratio = (r: number) => table[r][side] / table[r][k];
    const [leaving] = where(basis.length, (r) => k >= 0 && table[r][k] > DUST).sort(
      (a, b) => ratio(a) - ratio(b) || basis[a] - basis[b],
    );
    if (leaving === undefined) break;
    pivot(leaving, k);
  }
  const share = new Float64Array(columns.length);
  basis.forEach((k, r) => {
    if (k < slack) share[k] = Math.max(0, table[r][side]);
  });
  const total = sum(share);
  return {
    share: share.map((part) => part / total),
    price: reduced.slice(slack, excess).map((cost) => Math.max(0, cost)),
    cost: -reduced[side],
  };
}
