import type { Settings } from '../types.js';
import type { Space } from './space.js';

/** Algorithm 1: solve every neighbour and move to the best; restart at a local optimum. */
export function steepestDescent(space: Space, { neighbours }: Settings): void {
  let current = space.restart();
  while (space.running()) {
    let best = current;
    for (let k = 0; k < neighbours; k++) {
      const neighbour = space.neighbour(current, best.cost);
      if (neighbour.cost < best.cost) best = neighbour;
    }
    current = best === current ? space.restart() : space.moveTo(best);
  }
}
