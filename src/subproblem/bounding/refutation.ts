import { laneCount } from '../../model/lanes/lookup.js';
import type { Relaxation } from '../../relaxation/relaxation.js';
import type { Incumbent } from '../incumbent.js';

const FAR = 1e7;
/** Far out, every lane has to be read. */
const MOST_LANES = 3e7;

/**
 * Whether the multipliers show that there is no plan. L then rises without end along some ray, which an ascent is slow to
 * follow once it has found it; far out on the ray, the costs no longer count (Farkas's lemma).
 */
export function refutes(relaxation: Relaxation, u: Float64Array, best: Incumbent): boolean {
  if (!best.doubtful || laneCount(best.network) > MOST_LANES) return false;
  if (relaxation.boundFarOut(u, FAR) >= best.cost) return true;
  relaxation.bound(u);
  return false;
}
