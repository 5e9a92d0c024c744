// Distance above the published value against time: a panel for each instance, a line for each solver, both axes logarithmic.
import { above, type Result } from '../result.js';
import { contender } from './tables.js';

const COLUMNS = 4;
const PANEL = { width: 190, height: 150, left: 64, top: 72, gapX: 26, gapY: 56 };
const SECONDS = [0.01, 0.1, 1, 10, 100];
const PERCENTS = [0.001, 0.01, 0.1, 1, 10, 100];
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#555555'];

/** From 0 to 1; values beyond the ticks stay on the edge. */
function place(value: number, ticks: number[]): number {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  return Math.log(Math.min(high, Math.max(low, value)) / low) / Math.log(high / low);
}

const x = (seconds: number) => Math.round(PANEL.width * place(seconds, SECONDS));
const y = (percent: number) => Math.round(PANEL.height * (1 - place(percent, PERCENTS)));
const text = (left: number, top: number, words: string, attributes: string) =>
  `<text x="${left}" y="${top}" ${attributes}>${words.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;

export function plot(all: readonly Result[]): string {
  const results = all.filter(({ suite }) => suite === 'peers');
  if (results.length === 0) throw new Error('The plot needs results of the peers suite');
  const names = [...new Set(results.map(({ name }) => name))];
  const solvers = [...new Set(results.map(contender))];
  const colour = (solver: string) => COLOURS[solvers.indexOf(solver) % COLOURS.length];
  const width = PANEL.left + COLUMNS * (PANEL.width + PANEL.gapX);
  const height = PANEL.top + Math.ceil(names.length / COLUMNS) * (PANEL.height + PANEL.gapY) - 20;

  const panels = names.map((name, k) => {
    const left = PANEL.left + (k % COLUMNS) * (PANEL.width + PANEL.gapX);
    const top = PANEL.top + Math.floor(k / COLUMNS) * (PANEL.height + PANEL.gapY);
    const lines = results
      .filter((result) => result.name === name)
      .map((result) => steps(result, colour(contender(result))));
    const parts = [text(0, -8, name, 'font-weight="bold"'), ...axes(k % COLUMNS === 0), ...lines];
    return `<g transform="translate(${left} ${top})">\n${parts.join('\n')}\n</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    text(PANEL.left, 20, 'Distance above the published value, against time. No line: no plan.', 'font-size="14"'),
    ...solvers.map((solver, k) =>
      text(PANEL.left + 130 * k, 42, `● ${solver}`, `font-size="13" fill="${colour(solver)}"`),
    ),
    ...panels,
    '</svg>\n',
  ].join('\n');
}

function axes(labelled: boolean): string[] {
  const grid = [
    ...SECONDS.map((tick) => `M${x(tick)} 0V${PANEL.height}`),
    ...PERCENTS.map((tick) => `M0 ${y(tick)}H${PANEL.width}`),
  ];
  const edge = (k: number) => (k === 0 ? '≤ ' : k === PERCENTS.length - 1 ? '≥ ' : '');
  return [
    `<path d="${grid.join('')}" stroke="#ddd"/>`,
    ...SECONDS.slice(1).map((tick) => text(x(tick), PANEL.height + 16, `${tick} s`, 'text-anchor="middle"')),
    ...(labelled ? PERCENTS : []).map((tick, k) => text(-6, y(tick) + 4, `${edge(k)}${tick} %`, 'text-anchor="end"')),
  ];
}

/** A dot marks where the run ended. */
function steps({ curve, reference, seconds }: Result, colour: string): string {
  if (curve.length === 0) return '';
  const points = curve.map(([at, objective]) => [x(at), y(100 * (above({ objective, reference }) ?? 0))]);
  const path = points.map(([left, top], k) => (k === 0 ? `M${left} ${top}` : `H${left}V${top}`)).join('');
  return (
    `<path d="${path}H${x(seconds)}" fill="none" stroke="${colour}" stroke-width="2"/>` +
    `<circle cx="${x(seconds)}" cy="${points[points.length - 1][1]}" r="3" fill="${colour}"/>`
  );
}
