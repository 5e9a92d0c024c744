import type { SolveResponse } from '../../contract/api.js';

/** The best objective against time: a step at each point, and no plan before the first. */
export type Curve = readonly (readonly [seconds: number, objective: number])[];

/** Shares of a run's time at which a thinned curve is still exact: even ones, and closer ones early on. */
const CHECKPOINTS = [
  ...Array.from({ length: 30 }, (_, k) => (k + 1) / 30),
  ...Array.from({ length: 32 }, (_, k) => 0.2 * 0.85 ** k),
];
export const MOST_CURVE_POINTS = CHECKPOINTS.length + 2;

/** From the first plan in the trace to the run's best. Empty without a plan. */
export function curveOf({ trace, objective: best, stats }: SolveResponse): Curve {
  if (best === null) return [];
  const bestAt = stats.secondsToBest ?? stats.seconds;
  const points: [number, number][] = [];
  for (const { seconds, objective } of trace) {
    if (objective === null || objective <= best || seconds > bestAt) continue;
    if (objective < (points.at(-1)?.[1] ?? Infinity)) points.push([seconds, objective]);
  }
  // The trace of a long search is a sample, which may miss the moment of the best plan.
  points.push([bestAt, best]);
  if (points.length <= MOST_CURVE_POINTS) return points;
  const kept = new Set(CHECKPOINTS.map((share) => stepAt(points, share * stats.seconds)));
  return points.filter((_, index) => index === 0 || index === points.length - 1 || kept.has(index));
}

/** Null while there is no plan. */
export function objectiveAt(curve: Curve, seconds: number): number | null {
  return curve[stepAt(curve, seconds)]?.[1] ?? null;
}

function stepAt(curve: Curve, seconds: number): number {
  return curve.findLastIndex(([at]) => at <= seconds);
}
