import type { Settings } from '../types.js';
import type { Space } from './space.js';

/** Algorithm 2: move to the first neighbour that improves; restart when none does. */
export function nextDescent(space: Space, { neighbours }: Settings): void {
  let current = space.restart();
  while (space.running()) {
    let next = current;
    for (let k = 0; k < neighbours && next.cost >= current.cost; k++) next = space.neighbour(current, current.cost);
    current = next.cost < current.cost ? space.moveTo(next) : space.restart();
  }
}
