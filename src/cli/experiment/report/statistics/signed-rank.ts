/** Up to this many differences, p is counted exactly, at a cost that grows with their cube. */
export const MOST_EXACT = 200;

export interface SignedRank {
  /** Two-sided. */
  readonly p: number;
  /** The side that holds more of the ranks, or 0 for neither. */
  readonly sign: number;
}

/**
 * Wilcoxon's signed-rank test of whether differences lie evenly about 0. Zeros are dropped, and equal sizes share
 * their mean rank. A difference may be infinite.
 */
export function signedRankTest(differences: readonly number[]): SignedRank {
  const sorted = differences.filter((value) => value !== 0).sort((a, b) => Math.abs(a) - Math.abs(b) || 0);
  const ranks = doubledRanks(sorted.map(Math.abs));
  const total = ranks.length * (ranks.length + 1);
  const positive = ranks.reduce((sum, rank, k) => (sorted[k] > 0 ? sum + rank : sum), 0);
  const lesser = Math.min(positive, total - positive);
  const variance = ranks.reduce((sum, rank) => sum + (rank * rank) / 4, 0);
  const tail =
    ranks.length <= MOST_EXACT
      ? chanceOfAtMost(lesser, ranks)
      : normalTail(Math.max(0, total / 2 - lesser - 1) / Math.sqrt(variance));
  return { p: Math.min(1, 2 * tail), sign: Math.sign(2 * positive - total) };
}

/** Twice the ranks, so that shared ones are whole too. */
function doubledRanks(sorted: readonly number[]): number[] {
  const ranks = new Array<number>(sorted.length);
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    while (sorted[end] === sorted[first]) end++;
    ranks.fill(first + 1 + end, first, end);
  }
  return ranks;
}

/** The chance that the ranks add up to at most `limit`, where a coin decides whether each counts. */
function chanceOfAtMost(limit: number, ranks: readonly number[]): number {
  const ways = new Float64Array(limit + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    for (let sum = limit; sum >= rank; sum--) ways[sum] += ways[sum - rank];
  }
  return ways.reduce((all, some) => all + some) / 2 ** ranks.length;
}

/** P(Z > z) for z ≥ 0: by its power series near 0, and by Laplace's continued fraction in the tail. */
function normalTail(z: number): number {
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  let value = z;
  if (z < 3) {
    for (let k = 50; k > 0; k--) value = z + (value * z * z) / (2 * k + 1);
    return 0.5 - density * value;
  }
  for (let k = 50; k > 0; k--) value = z + k / value;
  return density / value;
}
