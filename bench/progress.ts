// What a row's curves say of the moments before its end.
import type { Curve, Result } from './result.js';

type Curves = Pick<Result, 'curve' | 'bounds'>;

const valueAt = (curve: Curve, seconds: number) => curve.findLast(([at]) => at <= seconds)?.[1];

/** Infinity before the first plan. */
export const objectiveAt = ({ curve }: Curves, seconds: number): number => valueAt(curve, seconds) ?? Infinity;

/** Infinity before the first plan. */
export function gapAt(curves: Curves, seconds: number): number {
  const objective = objectiveAt(curves, seconds);
  if (objective === 0 || objective === Infinity) return objective;
  return 1 - (valueAt(curves.bounds ?? [], seconds) ?? 0) / objective;
}

/** The first moment at which the gap was this small, to a rounding; Infinity if it never was. */
export function secondsToGap(curves: Curves, gap: number): number {
  const moments = [...curves.curve, ...(curves.bounds ?? [])].map(([at]) => at).sort((a, b) => a - b);
  return moments.find((at) => gapAt(curves, at) <= gap + 1e-12) ?? Infinity;
}
