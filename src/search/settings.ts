import { laneCount } from '../model/lanes/lookup.js';
import type { Network } from '../model/network.js';
import { defaultAlpha } from './paper/sizes.js';
import { OPTIMAL_GAP, type Settings } from './types.js';

/** Fills in every default. */
export function resolveSettings(network: Network, given: Partial<Settings>): Settings {
  // Where subproblems are slow, tabu search gets further by many narrow iterations than by a few wide ones.
  const narrow = given.algorithm === 'tabu-search' && laneCount(network) > 300_000;
  const { timeLimitSeconds = 10, subproblemSolver = 'hybrid' } = given;
  // The paper solves each subproblem to its end, which takes GLPK far longer.
  const usualSeconds =
    subproblemSolver === 'glpk' ? timeLimitSeconds / 10 : Math.round(lanesAtWork(network) / 4e5) / 10;
  return {
    algorithm: given.algorithm ?? 'auto',
    timeLimitSeconds,
    gapTolerance: given.gapTolerance ?? OPTIMAL_GAP,
    ...(given.maxIterations !== undefined && { maxIterations: given.maxIterations }),
    seed: given.seed ?? 1,
    threads: given.threads ?? 1,
    alpha: given.alpha ?? defaultAlpha(network, subproblemSolver),
    neighbours: given.neighbours ?? (narrow ? 2 : 10),
    tabuListSize: given.tabuListSize ?? 3,
    diversifyAfter: given.diversifyAfter ?? (narrow ? 25 : 5),
    populationSize: given.populationSize ?? 4,
    subproblemSolver,
    subproblemTimeLimitSeconds: given.subproblemTimeLimitSeconds ?? Math.max(0.25, usualSeconds),
  };
}

/** Past the size that can be listed, the work goes by the places. */
function lanesAtWork(network: Network): number {
  return Math.min(laneCount(network), Math.max(2e7, 400 * (network.facilities + network.customers)));
}
