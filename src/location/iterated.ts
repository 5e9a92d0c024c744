import type { Means } from '../assignment/assign.js';
import type { LiveFlow } from '../assignment/live-flow.js';
import { where } from '../model/arrays.js';
import { Ledger } from '../model/constraints/ledger.js';
import { FREE } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { movePass } from './move-pass.js';
import type { Move } from './priced-moves.js';

/** Where a descent alone gains this share, other regions are likely to gain more than kicks would here. */
const EASY_GAIN = 0.01;

/**
 * Iterated local search on the facilities of a small network with capacities. Each kick forces a move, which the
 * descent that follows may not undo at once. Leaves the flow at the best choice, and calls `visit` at each local optimum.
 */
export function iterateMoves(flow: LiveFlow, kicks: number, visit: () => void, { random, meter }: Means): void {
  const { network } = flow;
  const { status, minOpen, maxOpen } = network;
  if (!meetCount(flow)) return;
  const first = flow.cost;
  descend(flow, -1, -1, meter);
  visit();
  if (flow.cost < (1 - EASY_GAIN) * first) return;
  for (let kick = 0; kick < kicks; kick++) {
    const start = flow.mark();
    const { open, members } = flow;
    const ledger = new Ledger(network.constraints, open);
    const pick = (state: number, allowed: (i: number) => boolean) => {
      const choices = where(open.length, (i) => open[i] === state && status[i] === FREE && allowed(i));
      return choices[random.below(choices.length)] ?? -1;
    };
    const draw = random.fraction();
    const opens = draw < 0.35 && members.length > minOpen ? -1 : pick(0, () => true);
    const alone = draw > 0.7 && members.length < maxOpen && ledger.allows(opens, -1);
    const closes = alone ? -1 : pick(1, (r) => ledger.allows(opens, r));
    const count = members.length + Number(opens >= 0) - Number(closes >= 0);
    if (count >= minOpen && count <= maxOpen && ledger.allows(opens, closes) && flow.move(opens, 0, closes, Infinity)) {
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

/** Opens or closes the facility that does most good, if the count is one short of its bounds or one over. */
function meetCount(flow: LiveFlow): boolean {
  const { status, minOpen, maxOpen } = flow.network;
  const { open, members } = flow;
  if (members.length >= minOpen && members.length <= maxOpen) return true;
  const opens = members.length < minOpen;
  const move = (i: number, cutoff: number) => (opens ? flow.move(i, 0, -1, cutoff) : flow.move(-1, 0, i, cutoff));
  const start = flow.mark();
  const ledger = new Ledger(flow.network.constraints, open);
  let [choice, least] = [-1, Infinity];
  for (const i of where(open.length, (i) => status[i] === FREE && open[i] !== Number(opens))) {
    if ((opens ? ledger.allows(i, -1) : ledger.allows(-1, i)) && move(i, least)) [choice, least] = [i, flow.cost];
    flow.rollBack(start);
  }
  return choice >= 0 && move(choice, Infinity);
}

/** After a kick that opened or closed a facility, only swaps are allowed, and none that undoes it. */
function descend(flow: LiveFlow, opened: number, closed: number, meter: Meter): void {
  const kicked = opened >= 0 || closed >= 0;
  const allowed = ({ opens, closes }: Move) =>
    !kicked || (opens >= 0 && closes >= 0 && opens !== closed && closes !== opened);
  const failures = new Map<number, number>();
  while (movePass(flow, allowed, failures, meter));
}
