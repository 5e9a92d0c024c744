// What every plot shares: its title, legend and notes, the look of each series, and the axis of GAP.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { printable } from '../../../printable.js';
import type { ScoredRun } from '../summary.js';

/** The runs of each line, by the name of its algorithm or solver. */
export type Series = ReadonlyMap<string, readonly ScoredRun[]>;

export interface Frame {
  readonly title: string;
  /** For a screen reader. No text of the user's: linkedom does not escape an attribute as XML needs. */
  readonly description: string;
  readonly series: Series;
  readonly notes: readonly string[];
  readonly x: Plot.ScaleOptions;
  readonly y: Plot.ScaleOptions;
  readonly marks: Plot.Markish[];
}

/** The colours are Okabe and Ito's, which the colour-blind can tell apart. */
const LOOKS = new Map<string, readonly [colour: string, symbol: Plot.SymbolType]>([
  ['steepest-descent', ['#0072b2', 'circle']],
  ['next-descent', ['#009e73', 'square']],
  ['tabu-search', ['#d55e00', 'triangle']],
  ['evolutionary', ['#cc79a7', 'star']],
  ['blind', ['#777777', 'diamond']],
  ['auto', ['#000000', 'cross']],
  ['mip', ['#56b4e9', 'wye']],
  ['hybrid', ['#0072b2', 'circle']],
  ['glpk', ['#e69f00', 'square']],
]);
const WIDTH = 620;
const MARGIN_LEFT = 60;
const LINE = 17;
/** GAP spans orders of magnitude and reaches 0: its axis is linear up to about this many per cent, then logarithmic. */
const LINEAR_GAP = 0.01;

export const X_LABEL = { labelAnchor: 'center', labelArrow: 'none', labelOffset: 38 } as const;

/** A standalone SVG. */
export function draw({ title, description, series, notes, x, y, marks }: Frame): string {
  const entries = legendOf(series);
  const marginTop = 62 + LINE * entries[entries.length - 1].row;
  const marginBottom = 52 + LINE * notes.length;
  const svg: { outerHTML: string; setAttribute(name: string, value: string): void } = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: WIDTH,
    height: 290 + marginTop + marginBottom,
    marginTop,
    marginLeft: MARGIN_LEFT,
    marginBottom,
    ariaLabel: description,
    x,
    y: { labelOffset: 50, labelAnchor: 'center', labelArrow: 'none', grid: true, insetBottom: 8, ...y },
    marks: [
      caption(printable(title), { frameAnchor: 'top-left', dy: 8 - marginTop, fontSize: 14, fontWeight: 'bold' }),
      // Plot's own legends are HTML, which a file of SVG cannot hold.
      entries.map(({ name, label, left, row }) => {
        const place = { frameAnchor: 'top-left', dy: 40 - marginTop + LINE * row } as const;
        return [
          Plot.dot([0], { ...place, dx: left + 5, ...markerOf(name) }),
          caption(label, { ...place, dx: left + 14, lineAnchor: 'middle' }),
        ];
      }),
      notes.map((note, k) =>
        caption(note, { frameAnchor: 'bottom-left', dy: 60 + LINE * k, fontSize: 11, fill: '#666' }),
      ),
      ...marks,
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'background: white; color: #222; font-size: 12px');
  return svg.outerHTML;
}

export function colourOf(name: string): string {
  return LOOKS.get(name)?.[0] ?? 'black';
}

export function markerOf(name: string): Plot.DotOptions {
  return { fill: colourOf(name), symbol: LOOKS.get(name)?.[1] ?? 'circle', r: 4 };
}

export function linearAxis(label: string, values: readonly number[]): Plot.ScaleOptions {
  return { label, domain: [Math.min(0, ...values), Math.max(LINEAR_GAP, ...values)], nice: true };
}

export function gapAxis(label: string, values: readonly number[]): Plot.ScaleOptions {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (high - low < 10 * LINEAR_GAP || high < 5 * low) return linearAxis(label, values);
  const steps = high > 500 * Math.max(low, LINEAR_GAP) ? [1] : [1, 3];
  const marks = Array.from({ length: 12 }, (_, index) => steps.map((step) => Number(`${step}e${index - 2}`))).flat();
  const bottom = marks.findLast((mark) => mark <= low) ?? Math.min(0, low);
  const top = marks.find((mark) => mark >= high && mark < 3 * high) ?? high;
  const ticks = [...marks.map((mark) => -mark), 0, ...marks].filter((tick) => tick >= bottom && tick <= top);
  return { label, type: 'symlog', constant: LINEAR_GAP, domain: [bottom, top], ticks, tickFormat: String };
}

function caption(text: string, options: Plot.TextOptions): Plot.Markish {
  return Plot.text([text], { textAnchor: 'start', ...options });
}

function legendOf(series: Series) {
  let [right, row] = [0, 0];
  return [...series].map(([name, runs]) => {
    const missed = runs.filter((run) => run.objective === null).length;
    const label = printable(missed > 0 ? `${name} (no plan in ${missed} of ${runs.length})` : name);
    const width = 26 + 6.6 * label.length;
    if (right > 0 && right + width > WIDTH - MARGIN_LEFT) [right, row] = [0, row + 1];
    right += width;
    return { name, label, left: right - width, row };
  });
}
