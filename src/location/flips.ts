import { where } from '../model/arrays.js';
import type { CostedPlan, Network } from '../model/network.js';
import { wholePlan } from '../model/network-plan.js';
import type { RankedLanes } from './ranked-lanes.js';

/**
 * A choice of facilities with no capacities that knows, at all times, what opening or closing each one would change.
 * A customer with no open lane is uncovered, and costs its `fallback`, which is at least its dearest lane.
 */
export class Flips {
  readonly open: Uint8Array;
  /** The open facilities. */
  readonly members: number[] = [];
  readonly uncovered: number[];
  /** What the customers would gain if a shut facility opened, and lose if an open one closed. */
  readonly gain: Float64Array;
  readonly loss: Float64Array;
  /** The fixed costs and each covered customer's lane; an uncovered one counts with its cheapest. */
  cost: number;
  work = 0;
  /** The entries of each customer's best two open lanes; the end of its entries where there is none. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly placeOfUncovered: Int32Array;
  /** Each lane's entry among its customer's. */
  private readonly entryOf: Int32Array;

  constructor(
    private readonly network: Network,
    readonly lanes: RankedLanes,
    private readonly fallback: Float64Array,
  ) {
    const { facilities, customers } = network;
    const { start, facility, cost } = lanes;
    this.open = new Uint8Array(facilities);
    this.gain = new Float64Array(facilities);
    this.loss = new Float64Array(facilities);
    this.first = start.slice(1);
    this.second = start.slice(1);
    this.uncovered = where(customers, () => true);
    this.placeOfUncovered = Int32Array.from(this.uncovered);
    this.entryOf = new Int32Array(cost.length);
    this.cost = network.offset;
    const next = lanes.laneStart.slice();
    for (let j = 0; j < customers; j++) {
      this.cost += cost[start[j]];
      for (let k = start[j]; k < start[j + 1]; k++) {
        this.gain[facility[k]] += fallback[j] - cost[k];
        this.entryOf[next[facility[k]]++] = k;
      }
    }
  }

  add(i: number): void {
    const { first, second, entryOf } = this;
    const { laneStart, laneCustomer } = this.lanes;
    this.open[i] = 1;
    this.members.push(i);
    this.cost += this.network.fixedCost[i];
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      const k = entryOf[l];
      if (k < first[j]) this.serve(j, k, first[j]);
      else if (k < second[j]) this.serve(j, first[j], k);
    }
    this.work += laneStart[i + 1] - laneStart[i];
  }

  remove(r: number): void {
    const { first, second, entryOf, open, members } = this;
    const { laneStart, laneCustomer, start, facility } = this.lanes;
    open[r] = 0;
    members[members.indexOf(r)] = members[members.length - 1];
    members.pop();
    this.cost -= this.network.fixedCost[r];
    for (let l = laneStart[r], end = laneStart[r + 1]; l < end; l++) {
      const j = laneCustomer[l];
      if (entryOf[l] > second[j]) continue;
      let k = Math.min(second[j] + 1, start[j + 1]);
      while (k < start[j + 1] && !open[facility[k]]) k++;
      this.work += (k - second[j]) / 2;
      this.serve(j, entryOf[l] === first[j] ? second[j] : first[j], k);
    }
    this.work += laneStart[r + 1] - laneStart[r];
  }

  /** Opens exactly these facilities. */
  moveTo(open: Uint8Array): void {
    for (let i = 0; i < open.length; i++) if (open[i] && !this.open[i]) this.add(i);
    for (let i = 0; i < open.length; i++) if (!open[i] && this.open[i]) this.remove(i);
  }

  /** Raises the fallback of an uncovered customer. */
  raise(j: number, by: number): void {
    const { start, facility } = this.lanes;
    this.fallback[j] += by;
    for (let k = start[j]; k < start[j + 1]; k++) this.gain[facility[k]] += by;
    this.work += start[j + 1] - start[j];
  }

  /** With no customer uncovered. */
  toPlan(): CostedPlan {
    const facilityOf = this.first.map((k) => this.lanes.facility[k]);
    return wholePlan(this.network, this.open.slice(), facilityOf);
  }

  /** Gives customer j these two entries as its best. */
  private serve(j: number, best: number, runnerUp: number): void {
    const { first, second, gain, loss, fallback } = this;
    const { start, facility, cost } = this.lanes;
    const end = start[j + 1];
    const old = first[j];
    const was = old < end ? cost[old] : fallback[j];
    const now = best < end ? cost[best] : fallback[j];
    if (old < end) loss[facility[old]] -= (second[j] < end ? cost[second[j]] : fallback[j]) - was;
    if (best < end) loss[facility[best]] += (runnerUp < end ? cost[runnerUp] : fallback[j]) - now;
    first[j] = best;
    second[j] = runnerUp;
    this.work += 4;
    if (best === old) return;

    const [low, high] = best < old ? [best, old] : [old, best];
    for (let k = start[j]; k < low; k++) gain[facility[k]] += now - was;
    if (best < old) for (let k = low; k < high; k++) gain[facility[k]] -= was - cost[k];
    else for (let k = low; k < high; k++) gain[facility[k]] += now - cost[k];
    this.work += (high - start[j]) / 2;
    this.cost += cost[best < end ? best : start[j]] - cost[old < end ? old : start[j]];
    const { uncovered, placeOfUncovered: place } = this;
    if (best === end) place[j] = uncovered.push(j) - 1;
    if (old < end) return;
    const last = uncovered.pop() as number;
    if (last === j) return;
    uncovered[place[j]] = last;
    place[last] = place[j];
  }
}
