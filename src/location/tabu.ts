import { where } from '../model/arrays.js';
import { FREE } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Plan } from '../model/plan.js';
import type { Random } from '../model/random.js';
import type { Flips } from './flips.js';

/** A facility that was flipped stays so for up to this many moves. */
const TENURE = 8;

/** What a walk among choices of facilities is trying to beat, and where it hands in a better plan. */
export interface Goal {
  readonly cost: number;
  offer(plan: Plan): unknown;
}

/**
 * Tabu search that opens or closes one facility at a time (Michel and Van Hentenryck 2004), from where `flips`
 * stands, until `patience` moves in a row bring no best of its own. The count may pass a bound by one.
 */
export function tabuWalk(network: Network, flips: Flips, patience: number, goal: Goal, random: Random, meter: Meter) {
  const { fixedCost, status, minOpen, maxOpen } = network;
  const { open, gain, loss, members, uncovered } = flips;
  const free = Int32Array.from(where(status.length, (i) => status[i] === FREE));
  const tabuUntil = new Int32Array(status.length);
  let best = Infinity;
  for (let move = 1, last = 0; move - last < patience; move++) {
    const count = members.length;
    if (uncovered.length === 0 && count >= minOpen && count <= maxOpen && flips.cost < best * (1 - 1e-10)) {
      [best, last] = [flips.cost, move];
      if (best < goal.cost * (1 - 1e-10)) goal.offer(flips.toPlan());
    }
    // At a bound, the walk steps out of it and into it by turns.
    const outward = (move & 2) === 0;
    const mayOpen = count < maxOpen || (count === maxOpen && outward);
    const mayClose = count >= minOpen && (count !== minOpen || count === maxOpen || outward);
    let choice = -1;
    let least = Infinity;
    for (let k = 0; k < free.length; k++) {
      const i = free[k];
      const change = open[i] ? loss[i] - fixedCost[i] : fixedCost[i] - gain[i];
      if (change >= least || !(open[i] ? mayClose : mayOpen) || tabuUntil[i] > move) continue;
      least = change;
      choice = i;
    }
    if (choice < 0) continue;
    if (open[choice]) flips.remove(choice);
    else flips.add(choice);
    tabuUntil[choice] = move + 2 + random.below(open[choice] ? Math.min(TENURE, count) : 2 * TENURE);
    meter.spend(20 + free.length / 2 + flips.work);
    flips.work = 0;
  }
}
