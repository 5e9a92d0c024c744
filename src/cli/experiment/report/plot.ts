import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { ALGORITHMS } from '../experiment.js';
import { type Cell, groupBy, type Spread } from './summary.js';

export type Measure = 'gap' | 'secondsToBest';

interface Point extends Spread {
  readonly algorithm: string;
  readonly size: number | null;
}

/** In the order of ALGORITHMS. The colours are Okabe and Ito's, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#009e73', '#d55e00', '#cc79a7', '#777777', '#e69f00', '#56b4e9'];
const SYMBOLS = ['circle', 'square', 'triangle', 'star', 'diamond'] as const;
const WIDTH = 620;
const MARGIN_LEFT = 60;
/** Pixels between the algorithms at one alpha, so that their bars do not hide each other. */
const DODGE = 9;
/** GAP spans orders of magnitude and reaches 0: its axis is linear up to about this many per cent, then logarithmic. */
const LINEAR_GAP = 0.01;

/** A standalone SVG of one measure against 1 − alpha, or null where no run has it. */
export function plotMeasure(title: string, cells: readonly Cell[], measure: Measure): string | null {
  const points = cells.flatMap(({ algorithm, size, [measure]: spread }) =>
    spread ? [{ algorithm, size, ...spread }] : [],
  );
  const sizes = [...new Set(cells.flatMap((cell) => cell.size ?? []))].sort((a, b) => a - b);
  if (points.length === 0 || sizes.length === 0) return null;

  const series = [...groupBy(points, (point) => point.algorithm).values()];
  const curves = series.filter(([first]) => first.size !== null);
  const levels = series.filter(([first]) => first.size === null).flat();
  const drawn = [...curves.flat().flatMap(({ min, max }) => [min, max]), ...levels.map((level) => level.mean)];
  const [quantity, unit] = measure === 'gap' ? ['GAP', '%'] : ['Time to best', 's'];
  const missed = cells.reduce((sum, cell) => sum + cell.withoutPlan, 0);
  const key = 'Line: mean. Bar: middle half of the runs. Whisker: all of them.';

  const svg: { outerHTML: string; setAttribute(name: string, value: string): void } = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: WIDTH,
    height: 420,
    marginTop: 68,
    marginLeft: MARGIN_LEFT,
    marginBottom: 64,
    // Not the title: linkedom does not escape an attribute as XML needs.
    ariaLabel: `${quantity} against 1 − alpha`,
    x: { type: sizes[sizes.length - 1] > 8 * sizes[0] ? 'log' : 'linear', domain: extentOf(sizes), inset: 40 },
    y: {
      label: `${quantity} (${unit})`,
      labelOffset: 50,
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      ...axisFor(measure, drawn),
    },
    marks: [
      Plot.axisX(sizes, {
        tickFormat: String,
        label: 'Subproblem size, 1 − alpha',
        labelAnchor: 'center',
        labelArrow: 'none',
        labelOffset: 38,
      }),
      caption(`${quantity}: ${title}`, { frameAnchor: 'top-left', dy: -60, fontSize: 14, fontWeight: 'bold' }),
      caption(missed > 0 ? `${key} Left out: ${missed} with no plan.` : key, {
        frameAnchor: 'bottom-left',
        dy: 58,
        fontSize: 11,
        fill: '#666',
      }),
      legend(series.map(([first]) => first)),
      levels.map(({ algorithm, mean }) =>
        Plot.ruleY([mean], { stroke: colourOf(algorithm), strokeWidth: 1.5, strokeDasharray: '6 4' }),
      ),
      curves.map((curve, index) => curveMarks(curve, DODGE * (index - (curves.length - 1) / 2))),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'background: white; color: #222; font-size: 12px');
  return svg.outerHTML;
}

function colourOf(algorithm: string): string {
  return COLOURS[ALGORITHMS.indexOf(algorithm)] ?? 'black';
}

function markerOf(algorithm: string): Plot.DotOptions {
  return { fill: colourOf(algorithm), symbol: SYMBOLS[ALGORITHMS.indexOf(algorithm)] ?? 'circle', r: 4 };
}

function extentOf(values: readonly number[]): [number, number] {
  return [Math.min(...values), Math.max(...values)];
}

function axisFor(measure: Measure, values: readonly number[]): Plot.ScaleOptions {
  const [low, high] = extentOf([0, LINEAR_GAP, ...values]);
  if (measure !== 'gap' || high - low < 10 * LINEAR_GAP) return { domain: [low, high], nice: true, insetBottom: 8 };
  const steps = high - low > 5 ? [1] : [1, 3];
  const marks = Array.from({ length: 12 }, (_, index) => steps.map((step) => Number(`${step}e${index - 2}`))).flat();
  const top = marks.find((mark) => mark >= high && mark < 3 * high) ?? high;
  const ticks = [...marks.map((mark) => -mark), 0, ...marks].filter((tick) => tick >= low && tick <= top);
  return { type: 'symlog', constant: LINEAR_GAP, domain: [low, top], ticks, tickFormat: String, insetBottom: 8 };
}

function curveMarks(points: readonly Point[], dx: number): Plot.Markish {
  const { algorithm } = points[0];
  const common = { x: 'size', dx, stroke: colourOf(algorithm) };
  return [
    Plot.ruleX(points, { ...common, y1: 'min', y2: 'max', strokeOpacity: 0.6 }),
    Plot.ruleX(points, { ...common, y1: 'lowerQuartile', y2: 'upperQuartile', strokeWidth: 6, strokeOpacity: 0.35 }),
    Plot.line(points, { ...common, y: 'mean', strokeWidth: 1.75 }),
    Plot.dot(points, { x: 'size', y: 'mean', dx, ...markerOf(algorithm) }),
  ];
}

function caption(text: string, options: Plot.TextOptions): Plot.Markish {
  return Plot.text([text], { textAnchor: 'start', ...options });
}

/** Plot's own legends are HTML, which a file of SVG cannot hold. */
function legend(series: readonly Point[]): Plot.Markish {
  let left = 0;
  return series.map(({ algorithm, size }) => {
    const place = { frameAnchor: 'top-left', dx: left, dy: -26 } as const;
    left += 32 + 6.4 * algorithm.length;
    return [
      size === null
        ? caption('╍', { ...place, lineAnchor: 'middle', fontSize: 16, fill: colourOf(algorithm) })
        : Plot.dot([0], { ...place, dx: place.dx + 5, ...markerOf(algorithm) }),
      caption(algorithm, { ...place, dx: place.dx + 14, lineAnchor: 'middle' }),
    ];
  });
}
