import { describe, expect, it } from 'vitest';
import { curveOf, MOST_CURVE_POINTS, objectiveAt } from '../../../src/cli/experiment/curve.js';
import { responseOf } from './support.js';

const curveFrom = (points, objective, secondsToBest) =>
  curveOf(
    responseOf({
      objective,
      trace: points.map(([seconds, objective]) => ({ seconds, objective })),
      stats: { seconds: 30, secondsToBest },
    }),
  );

describe("a run's curve", () => {
  it('has the improvements, and ends at the best plan even where the trace missed that moment', () => {
    const curve = curveFrom(
      [
        [0.1, null],
        [1, 120],
        [2, 120],
        [3, 110],
        [9, 100],
        [30, 100],
      ],
      100,
      7,
    );
    expect(curve).toEqual([
      [1, 120],
      [3, 110],
      [7, 100],
    ]);
    expect([0.5, 1, 6.9, 40].map((seconds) => objectiveAt(curve, seconds))).toEqual([null, 120, 110, 100]);
  });

  it('is empty without a plan', () => {
    expect(curveFrom([[30, null]], null, null)).toEqual([]);
  });

  it('is thinned, but keeps its ends and its value at each thirtieth of the run', () => {
    const points = Array.from({ length: 2000 }, (_, k) => [0.001 + k * 0.0141, 5000 - k]);
    const [bestAt, best] = points.at(-1);
    const curve = curveFrom(points, best, bestAt);
    expect(curve.length).toBeLessThanOrEqual(MOST_CURVE_POINTS);
    expect([curve[0], curve.at(-1)]).toEqual([points[0], points.at(-1)]);
    for (let seconds = 1; seconds <= 30; seconds++)
      expect(objectiveAt(curve, seconds)).toBe(objectiveAt(points, seconds));
  });
});
