import { above, type Result } from '../result.js';
import type { BenchSet } from '../set.js';
import { SUITES } from '../suites.js';
import * as on from '../targets.js';
import { glpkLines } from './glpk.js';

const FIGURES = [on.meanAbove, on.worstAbove, on.meanGap, on.worstGap, on.meanTime, on.firstPlan, on.peakMemory];

const WIDEST_GAPS = 15;

const title = ({ suite, set, name }: Result) => `${suite}/${set}/${name}`;
const shown = (value: number | null, format: (value: number) => string) => (value === null ? '–' : format(value));
const table = (lines: string[][]) =>
  lines.length === 0
    ? ''
    : [lines[0], lines[0].map(() => '---'), ...lines.slice(1)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** A row that was run again with the same settings counts once, as its last run. */
export function latest(results: readonly Result[]): Result[] {
  const key = (result: Result) => `${title(result)} ${result.changed} ${result.settings.seed ?? 1}`;
  return [...new Map(results.map((result) => [key(result), result])).values()];
}

export function progressLine(result: Result): string {
  const figures = [
    result.status.padEnd(10),
    shown(result.objective, (value) => value.toFixed(2)).padStart(14),
    `open ${String(result.open ?? '–').padEnd(4)}`,
    `above ${shown(above(result), on.percent).padEnd(10)}`,
    `gap ${shown(result.gap, on.percent).padEnd(10)}`,
    `time ${on.time(result.seconds).padEnd(9)}`,
    `first ${shown(result.curve[0]?.[0] ?? null, on.time).padEnd(9)}`,
    `best ${shown(result.curve.at(-1)?.[0] ?? null, on.time).padEnd(9)}`,
    `memory ${shown(result.peakMegabytes ?? null, on.peakMemory.format)}`,
  ];
  return [`${title(result).padEnd(44)} ${figures.join(' ')}`, ...result.faults.map((fault) => `  FAULT ${fault}`)].join(
    '\n',
  );
}

/** Markdown: a line for each set, the widest gaps, the peers row by row and what GLPK earns, then notes and faults. */
export function report(results: readonly Result[]): string {
  const lines = Object.entries(SUITES).flatMap(([suite, sets]) => {
    const inSuite = results.filter((result) => result.suite === suite);
    const variants = [...new Set(inSuite.map(({ changed }) => changed))];
    return sets.flatMap((set) => variants.flatMap((changed) => setLine(suite, set, changed, inSuite)));
  });
  const header = ['set', 'limit', 'rows', 'proven', ...FIGURES.map(({ label }) => label), 'target', 'result'];
  const faults = results.flatMap((result) => result.faults.map((fault) => `- FAULT ${title(result)}: ${fault}`));
  const verdict =
    faults.length > 0 ? faults.join('\n') : 'No false bound, wrong plan, false infeasible or late answer.';
  return [
    table([header, ...lines]),
    widestGaps(results),
    peerTable(results),
    table(glpkLines(results)),
    notes(results),
    verdict,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function setLine(suite: string, set: BenchSet, changed: string, inSuite: readonly Result[]): string[][] {
  const siblings = (name: string) => inSuite.filter((result) => result.set === name && result.changed === changed);
  const parts = (set.combines ?? [set.name]).map(siblings);
  if (parts.some((part) => part.length === 0)) return [];
  const results = parts.flat();
  const size = parts.reduce((sum, part) => sum + part[0].setSize, 0);
  const rows = new Set(results.map(title)).size;

  const judged = set.targets.map(({ figure, atMost }) => {
    const value = figure.of(results, siblings);
    const measured = FIGURES.includes(figure) ? '' : ` (${shown(value, figure.format)})`;
    return {
      value,
      missed: value !== null && value > atMost,
      text: `${figure.label} ≤ ${figure.format(atMost)}${measured}`,
      figure,
    };
  });
  const missed = judged.filter((target) => target.missed).map(({ figure }) => figure.label);
  let outcome = 'met';
  if (results.some(({ faults }) => faults.length > 0)) outcome = 'FAULT';
  else if (judged.length === 0) outcome = '–';
  else if (changed) outcome = 'not judged';
  else if (missed.length > 0) outcome = `missed: ${missed.join(', ')}`;
  else if (judged.some(({ value }) => value === null)) outcome = 'not judged';
  else if (rows < size) outcome = 'met on these rows';

  return [
    [
      `${suite}, ${set.name}${changed && ` (${changed})`}`,
      on.time(results[0].settings.timeLimitSeconds),
      rows < size ? `${rows} of ${size}` : String(rows),
      `${results.filter(on.isProven).length}/${results.length}`,
      ...FIGURES.map((figure) => shown(figure.of(results, siblings), figure.format)),
      judged.map(({ text }) => text).join('; ') || '–',
      outcome,
    ],
  ];
}

function widestGaps(all: readonly Result[]): string {
  const width = ({ gap }: Result) => gap ?? Number.MAX_VALUE;
  const lines = all
    .filter(({ suite, set }) => SUITES[suite]?.find(({ name }) => name === set)?.ranked)
    .sort((a, b) => width(b) - width(a))
    .slice(0, WIDEST_GAPS)
    .map((result) => [
      title(result),
      on.percent(result.gap ?? Infinity),
      String(result.open ?? '–'),
      shown(result.curve[0]?.[0] ?? null, on.time),
      shown(result.curve.at(-1)?.[0] ?? null, on.time),
    ]);
  return lines.length === 0 ? '' : table([['widest gaps', 'gap', 'open', 'first plan', 'best plan'], ...lines]);
}

/** The solver and its limit, which name a column of the peers' table and a line of their plot. */
export const contender = ({ set, settings }: Result): string => `${set}, ${on.time(settings.timeLimitSeconds)}`;

function peerTable(all: readonly Result[]): string {
  const results = all.filter(({ suite }) => suite === 'peers');
  if (results.length === 0) return '';
  const columns = [...new Set(results.map(contender))];
  const lines = [...new Set(results.map(({ name }) => name))].map((name) => {
    const cell = (column: string) => results.filter((result) => result.name === name && contender(result) === column);
    return [
      name,
      ...columns.map((column) =>
        shown(
          on.meanAbove.of(cell(column), () => []),
          on.percent,
        ),
      ),
    ];
  });
  return table([['above the published value', ...columns], ...lines]);
}

function notes(results: readonly Result[]): string {
  const noteOn = ({ suite, reference, note }: Result) => {
    if (reference?.kind === 'unproven') return 'the reference is the best plan of HiGHS, which has no proof';
    return suite === 'tight' && reference === null ? 'HiGHS found no plan, so there is no reference' : note;
  };
  return results
    .filter(noteOn)
    .map((result) => `- ${title(result)}: ${noteOn(result)}`)
    .join('\n');
}
