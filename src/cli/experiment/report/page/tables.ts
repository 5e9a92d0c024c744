import { type Run, subproblemSize } from '../../experiment.js';
import { support } from '../advice.js';
import { leading, type Slice } from '../analysis.js';
import { convergenceOf } from '../convergence.js';
import { recommend } from '../recommend.js';
import {
  byAlgorithm,
  cellsOf,
  groupBy,
  type ScoredInstance,
  type ScoredRun,
  type Spread,
  summarize,
} from '../summary.js';
import { fixed } from '../words.js';
import { type Content, html, type Markup, table } from './markup.js';

function flagged(amount: number): Content {
  return amount > 0 ? html`<mark>${amount}</mark>` : 0;
}

function range(spread: Spread | null, digits: number): string | null {
  return spread && `${fixed(spread.min, digits)} to ${fixed(spread.max, digits)}`;
}

export function algorithmTable(runs: readonly ScoredRun[]): Markup {
  const alphas = [...new Set(runs.flatMap((run) => run.alpha ?? []))].sort((a, b) => b - a);
  const sizes = alphas.map((alpha) => String(subproblemSize(alpha)));
  return table(
    ['Algorithm', ...sizes, 'All', 'No plan', 'Time to best (s)', 'Full iterations', 'Settled', 'Late gain', 'State'],
    [...byAlgorithm(runs)].map(([algorithm, own]) => {
      const { gap, withoutPlan, secondsToBest } = summarize(own);
      const { fullIterations, settled, lateGain, state } = convergenceOf(own);
      return [
        algorithm,
        ...alphas.map((alpha) => fixed(summarize(own.filter((run) => run.alpha === alpha)).gap?.mean, 3)),
        fixed(gap?.mean, 3),
        flagged(withoutPlan),
        fixed(secondsToBest?.mean, 2),
        fixed(fullIterations, 1),
        `${settled} of ${own.length}`,
        fixed(lateGain, 3),
        state === 'converged' ? state : html`<mark>${state}</mark>`,
      ];
    }),
  );
}

export function summaryTable(runs: readonly ScoredRun[]): Markup {
  const cells = cellsOf(runs);
  return table(
    [
      'Algorithm',
      '1 − alpha',
      'Runs',
      'No plan',
      'GAP (%)',
      'GAP range',
      'Time to best (s)',
      'Time range',
      'Subproblems',
      'Repairs',
      'Restarts',
      'Settled',
    ],
    cells.map((cell, index) => [
      cell.algorithm === cells[index - 1]?.algorithm ? '' : html`<b>${cell.algorithm}</b>`,
      cell.size,
      cell.runs,
      flagged(cell.withoutPlan),
      fixed(cell.gap?.mean, 3),
      range(cell.gap, 3),
      fixed(cell.secondsToBest?.mean, 2),
      range(cell.secondsToBest, 2),
      fixed(cell.subproblems, 1),
      fixed(cell.repairs, 1),
      fixed(cell.restarts, 1),
      convergenceOf(cell.members).settled,
    ]),
  );
}

export function recommendationTable({ runs, alphasBySearch }: Slice): Markup | null {
  if (convergenceOf(leading(runs).runs).state === 'barely moved') return null;
  const rows = [...alphasBySearch].flatMap(([algorithm, tests]): Content[][] => {
    const own = runs.filter((run) => run.algorithm === algorithm);
    const best = recommend(own);
    if (!best) return [];
    if (convergenceOf(own).state === 'barely moved')
      return [[algorithm, 'none: it barely moved', null, null, null, null]];
    const words = html`<span class="prose">${support(best, tests)}</span>`;
    return [
      [algorithm, best.alpha, subproblemSize(best.alpha), fixed(best.gap, 3), fixed(best.secondsToBest, 2), words],
    ];
  });
  const headers = ['Algorithm', 'Best alpha', '1 − alpha', 'GAP (%)', 'Time to best (s)', 'Paired tests'];
  return rows.length > 0 ? table(headers, rows, headers.length) : null;
}

/** A row for each search and alpha, with each figure for one solver beside that for the other. */
export function solverTable(runs: readonly ScoredRun[]): Markup | null {
  const rows = [...groupBy(cellsOf(runs), (cell) => `${cell.algorithm} ${cell.alpha}`).values()];
  if (rows.length === 0) return null;
  const figures = ['No plan', 'GAP (%)', 'To best (s)', 'Subproblems', 'Proven'];
  return table(
    [
      'Search',
      '1 − alpha',
      'Runs',
      ...figures.flatMap((name) => rows[0].map((cell) => html`${name}<br>${cell.subproblemSolver}`)),
    ],
    rows.map((cells, index) => [
      cells[0].algorithm === rows[index - 1]?.[0].algorithm ? '' : html`<b>${cells[0].algorithm}</b>`,
      cells[0].size,
      cells[0].runs,
      ...cells.map((cell) => flagged(cell.withoutPlan)),
      ...cells.map((cell) => fixed(cell.gap?.mean, 3)),
      ...cells.map((cell) => fixed(cell.secondsToBest?.mean, 2)),
      ...cells.map((cell) => fixed(cell.subproblems, 1)),
      ...cells.map((cell) => fixed(cell.subproblemsProven, 1)),
    ]),
  );
}

export function originTable(runs: readonly Run[]): Markup {
  const describe = ({ origin }: Run): Content[] => {
    if (!origin) return ['not recorded in version 1 of the results file', null, null, null, null];
    const { machine, serviceVersion, runsAtATime } = origin;
    const name = machine
      ? `${machine.cpu}, ${machine.platform}`
      : 'a server, which tells neither its machine nor its version';
    return [name, serviceVersion, machine?.node ?? null, machine?.cores ?? null, runsAtATime];
  };
  const groups = groupBy(runs, (run) => JSON.stringify(describe(run)));
  return table(
    ['Machine', 'cflp', 'Node', 'Cores', 'Runs at a time', 'Runs'],
    [...groups.values()].map((own) => [...describe(own[0]), own.length]),
  );
}

/** The paper's table: a row for each instance and alpha, and GAP and time to best for each algorithm. */
export function instanceTable(runs: readonly ScoredRun[]): Markup {
  const algorithms = [...byAlgorithm(runs).keys()];
  const rows = [...groupBy(runs, (run) => run.instance)].flatMap(([instance, own]) =>
    [...groupBy(cellsOf(own), (cell) => cell.size)].map(([size, cells], index) => [
      index === 0 ? html`<b>${instance}</b>` : '',
      size,
      ...algorithms.map((algorithm) => {
        const cell = cells.find((candidate) => candidate.algorithm === algorithm);
        if (!cell) return null;
        const missed = cell.withoutPlan > 0 ? html`<mark>${cell.withoutPlan} of ${cell.runs} no plan</mark> ` : null;
        const seconds = fixed(cell.secondsToBest?.mean, 2);
        return html`${missed}${fixed(cell.gap?.mean, 3)} ${seconds && html`<small>${seconds} s</small>`}`;
      }),
    ]),
  );
  return table(['Instance', '1 − alpha', ...algorithms], rows);
}

export function baselineTable(instances: readonly ScoredInstance[]): Markup {
  const amount = (value: number | null) => value?.toLocaleString('en-US', { maximumSignificantDigits: 11 }) ?? null;
  return table(
    ['Instance', 'GAP is against', 'Reference', 'Best plan of the study'],
    instances.map(({ name, reference, best, baseline }) => {
      const source = reference === null ? 'the best plan of the study' : 'the reference';
      const against =
        best === null ? 'nothing: no run has a plan' : baseline === 0 ? `nothing: ${source} is 0` : source;
      return [name, against, amount(reference), amount(best)];
    }),
    2,
  );
}
