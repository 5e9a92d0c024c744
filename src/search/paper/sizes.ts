import { sum } from '../../model/arrays.js';
import { CLOSED, FREE } from '../../model/instance.js';
import type { Network } from '../../model/network.js';
import { EASY_LANES, lanesInUse } from '../glpk-alone.js';
import type { Settings } from '../types.js';

/** The share of the usable facilities that just holds the demand. A smaller subproblem is repaired up to it. */
export function shareForDemand({ demand, capacity, status }: Network): number {
  return Math.min(1, sum(demand) / sum(capacity.filter((_, i) => status[i] !== CLOSED)) || 0);
}

/**
 * Leaves a subproblem the sizes at which the gains end in docs/paper.md: 4 times the demand, 20 % and 40 facilities. GLPK gets no
 * more lanes than it can manage, but twice the demand.
 */
export function defaultAlpha(network: Network, solver: Settings['subproblemSolver']): number {
  const candidates = network.status.filter((state) => state === FREE).length;
  const best = Math.max(0.2, 4 * shareForDemand(network), 40 / candidates);
  const most = solver === 'glpk' ? Math.max(0.01, 2 * shareForDemand(network), EASY_LANES / lanesInUse(network)) : 1;
  return Math.max(0, Math.floor(100 * (1 - Math.min(best, most)) + 1e-9) / 100);
}
