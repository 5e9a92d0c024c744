import type { Means } from '../assignment/assign.js';
import type { LiveFlow } from '../assignment/live-flow.js';
import { where } from '../model/arrays.js';
import { FREE } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { type Move, pricedMoves } from './priced-moves.js';

/** A descent ends when this many of the priced moves have failed. */
const PATIENCE = 12;

/**
 * Iterated local search on the facilities of a small network with capacities. Each kick forces a move, which the
 * descent that follows may not undo at once. Leaves the flow at the best choice, and calls `visit` at each local optimum.
 */
export function iterateMoves(flow: LiveFlow, kicks: number, visit: () => void, { random, meter }: Means): void {
  const { network } = flow;
  const { status, minOpen, maxOpen } = network;
  descend(flow, -1, -1, meter);
  visit();
  for (let kick = 0; kick < kicks; kick++) {
    const start = flow.mark();
    const { open, members } = flow;
    const pick = (state: number) => {
      const choices = where(open.length, (i) => open[i] === state && status[i] === FREE);
      return choices[random.below(choices.length)] ?? -1;
    };
    const draw = random.fraction();
    const opens = draw < 0.35 && members.length > minOpen ? -1 : pick(0);
    const closes = draw > 0.7 && members.length < maxOpen ? -1 : pick(1);
    const count = members.length + Number(opens >= 0) - Number(closes >= 0);
    if (count >= minOpen && count <= maxOpen && flow.move(opens, 0, closes, Infinity)) {
      descend(flow, opens, closes, meter);
      visit();
      if (flow.cost < start.cost * (1 - 1e-9)) {
        descend(flow, -1, -1, meter);
        visit();
        continue;
      }
    }
    flow.rollBack(start);
  }
}

/** After a kick that opened or closed a facility, only swaps are allowed, and none that undoes it. */
function descend(flow: LiveFlow, opened: number, closed: number, meter: Meter): void {
  const kicked = opened >= 0 || closed >= 0;
  const failures = new Map<number, number>();
  const kind = ({ rival, closes, opens }: Move) => (rival * (flow.price.length + 1) + closes) * 2 + Number(opens < 0);
  const allowed = ({ opens, closes }: Move) =>
    !kicked || (opens >= 0 && closes >= 0 && opens !== closed && closes !== opened);
  for (let improved = true; improved; ) {
    improved = false;
    const touched = new Set<number>();
    let patience = PATIENCE;
    for (const move of pricedMoves(flow.network, flow.open, flow.price.slice(), meter).moves) {
      const { opens, closes, rival, price } = move;
      const count = flow.members.length + Number(opens >= 0) - Number(closes >= 0);
      if (!allowed(move) || touched.has(rival) || touched.has(closes) || touched.has(opens)) continue;
      if ((failures.get(kind(move)) ?? 0) >= 2 || count < flow.network.minOpen || count > flow.network.maxOpen)
        continue;
      const start = flow.mark();
      if (flow.move(opens, price, closes, start.cost * (1 - 1e-7))) {
        improved = true;
        for (const i of [opens, closes, rival]) if (i >= 0) touched.add(i);
        continue;
      }
      flow.rollBack(start);
      failures.set(kind(move), (failures.get(kind(move)) ?? 0) + 1);
      if (--patience === 0) break;
    }
  }
}
