import { sum } from '../model/arrays.js';
import { FREE } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Random } from '../model/random.js';
import type { Flips } from './flips.js';
import type { Goal } from './tabu.js';

/**
 * Row weighting (Gao, Weise and Li 2015), for where the difficulty is to reach every customer. It stays below the
 * cost to beat, opens a facility for an uncovered customer, closes what is least missed, and raises by `step` the
 * fallback of each customer that is still uncovered.
 */
export class Weighting {
  /** The move at which each facility was last flipped. */
  private readonly flipped: Int32Array;
  /** What each facility takes of the cost to beat, or of the count. */
  private readonly size: Float64Array;
  private moves = 0;

  constructor(
    private readonly network: Network,
    private readonly flips: Flips,
    private readonly step: number,
    private readonly random: Random,
  ) {
    const { facilities, fixedCost, maxOpen } = network;
    this.flipped = new Int32Array(facilities).fill(-10);
    const counted = maxOpen < facilities || fixedCost.every((cost) => cost === 0);
    this.size = fixedCost.map((cost) => (counted ? 1 : cost + (0.01 * sum(fixedCost)) / facilities));
  }

  walk(work: number, goal: Goal, meter: Meter): void {
    const { flips, network } = this;
    const { uncovered, members } = flips;
    for (const end = meter.work + work; meter.work < end; ) {
      this.moves++;
      const opened = uncovered.length > 0 ? this.cover(uncovered[this.random.below(uncovered.length)]) : -1;
      for (;;) {
        const within = members.length <= network.maxOpen && flips.cost < goal.cost * (1 - 1e-9);
        if (within && uncovered.length > 0) break;
        if (within) goal.offer(flips.toPlan());
        if (!this.closeWeakest(opened)) break;
      }
      for (const j of uncovered) flips.raise(j, this.step);
      meter.spend(30 + flips.work);
      flips.work = 0;
    }
  }

  /** Opens the customer's best facility, but not one that has just closed. Ties go to the longest unchanged. */
  private cover(j: number): number {
    const { flips, flipped, size } = this;
    const { start, facility } = flips.lanes;
    const recent = this.moves - 2 - this.random.below(3);
    let choice = facility[start[j] + this.random.below(start[j + 1] - start[j])];
    let most = -Infinity;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = facility[k];
      const score = flips.gain[i] / size[i];
      if (flipped[i] > recent || score < most || (score === most && flipped[i] >= flipped[choice])) continue;
      most = score;
      choice = i;
    }
    flips.work += start[j + 1] - start[j];
    flipped[choice] = this.moves;
    flips.add(choice);
    return choice;
  }

  private closeWeakest(spared: number): boolean {
    const { flips, flipped, size } = this;
    const { status } = this.network;
    let choice = -1;
    let least = Infinity;
    for (const r of flips.members) {
      const score = flips.loss[r] / size[r];
      if (score > least || r === spared || status[r] !== FREE) continue;
      if (score === least && flipped[r] >= flipped[choice]) continue;
      least = score;
      choice = r;
    }
    flips.work += flips.members.length;
    if (choice < 0) return false;
    flipped[choice] = this.moves;
    flips.remove(choice);
    return true;
  }
}
