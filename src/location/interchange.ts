import { sum, where } from '../model/arrays.js';
import { Ledger } from '../model/constraints/ledger.js';
import { mend } from '../model/constraints/mend.js';
import { FREE } from '../model/instance.js';
import { dearestPlan } from '../model/lanes/lookup.js';
import type { Meter } from '../model/meter.js';
import type { CostedPlan, Network } from '../model/network.js';
import { wholePlan } from '../model/network-plan.js';
import type { Random } from '../model/random.js';
import { NearestTwo } from './nearest-two.js';

/**
 * Descent on the choice of facilities, with capacities set aside. Each shut facility in turn is opened, alone or in
 * place of the open one that suits it best, as soon as that pays (Schubert and Rousseeuw 2021). It can be paused.
 */
export class Interchange {
  private readonly nearest: NearestTwo;
  private readonly ledger: Ledger;
  private readonly candidates: number[];
  /** How much of each open facility's loss the candidate would make up for. */
  private readonly overlap: Float64Array;
  private readonly touched: Int32Array;
  /** The free facility that is cheapest to close; -1 if there is none. */
  private weakest = -1;
  private turn = 0;
  /** Candidates tried since the last move. */
  private idle = 0;
  /** Gains below this may be rounding. */
  private readonly dust: number;

  /** Starts from `open`, which it brings within the statuses, the count bounds and, if it can, the constraints. */
  constructor(
    private readonly network: Network,
    open: Uint8Array,
    random: Random,
    private readonly meter: Meter,
  ) {
    const { facilities, status, capacity } = network;
    const start = status.map((state, i) => (state === FREE ? open[i] : state & 1));
    this.candidates = random.shuffle(where(facilities, (i) => status[i] === FREE && capacity[i] > 0));
    let missing = Math.max(1, network.minOpen) - sum(start);
    for (const i of this.candidates) if (!start[i] && missing-- > 0) start[i] = 1;
    if (network.constraints) mend(network, start, network.fixedCost, meter, false);
    this.ledger = new Ledger(network.constraints, start);
    this.nearest = new NearestTwo(network, start, new Float64Array(facilities), meter);
    this.overlap = new Float64Array(facilities);
    this.touched = new Int32Array(facilities);
    this.dust = 1e-13 * dearestPlan(network);
    this.closeWhatPays();
  }

  get open(): Uint8Array {
    return this.nearest.open;
  }

  /** No single open, close or swap pays. */
  get done(): boolean {
    return this.idle >= this.candidates.length;
  }

  /** Goes on until it is done or has spent about this much. */
  descend(work: number): void {
    const { candidates, meter, open } = this;
    for (const end = meter.work + work; !this.done && meter.work < end; ) {
      const i = candidates[this.turn++ % candidates.length];
      // Rounding could make a circle of moves seem to pay, so there is an end to them.
      const moved = !open[i] && this.turn < 50 * candidates.length && this.tryOpening(i);
      this.idle = moved ? 0 : this.idle + 1;
    }
  }

  /** Each customer from its best open facility; null if one has none. */
  toPlan(): CostedPlan | null {
    const { first, open } = this.nearest;
    return first.includes(-1) ? null : wholePlan(this.network, open.slice(), first.slice());
  }

  private tryOpening(i: number): boolean {
    const { nearest, overlap, touched, ledger } = this;
    const { fixedCost, status, maxOpen } = this.network;
    const { rows, first, near, next, loss } = nearest;
    rows.read(i);
    const { customer, cost, start, end } = rows;
    let change = fixedCost[i];
    let count = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      if (cost[l] >= next[j]) continue;
      if (cost[l] < near[j]) change -= near[j] - cost[l];
      const r = first[j];
      const made = next[j] - Math.max(near[j], cost[l]);
      if (r < 0 || made === 0) continue;
      if (overlap[r] === 0) touched[count++] = r;
      overlap[r] += made;
    }
    this.meter.spend(10 + end - start);

    let leaving = this.weakest;
    let closing = leaving < 0 || !ledger.allows(i, leaving) ? Infinity : loss[leaving] - fixedCost[leaving];
    for (let k = 0; k < count; k++) {
      const r = touched[k];
      const net = loss[r] - overlap[r] - fixedCost[r];
      overlap[r] = 0;
      if (net >= closing || status[r] !== FREE || !ledger.allows(i, r)) continue;
      leaving = r;
      closing = net;
    }
    const swaps = closing < 0 || nearest.members.length >= maxOpen || !ledger.allows(i, -1);
    if (!(change + (swaps ? closing : 0) < -this.dust)) return false;
    nearest.add(i);
    if (swaps) nearest.remove(leaving);
    ledger.move(i, swaps ? leaving : -1);
    this.closeWhatPays();
    return true;
  }

  private closeWhatPays(): void {
    const { fixedCost, status, minOpen, maxOpen } = this.network;
    const { members, loss } = this.nearest;
    for (;;) {
      let least = Infinity;
      this.weakest = -1;
      for (const r of members) {
        if (status[r] !== FREE || loss[r] - fixedCost[r] >= least || !this.ledger.allows(-1, r)) continue;
        least = loss[r] - fixedCost[r];
        this.weakest = r;
      }
      this.meter.spend(members.length);
      const pays = least < -this.dust && members.length > minOpen;
      if (this.weakest < 0 || !(pays || members.length > maxOpen)) return;
      this.nearest.remove(this.weakest);
      this.ledger.move(-1, this.weakest);
    }
  }
}
