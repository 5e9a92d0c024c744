/** Holm's step-down correction of a family of p-values, which come back in the order given. */
export function holm(ps: readonly number[]): number[] {
  const corrected = new Array<number>(ps.length);
  let floor = 0;
  for (const [rank, index] of [...ps.keys()].sort((a, b) => ps[a] - ps[b]).entries()) {
    floor = Math.max(floor, (ps.length - rank) * ps[index]);
    corrected[index] = Math.min(1, floor);
  }
  return corrected;
}
