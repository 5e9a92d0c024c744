import { subproblemSize } from '../experiment.js';
import { html, type Markup, table } from './markup.js';
import { recommend } from './recommend.js';
import { cellsOf, groupBy, type ScoredSet, type Spread } from './summary.js';

export function fixed(value: number | undefined, digits: number): string | null {
  return value === undefined ? null : value.toFixed(digits).replace(/^-(?=[0.]*$)/, '');
}

function range(spread: Spread | null, digits: number): string | null {
  return spread && `${fixed(spread.min, digits)} to ${fixed(spread.max, digits)}`;
}

export function summaryTable({ runs }: ScoredSet): Markup {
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
    ],
    cells.map((cell, index) => [
      cell.algorithm === cells[index - 1]?.algorithm ? '' : html`<b>${cell.algorithm}</b>`,
      cell.size,
      cell.runs,
      cell.withoutPlan > 0 ? html`<mark>${cell.withoutPlan}</mark>` : 0,
      fixed(cell.gap?.mean, 3),
      range(cell.gap, 3),
      fixed(cell.secondsToBest?.mean, 2),
      range(cell.secondsToBest, 2),
      fixed(cell.subproblems, 1),
      fixed(cell.repairs, 1),
      fixed(cell.restarts, 1),
    ]),
  );
}

export function recommendationTable({ runs }: ScoredSet): Markup | null {
  const rows = [...groupBy(cellsOf(runs), (cell) => cell.algorithm).keys()].flatMap((algorithm) => {
    const best = recommend(runs.filter((run) => run.algorithm === algorithm));
    if (!best) return [];
    return [[algorithm, best.alpha, subproblemSize(best.alpha), fixed(best.gap, 3), fixed(best.secondsToBest, 2)]];
  });
  return rows.length > 0 ? table(['Algorithm', 'Best alpha', '1 − alpha', 'GAP (%)', 'Time to best (s)'], rows) : null;
}

/** The paper's table: a row for each instance and alpha, and GAP and time to best for each algorithm. */
export function instanceTable({ runs }: ScoredSet): Markup {
  const algorithms = [...new Set(cellsOf(runs).map((cell) => cell.algorithm))];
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

export function baselineTable({ instances }: ScoredSet): Markup {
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
