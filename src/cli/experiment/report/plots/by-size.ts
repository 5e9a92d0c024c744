import * as Plot from '@observablehq/plot';
import { subproblemSize } from '../../experiment.js';
import { groupBy, type Measure, type Spread, summarize } from '../summary.js';
import { colourOf, draw, gapAxis, linearAxis, markerOf, type Series, X_LABEL } from './frame.js';

interface Point extends Spread {
  readonly name: string;
  readonly size: number | null;
}

/** Pixels between the series at one alpha, so that their bars do not hide each other. */
const DODGE = 9;

/** One measure against 1 − alpha, or null where no run has it. */
export function plotBySize(title: string, series: Series, measure: Measure): string | null {
  const sizeOf = ({ alpha }: { alpha: number | null }) => (alpha === null ? null : subproblemSize(alpha));
  const points = [...series].flatMap(([name, runs]) =>
    [...groupBy(runs, sizeOf)].flatMap(([size, own]): Point[] => {
      const spread = summarize(own)[measure];
      return spread ? [{ name, size, ...spread }] : [];
    }),
  );
  const runs = [...series.values()].flat();
  const sizes = [...new Set(runs.flatMap((run) => sizeOf(run) ?? []))].sort((a, b) => a - b);
  if (points.length === 0 || sizes.length === 0) return null;

  const sized = points.filter((point) => point.size !== null);
  const curves = [...groupBy(sized, (point) => point.name).values()];
  const levels = points.filter((point) => point.size === null);
  const drawn = [...sized.flatMap(({ min, max }) => [min, max]), ...levels.map((level) => level.mean)];
  const quantity = measure === 'gap' ? 'GAP' : 'Time to best';
  const missed = runs.filter((run) => run.objective === null).length;
  const key = 'Line: mean. Bar: middle half of the runs. Whisker: all of them.';
  const [least, most] = [sizes[0], sizes[sizes.length - 1]];

  return draw({
    title: `${quantity}: ${title}`,
    description: `${quantity} against 1 − alpha`,
    series,
    notes: [missed > 0 ? `${key} Left out: ${missed} with no plan.` : key],
    x: { type: most >= 8 * least ? 'log' : 'linear', domain: [least, most], inset: 40 },
    y: measure === 'gap' ? gapAxis('GAP (%)', drawn) : linearAxis('Time to best (s)', drawn),
    marks: [
      Plot.axisX(sizes, { tickFormat: String, label: 'Subproblem size, 1 − alpha', ...X_LABEL }),
      levels.map(({ name, mean }) =>
        Plot.ruleY([mean], { stroke: colourOf(name), strokeWidth: 1.5, strokeDasharray: '6 4' }),
      ),
      curves.map((curve, index) => curveMarks(curve, DODGE * (index - (curves.length - 1) / 2))),
    ],
  });
}

function curveMarks(points: readonly Point[], dx: number): Plot.Markish {
  const { name } = points[0];
  const common = { x: 'size', dx, stroke: colourOf(name) };
  return [
    Plot.ruleX(points, { ...common, y1: 'min', y2: 'max', strokeOpacity: 0.6 }),
    Plot.ruleX(points, { ...common, y1: 'lowerQuartile', y2: 'upperQuartile', strokeWidth: 6, strokeOpacity: 0.35 }),
    Plot.line(points, { ...common, y: 'mean', sort: 'size', strokeWidth: 1.75 }),
    Plot.dot(points, { x: 'size', y: 'mean', dx, ...markerOf(name) }),
  ];
}
