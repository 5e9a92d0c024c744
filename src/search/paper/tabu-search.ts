import type { Settings } from '../types.js';
import type { Point, Space } from './space.js';

/**
 * Algorithm 3: move to the best neighbour that is not tabu, improving or not. The facilities that a move releases
 * are tabu for a while, and a move is tabu if its plan shuts one of them, unless it beats the best plan so far.
 */
export function tabuSearch(space: Space, { neighbours, tabuListSize, diversifyAfter }: Settings): void {
  const tabuUntil = new Map<number, number>();
  let current = space.restart();
  let stalled = 0;
  for (let iteration = 1; space.running(); iteration++) {
    const record = space.bestCost;
    const isTabu = (move: Point) =>
      [...tabuUntil].some(([i, until]) => iteration <= until && current.plan?.open[i] && !move.plan?.open[i]);

    let chosen: Point | undefined;
    for (let k = 0; k < neighbours; k++) {
      const neighbour = space.neighbour(current, chosen?.cost ?? Infinity);
      const allowed = !isTabu(neighbour) || neighbour.cost < record;
      if (allowed && neighbour.cost < (chosen?.cost ?? Infinity)) chosen = neighbour;
    }
    if (chosen) {
      for (const i of current.barred) if (!chosen.barred.has(i)) tabuUntil.set(i, iteration + tabuListSize);
      current = space.moveTo(chosen);
    }

    stalled = space.bestCost < record ? 0 : stalled + 1;
    if (stalled >= diversifyAfter) {
      tabuUntil.clear();
      current = space.restart();
      stalled = 0;
    }
  }
}
