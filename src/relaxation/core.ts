import { CLOSED } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { type Network, sum } from '../model/network.js';
import type { Picks } from './picks.js';

/** Some or all of a network's lanes, by facility. */
export type Lanes = Pick<Network, 'laneStart' | 'laneCustomer' | 'laneCost'>;

/** A solution of the relaxation over all lanes. */
interface Centre {
  readonly u: Float64Array;
  readonly price: Float64Array;
  readonly open: Float64Array;
  readonly picks: Picks;
}

/** A facility keeps this many lanes for each customer that it serves, and this many more. */
const LANES_PER_PICK = 1.6;
const EXTRA_LANES = 14;

/** The lanes worth looking at while the multipliers stay near where they are: the cheapest few of each facility. */
export class Core implements Lanes {
  /** False when it would hold most of the lanes anyway. */
  inUse = false;
  /** How much larger than usual it is to be. */
  breadth = 1;
  readonly laneStart: Int32Array;
  laneCustomer = new Int32Array(0);
  laneCost = new Float64Array(0);
  /** Each lane's number in the network. */
  laneOrigin = new Int32Array(0);
  /** The score up to which a facility's lanes got in last time. */
  private readonly limit: Float64Array;
  private scratch?: { scale: Float64Array; lane: Int32Array; score: Float64Array; ranked: Float64Array };

  constructor(private readonly network: Network) {
    this.laneStart = new Int32Array(network.facilities + 1);
    this.limit = new Float64Array(network.facilities).fill(Infinity);
  }

  /** Keeps, for each facility not closed, the lanes of least (cᵢⱼ + λᵢdⱼ − uⱼ) / √dⱼ. */
  centre(centre: Centre, status: Uint8Array, meter: Meter): void {
    const { laneStart, capacity, demand, customers } = this.network;
    const meanDemand = sum(demand) / customers;
    const meanPicks = customers / Math.max(1, sum(centre.open));
    const wanted = new Int32Array(status.length);
    let all = 0;
    let size = 0;
    for (let i = 0; i < status.length; i++) {
      if (status[i] === CLOSED) continue;
      const picks = Math.max(
        centre.picks.end[i] - centre.picks.start[i],
        Math.min(capacity[i] / meanDemand, meanPicks),
      );
      wanted[i] = Math.min(
        laneStart[i + 1] - laneStart[i],
        Math.ceil(this.breadth * (LANES_PER_PICK * picks + EXTRA_LANES)),
      );
      all += laneStart[i + 1] - laneStart[i];
      size += wanted[i];
    }
    this.inUse = size < 0.6 * all;
    if (!this.inUse) return;
    if (size > this.laneCost.length) {
      this.laneCustomer = new Int32Array(size + (size >> 2));
      this.laneCost = new Float64Array(size + (size >> 2));
      this.laneOrigin = new Int32Array(size + (size >> 2));
    }
    const u = this.heading(centre);
    for (let i = 0; i < status.length; i++) {
      this.laneStart[i + 1] = this.laneStart[i] + wanted[i];
      if (wanted[i] > 0) meter.spend(this.fill(i, wanted[i], u, centre.price[i]));
    }
  }

  /** Where the multipliers are heading: none stays below its customer's best priced lane to an open facility. */
  private heading({ u, price, open }: Centre): Float64Array {
    const { laneStart, laneCustomer, laneCost, demand } = this.network;
    const least = new Float64Array(u.length).fill(Infinity);
    for (let i = 0; i < open.length; i++) {
      for (let l = laneStart[i], end = open[i] > 0 ? laneStart[i + 1] : 0; l < end; l++) {
        const j = laneCustomer[l];
        const cost = laneCost[l] + price[i] * demand[j];
        if (cost < least[j]) least[j] = cost;
      }
    }
    return least.map((cost, j) => (cost < Infinity ? Math.max(cost, u[j]) : u[j]));
  }

  /** Returns the work done. */
  private fill(i: number, wanted: number, u: Float64Array, price: number): number {
    const { laneStart, laneCustomer, laneCost, demand, customers } = this.network;
    this.scratch ??= {
      scale: demand.map((units) => 1 / Math.sqrt(units)),
      lane: new Int32Array(customers),
      score: new Float64Array(customers),
      ranked: new Float64Array(customers),
    };
    const { scale, lane, score, ranked } = this.scratch;
    let count = 0;
    // Last time's limit, widened, spares ranking all the lanes; if it lets too few through, they all are.
    for (let most = 1.5 * Math.abs(this.limit[i]); count < wanted; most = Infinity) {
      count = 0;
      for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
        const j = laneCustomer[l];
        const value = (laneCost[l] + price * demand[j] - u[j]) * scale[j];
        if (value > most) continue;
        lane[count] = l;
        ranked[count] = value;
        score[count++] = value;
      }
    }
    const limit = select(ranked, count, wanted - 1);
    this.limit[i] = limit;
    let ties = wanted;
    for (let k = 0; k < count; k++) if (score[k] < limit) ties--;
    for (let k = 0, next = this.laneStart[i]; k < count && next < this.laneStart[i + 1]; k++) {
      if (score[k] > limit || (score[k] === limit && ties-- <= 0)) continue;
      this.laneOrigin[next] = lane[k];
      this.laneCustomer[next] = laneCustomer[lane[k]];
      this.laneCost[next++] = laneCost[lane[k]];
    }
    return (laneStart[i + 1] - laneStart[i]) / 2 + 6 * count;
  }
}

/** The value of the given rank, from 0, among the first `count`, which it reorders (Hoare's selection). */
function select(values: Float64Array, count: number, rank: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[rank];
    let a = low;
    let b = high;
    while (a <= b) {
      while (values[a] < pivot) a++;
      while (values[b] > pivot) b--;
      if (a > b) break;
      const value = values[a];
      values[a++] = values[b];
      values[b--] = value;
    }
    if (b < rank) low = a;
    if (rank < a) high = b;
  }
  return values[rank];
}
