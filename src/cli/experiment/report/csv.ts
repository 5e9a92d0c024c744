// The report's tables. People's scripts read them, so a new column goes at the end.
import { stringify } from 'csv-stringify/sync';
import type { Analysis, Tests } from './analysis.js';
import type { Comparison } from './comparison.js';
import { convergenceOf, isSettled, lateGain } from './convergence.js';
import { meanCurve, timesOf } from './mean-curve.js';
import { byAlgorithm, cellsOf, type ScoredRun, type Spread, summarize, warningCounts } from './summary.js';

type Row = Record<string, string | number | null>;

/** By file name. A table with no rows is an empty file. */
export function csvFiles(analyses: readonly Analysis[]): Record<string, string> {
  const csv = (rowsOf: (analysis: Analysis) => Row[]) => toCsv(analyses.flatMap(rowsOf));
  return {
    'runs.csv': csv(runRows),
    'summary.csv': csv(cellRows),
    'algorithms.csv': csv(algorithmRows),
    'curves.csv': csv(curveRows),
    'tests.csv': csv(testRows),
  };
}

function runRows({ set: { instances, runs } }: Analysis): Row[] {
  const references = new Map(instances.map(({ name, reference }) => [name, reference]));
  return runs.map((run) => {
    const { set, instance, algorithm, alpha, seed, status, stopReason, objective, lowerBound, stats, origin } = run;
    return {
      ...{ set, instance, algorithm, alpha, seed, status, stopReason, objective, lowerBound },
      gapPercent: run.gap,
      gapAgainst: references.get(instance) === null ? 'best-of-study' : 'reference',
      baseline: run.baseline,
      ...stats,
      glpkImprovements: stats.glpkImprovements ?? null,
      subproblemSolver: run.subproblemSolver,
      settled: Number(isSettled(run)),
      lateGainPercent: lateGain(run),
      warnings: run.warnings?.join(' ') ?? null,
      serviceVersion: origin?.serviceVersion ?? null,
      cpu: origin?.machine?.cpu ?? null,
      cores: origin?.machine?.cores ?? null,
      platform: origin?.machine?.platform ?? null,
      node: origin?.machine?.node ?? null,
      runsAtATime: origin?.runsAtATime ?? null,
    };
  });
}

function cellRows({ set }: Analysis): Row[] {
  return cellsOf(set.runs).map(({ algorithm, alpha, size, members }) => ({
    ...{ set: set.name, algorithm, alpha, size },
    ...summaryColumns(members),
  }));
}

function algorithmRows({ set, slices }: Analysis): Row[] {
  return slices.flatMap((slice) =>
    [...byAlgorithm(slice.runs)].map(([algorithm, runs]) => ({ set: set.name, algorithm, ...summaryColumns(runs) })),
  );
}

function summaryColumns(members: readonly ScoredRun[]): Row {
  const { runs, withoutPlan, gap, secondsToBest, subproblemsProven, ...counters } = summarize(members);
  const { settled, lateGain, fullIterations, state } = convergenceOf(members);
  return {
    ...{ runs, withoutPlan },
    ...spreadColumns('gapPercent', gap),
    ...spreadColumns('secondsToBest', secondsToBest),
    ...counters,
    ...{ subproblemSolver: members[0].subproblemSolver, subproblemsProven },
    ...{ fullIterations, settled, lateGainPercent: lateGain, convergence: state, warnings: warningCounts(members) },
  };
}

function spreadColumns(name: string, spread: Spread | null): Row {
  return {
    [`${name}Mean`]: spread?.mean ?? null,
    [`${name}Min`]: spread?.min ?? null,
    [`${name}Q1`]: spread?.lowerQuartile ?? null,
    [`${name}Q3`]: spread?.upperQuartile ?? null,
    [`${name}Max`]: spread?.max ?? null,
  };
}

function curveRows({ set }: Analysis): Row[] {
  const times = timesOf(set.runs);
  return cellsOf(set.runs).flatMap(({ algorithm, alpha, subproblemSolver, members }) =>
    meanCurve(members, times).map(({ gap, ...moment }) => ({
      ...{ set: set.name, algorithm, alpha, subproblemSolver },
      ...moment,
      gapPercentMean: gap,
    })),
  );
}

function testRows({ set, slices, solvers }: Analysis): Row[] {
  const rowsOf = (subproblemSolver: string | null, tests: Tests[]) =>
    tests
      .flatMap(({ gap, secondsToBest }) => [gap, secondsToBest])
      .flatMap((family) =>
        family.map((comparison) => ({ set: set.name, subproblemSolver, ...testColumns(comparison, family.length) })),
      );
  return [
    ...slices.flatMap(({ solver, algorithms, alphas, alphasBySearch }) =>
      rowsOf(solver, [...new Set([algorithms, alphas, ...alphasBySearch.values()])]),
    ),
    ...(solvers ? rowsOf(null, [solvers.overall, solvers.bySearch]) : []),
  ];
}

function testColumns({ bySeed, byInstance, ...comparison }: Comparison, familySize: number): Row {
  return {
    ...comparison,
    familySize,
    ...bySeed,
    instances: byInstance.pairs,
    instancesFirstLower: byInstance.firstLower,
    instancesSecondLower: byInstance.secondLower,
    instancesP: byInstance.p,
    instancesPHolm: byInstance.pHolm,
    instancesBetter: byInstance.better,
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
