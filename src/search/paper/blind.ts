import type { Space } from './space.js';

/** Algorithm 4: a fresh random subproblem each time. */
export function blind(space: Space): void {
  while (space.running()) space.restart(space.bestCost);
}
