import * as Plot from '@observablehq/plot';
import { type Moment, meanCurve } from '../mean-curve.js';
import { count } from '../words.js';
import { colourOf, draw, gapAxis, markerOf, type Series, X_LABEL } from './frame.js';

/** Steps between the markers on a line. */
const MARKER_STRIDE = 12;

/** Mean GAP against time, or null where no run has a curve with a GAP. */
export function plotByTime(title: string, series: Series, times: readonly number[]): string | null {
  const lines = [...series].map(([name, runs]) => ({ name, moments: fromHalfway(meanCurve(runs, times)) }));
  const all = lines.flatMap((line) => line.moments);
  if (all.length === 0) return null;
  const end = times[times.length - 1];
  const untraced = [...series.values()].flat().filter((run) => !run.curve).length;

  return draw({
    title: `Convergence: ${title}`,
    description: 'Mean GAP against time',
    series,
    notes: [
      'Mean GAP of the best plan so far. Shaded: the last third of the time.',
      ...(all.every(isWhole) ? [] : ['Dotted: some runs have no plan yet, and the mean is of the others.']),
      ...(untraced > 0 ? [`Left out: ${count(untraced, 'run')} with no recorded curve.`] : []),
    ],
    x: { domain: [0, end], label: 'Time (s)', ...X_LABEL },
    y: gapAxis(
      'Mean GAP (%)',
      all.flatMap((moment) => moment.gap ?? []),
    ),
    marks: [
      Plot.rectX([0], { x1: (2 / 3) * end, x2: end, fill: '#000', fillOpacity: 0.04 }),
      lines.map(({ name, moments }, index) => {
        const common = { x: 'seconds', y: 'gap', stroke: colourOf(name), strokeWidth: 1.75 };
        // Each line's markers are offset, so that lines that coincide still show.
        const marked = moments.toReversed().filter((_, k) => k % MARKER_STRIDE === (2 * index) % MARKER_STRIDE);
        return [
          Plot.line(
            moments.filter((moment, k) => !isWhole(moments[k - 1] ?? moment)),
            { ...common, strokeDasharray: '1 4' },
          ),
          Plot.line(moments.filter(isWhole), common),
          Plot.dot(marked.length > 0 ? marked : moments.slice(-1), { x: 'seconds', y: 'gap', ...markerOf(name) }),
        ];
      }),
    ],
  });
}

function isWhole({ runs, withPlan }: Moment): boolean {
  return withPlan === runs;
}

/** From when half the runs that ever find a plan have one: a mean of the first few says little of the rest. */
function fromHalfway(moments: readonly Moment[]): Moment[] {
  return moments.filter(({ withPlan }) => withPlan > 0 && 2 * withPlan >= moments[moments.length - 1].withPlan);
}
