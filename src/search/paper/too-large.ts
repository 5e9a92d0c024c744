import { EASY_LANES, type GlpkResult, lanesInUse } from '../glpk-alone.js';
import type { Outcome, SearchJob } from '../types.js';
import { shareForDemand } from './sizes.js';

const TROUBLE = {
  'too-large': 'cannot take',
  'no-time': 'had no time to load',
  'timed-out': 'found no plan in time for',
};

/** Says that GLPK could not manage a subproblem of so many lanes, and names the alpha that leaves one that it may. */
export function tooLargeWarning(
  { network, settings }: SearchJob,
  lanes: number,
  end: Exclude<GlpkResult['end'], 'finished'>,
): Outcome['warnings'][number] {
  const all = lanesInUse(network);
  const half = (1 - settings.alpha) / 2;
  const least = shareForDemand(network);
  const share = Math.min(half, Math.max(least, EASY_LANES / all));
  // Rounded up, to two digits of what it leaves.
  const scale = 10 ** Math.min(15, 1 - Math.floor(Math.log10(share)));
  const alpha = (scale - Math.max(1, Math.floor(share * scale + 1e-9))) / scale;
  const left = Math.round(Math.max(share, least) * all);
  const advice =
    left > EASY_LANES
      ? `alpha ${alpha} would leave about ${left}, which may still be too many; subproblemSolver "hybrid" has no such limit`
      : `Try alpha ${alpha}, which leaves about ${left}, or subproblemSolver "hybrid"`;
  const orTime = end === 'too-large' ? '' : ' A longer time limit may also do.';
  return {
    code: 'subproblem-too-large',
    message: `At alpha ${settings.alpha}, GLPK ${TROUBLE[end]} a subproblem of ${lanes} lanes. ${advice}.${orTime}`,
  };
}
