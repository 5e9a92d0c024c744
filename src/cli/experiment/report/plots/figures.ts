// Which plots a set gets.
import { leading, type SideBySide, type Slice } from '../analysis.js';
import { timesOf } from '../mean-curve.js';
import { byAlgorithm, groupBy, type ScoredRun } from '../summary.js';
import { plotBySize } from './by-size.js';
import { plotByTime } from './by-time.js';
import type { Series } from './frame.js';

/** SVG, by the end of its file's name. */
export type Figures = ReadonlyMap<string, string>;

export function sliceFigures({ name, runs }: Slice): Figures {
  return mainFigures(name, byAlgorithm(runs), runs);
}

/** Convergence at each alpha, where there are several. */
export function alphaFigures({ name, runs }: Slice): Figures {
  const alphas = [...new Set(runs.flatMap((run) => run.alpha ?? []))].sort((a, b) => b - a);
  if (alphas.length < 2) return new Map();
  const times = timesOf(runs);
  return drawn(
    alphas.map((alpha) => {
      const series = byAlgorithm(runs.filter((run) => (run.alpha ?? alpha) === alpha));
      return [`convergence-${alpha}`, plotByTime(`${name}, alpha ${alpha}`, series, times)];
    }),
  );
}

export function solverFigures(name: string, solvers: SideBySide): Figures {
  const { who, runs } = leading(solvers.runs);
  if (runs.length === 0) return new Map();
  return mainFigures(
    `${name}, ${who}`,
    groupBy(runs, (run) => String(run.subproblemSolver)),
    runs,
  );
}

function mainFigures(title: string, series: Series, runs: readonly ScoredRun[]): Figures {
  const isPooled = new Set(runs.flatMap((run) => run.alpha ?? [])).size > 1;
  return drawn([
    ['gap', plotBySize(title, series, 'gap')],
    ['time', plotBySize(title, series, 'secondsToBest')],
    ['convergence', plotByTime(isPooled ? `${title}, all alphas` : title, series, timesOf(runs))],
  ]);
}

function drawn(plots: readonly (readonly [string, string | null])[]): Figures {
  return new Map(plots.flatMap(([name, svg]) => (svg ? [[name, svg]] : [])));
}
