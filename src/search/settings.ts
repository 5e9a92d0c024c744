import { sum } from '../model/arrays.js';
import { FREE } from '../model/instance.js';
import { laneCount } from '../model/lanes/lookup.js';
import type { Network } from '../model/network.js';
import { OPTIMAL_GAP, type Settings } from './types.js';

/** Fills in every default. */
export function resolveSettings(network: Network, given: Partial<Settings>): Settings {
  // Where subproblems are slow, tabu search gets further by many narrow iterations than by a few wide ones.
  const narrow = given.algorithm === 'tabu-search' && laneCount(network) > 300_000;
  return {
    algorithm: given.algorithm ?? 'auto',
    timeLimitSeconds: given.timeLimitSeconds ?? 10,
    gapTolerance: given.gapTolerance ?? OPTIMAL_GAP,
    ...(given.maxIterations !== undefined && { maxIterations: given.maxIterations }),
    seed: given.seed ?? 1,
    threads: given.threads ?? 1,
    alpha: given.alpha ?? defaultAlpha(network),
    neighbours: given.neighbours ?? (narrow ? 2 : 10),
    tabuListSize: given.tabuListSize ?? 3,
    diversifyAfter: given.diversifyAfter ?? (narrow ? 25 : 5),
    populationSize: given.populationSize ?? 6,
    subproblemSolver: given.subproblemSolver ?? 'hybrid',
    subproblemTimeLimitSeconds:
      given.subproblemTimeLimitSeconds ?? Math.max(0.25, Math.round(lanesAtWork(network) / 4e5) / 10),
  };
}

/** Leaves a subproblem the sizes that did best in docs/paper.md: 4 times the demand, 20 % and 40 facilities. */
function defaultAlpha({ capacity, demand, status }: Network): number {
  const candidates = status.filter((state) => state === FREE).length;
  const share = Math.max(0.2, (4 * sum(demand)) / sum(capacity) || 0, 40 / candidates);
  return Math.max(0, Math.floor(100 * (1 - share) + 1e-9) / 100);
}

/** Past the size that can be listed, the work goes by the places. */
function lanesAtWork(network: Network): number {
  return Math.min(laneCount(network), Math.max(2e7, 400 * (network.facilities + network.customers)));
}
