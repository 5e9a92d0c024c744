import { stringify } from 'csv-stringify/sync';
import { cellsOf, type ScoredSet, type Spread } from './summary.js';

type Row = Record<string, string | number | null>;

export function runsCsv(sets: readonly ScoredSet[]): string {
  return toCsv(
    sets.flatMap(({ instances, runs }) =>
      instances.flatMap(({ name, reference, baseline }) =>
        runs
          .filter((run) => run.instance === name)
          .map(({ set, instance, algorithm, alpha, seed, status, stopReason, objective, lowerBound, gap, stats }) => ({
            ...{ set, instance, algorithm, alpha, seed, status, stopReason, objective, lowerBound },
            gapPercent: gap,
            gapAgainst: reference === null ? 'best-of-study' : 'reference',
            baseline,
            ...stats,
          })),
      ),
    ),
  );
}

export function summaryCsv(sets: readonly ScoredSet[]): string {
  return toCsv(
    sets.flatMap(({ name, runs }) =>
      cellsOf(runs).map(({ algorithm, alpha, size, runs, withoutPlan, gap, secondsToBest, ...counters }) => ({
        ...{ set: name, algorithm, alpha, size, runs, withoutPlan },
        ...columnsOf('gapPercent', gap),
        ...columnsOf('secondsToBest', secondsToBest),
        ...counters,
      })),
    ),
  );
}

function columnsOf(name: string, spread: Spread | null): Row {
  return {
    [`${name}Mean`]: spread?.mean ?? null,
    [`${name}Min`]: spread?.min ?? null,
    [`${name}Q1`]: spread?.lowerQuartile ?? null,
    [`${name}Q3`]: spread?.upperQuartile ?? null,
    [`${name}Max`]: spread?.max ?? null,
  };
}

/** Text that a spreadsheet would run as a formula gets an apostrophe; a negative number stays a number. */
function toCsv(rows: Row[]): string {
  return stringify(rows, {
    header: true,
    bom: true,
    quoted_match: /[;\t\r]/,
    escape_formulas: true,
    cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
}
