import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { above, type Result } from '../result.js';
import { contender } from './tables.js';

const COLUMNS = 4;
const SECONDS = [0.01, 100];
const PERCENTS = [0.001, 100];
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#555555'];

/** An SVG of the peers suite: a panel for each instance, and a line for each solver that ends in a dot. */
export function plot(all: readonly Result[]): string {
  const results = all.filter(({ suite }) => suite === 'peers');
  if (results.length === 0) throw new Error('The plot needs results of the peers suite');
  const names = [...new Set(results.map(({ name }) => name))];
  const solvers = [...new Set(results.map(contender))];
  const panel = (name: string) => ({
    fx: names.indexOf(name) % COLUMNS,
    fy: Math.floor(names.indexOf(name) / COLUMNS),
  });

  const curves = results.map((result, run) => {
    const { curve, reference, seconds, name } = result;
    const ended = curve.slice(-1).map(([, objective]) => [seconds, objective]);
    return [...curve, ...ended].map(([x, objective]) => {
      const y = Math.max(PERCENTS[0], 100 * (above({ objective, reference }) ?? 0));
      return { ...panel(name), x, y, run, solver: contender(result) };
    });
  });
  const channels = { x: 'x', y: 'y', fx: 'fx', fy: 'fy' };
  const corner = { frameAnchor: 'top-left', textAnchor: 'start', fx: 'fx', fy: 'fy', text: 'text' } as const;
  const heading = (text: string, options: Plot.TextOptions) =>
    Plot.text([{ fx: 0, fy: 0, text }], { ...corner, fontSize: 14, ...options });
  const edge = (percent: number) => (percent <= PERCENTS[0] ? '≤ ' : percent >= PERCENTS[1] ? '≥ ' : '');

  const svg: { outerHTML: string; setAttribute(name: string, value: string): void } = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 940,
    height: 100 + 190 * Math.ceil(names.length / COLUMNS),
    marginTop: 80,
    marginLeft: 72,
    style: { background: 'white', color: '#222', fontSize: '11px' },
    x: {
      type: 'log',
      domain: SECONDS,
      clamp: true,
      grid: true,
      label: null,
      ticks: [0.1, 1, 10, 100],
      tickFormat: (x) => `${x} s`,
    },
    y: {
      type: 'log',
      domain: PERCENTS,
      clamp: true,
      grid: true,
      label: null,
      ticks: [0.001, 0.01, 0.1, 1, 10, 100],
      tickFormat: (y) => `${edge(y)}${y} %`,
    },
    fx: { axis: null },
    fy: { axis: null, padding: 0.2 },
    color: { domain: solvers, range: COLOURS },
    marks: [
      heading('Distance above the published value, against time. No line: no plan.', { dy: -72 }),
      solvers.map((solver, k) => heading(`● ${solver}`, { dx: 140 * k, dy: -48, fill: () => solver })),
      Plot.text(
        names.map((name) => ({ ...panel(name), text: name })),
        { ...corner, dy: -18, fontWeight: 'bold' },
      ),
      Plot.line(curves.flat(), { ...channels, z: 'run', stroke: 'solver', curve: 'step-after', strokeWidth: 2 }),
      Plot.dot(
        curves.flatMap((curve) => curve.slice(-1)),
        { ...channels, fill: 'solver' },
      ),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
