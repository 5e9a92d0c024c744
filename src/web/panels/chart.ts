import { scaleLinear } from 'd3-scale';
import type { TraceEntry } from '../../contract/api.js';
import { byId, fill, svg } from '../dom.js';
import { isSolving, type Store } from '../planning/store.js';

const HEIGHT = 132;
const MARGIN = { top: 8, right: 14, bottom: 20, left: 52 };
const TICK_MS = 250;
const SERIES = ['lowerBound', 'objective'] as const;
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 5 });

/** The best cost and the bound over time. */
export function mountChart(store: Store): void {
  const holder = byId('chart');
  let heardAt = 0;
  const draw = () => {
    const { trace } = store.state.progress;
    // While the server is silent the lines run on, since its last figures still hold.
    const silence = isSolving(store.state) ? (performance.now() - heardAt) / 1000 : 0;
    fill(holder, plot(trace, (trace.at(-1)?.seconds ?? 0) + silence, holder.clientWidth));
  };
  store.watch(
    ({ progress }) => [progress.trace],
    () => {
      heardAt = performance.now();
      draw();
    },
  );
  new ResizeObserver(draw).observe(holder);
  setInterval(() => isSolving(store.state) && draw(), TICK_MS);
}

/** The first plans and bounds are far off, so the axis covers the last ones and a few gaps either side. */
export function costRange(trace: readonly TraceEntry[]): [number, number] | null {
  const last = trace.at(-1);
  const high = last?.objective ?? last?.lowerBound ?? null;
  if (high === null) return null;
  const low = last?.lowerBound ?? high;
  const reach = 3 * Math.max(high - low, 0.01 * high) || 1;
  const values = trace.flatMap((entry) => SERIES.flatMap((series) => entry[series] ?? []));
  const from = values.reduce((least, value) => Math.min(least, Math.max(value, low - reach)), low);
  const to = values.reduce((most, value) => Math.max(most, Math.min(value, high + reach)), high);
  const padding = 0.06 * Math.max(to - from, reach / 10);
  return [Math.max(0, from - padding), to + padding];
}

function plot(trace: readonly TraceEntry[], until: number, width: number): SVGElement | string {
  const range = costRange(trace);
  if (!range) return 'No figures yet';
  const right = width - MARGIN.right;
  const bottom = HEIGHT - MARGIN.bottom;
  const x = scaleLinear([0, until || 1], [MARGIN.left, right]);
  const y = scaleLinear(range, [bottom, MARGIN.top]);
  const rules = y
    .ticks(3)
    .flatMap((value) => [
      svg('line', { x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
      svg('text', { x: MARGIN.left - 6, y: y(value) + 4, 'text-anchor': 'end' }, short.format(value)),
    ]);
  const times = x
    .ticks(4)
    .map((time) => svg('text', { x: x(time), y: HEIGHT - 4, 'text-anchor': 'middle' }, `${time} s`));
  const lines = SERIES.map((series) => {
    let d = '';
    for (const { seconds, [series]: value } of trace) {
      if (value === null) continue;
      const level = Math.max(-HEIGHT, Math.min(2 * HEIGHT, y(value)));
      d += d ? `H${x(seconds)}V${level}` : `M${x(seconds)} ${level}`;
    }
    return svg('path', { class: series, d: d && `${d}H${right}` });
  });
  // A nested <svg> clips what lies outside the range.
  const clipped = svg('svg', { width, height: bottom }, ...lines);
  const label = 'Best cost and lower bound over time';
  return svg('svg', { width, height: HEIGHT, role: 'img', 'aria-label': label }, ...rules, ...times, clipped);
}
