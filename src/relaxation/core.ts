import { CLOSED } from '../model/instance.js';
import type { Network } from '../model/network.js';

/** Some or all of a network's lanes, by facility. */
export type Lanes = Pick<Network, 'laneStart' | 'laneCustomer' | 'laneCost'>;

/** The lanes worth looking at while the multipliers stay near where they are: the cheapest few of each facility. */
export class Core implements Lanes {
  readonly laneStart: Int32Array;
  laneCustomer = new Int32Array(0);
  laneCost = new Float64Array(0);
  /** Each lane's number in the network. */
  laneOrigin = new Int32Array(0);
  /** The score below which a facility's lanes got in last time. */
  private readonly limit: Float64Array;
  private readonly scale: Float64Array;
  private readonly candidate: Int32Array;
  private readonly score: Float64Array;
  private readonly scratch: Float64Array;

  constructor(private readonly network: Network) {
    this.laneStart = new Int32Array(network.facilities + 1);
    this.limit = new Float64Array(network.facilities).fill(Infinity);
    this.scale = network.demand.map((units) => 1 / Math.sqrt(units));
    this.candidate = new Int32Array(network.customers);
    this.score = new Float64Array(network.customers);
    this.scratch = new Float64Array(network.customers);
  }

  /** Where the multipliers are heading: none stays below its customer's best priced lane to an open facility. */
  settled(u: Float64Array, price: Float64Array, open: Float64Array): Float64Array {
    const { laneStart, laneCustomer, laneCost, demand } = this.network;
    const least = new Float64Array(u.length).fill(Infinity);
    for (let i = 0; i < open.length; i++) {
      for (let l = laneStart[i], end = open[i] > 0 ? laneStart[i + 1] : 0; l < end; l++) {
        const j = laneCustomer[l];
        least[j] = Math.min(least[j], laneCost[l] + price[i] * demand[j]);
      }
    }
    return least.map((cost, j) => (cost < Infinity ? Math.max(cost, u[j]) : u[j]));
  }

  /** Keeps for facility i the `wanted[i]` lanes of least (cᵢⱼ + priceᵢ·dⱼ − uⱼ) / √dⱼ. Returns the work done. */
  refill(u: Float64Array, price: Float64Array, status: Uint8Array, wanted: Int32Array): number {
    const { network, candidate, score, scratch } = this;
    const size = wanted.reduce((total, count) => total + count, 0);
    if (size > this.laneCost.length) {
      this.laneCustomer = new Int32Array(size + (size >> 2));
      this.laneCost = new Float64Array(size + (size >> 2));
      this.laneOrigin = new Int32Array(size + (size >> 2));
    }
    let next = 0;
    let work = 0;
    for (let i = 0; i < network.facilities; i++) {
      if (status[i] !== CLOSED && wanted[i] > 0) {
        let count = this.gather(i, u, price[i], 1.5 * Math.abs(this.limit[i]));
        if (count < wanted[i]) count = this.gather(i, u, price[i], Infinity);
        for (let k = 0; k < count; k++) scratch[k] = score[k];
        const limit = select(scratch, count, wanted[i] - 1);
        this.limit[i] = limit;
        let ties = wanted[i];
        for (let k = 0; k < count; k++) if (score[k] < limit) ties--;
        for (let k = 0; k < count; k++) {
          if (score[k] > limit || (score[k] === limit && ties-- <= 0)) continue;
          this.laneOrigin[next] = candidate[k];
          this.laneCustomer[next] = network.laneCustomer[candidate[k]];
          this.laneCost[next++] = network.laneCost[candidate[k]];
        }
        work += (network.laneStart[i + 1] - network.laneStart[i]) / 2 + 6 * count;
      }
      this.laneStart[i + 1] = next;
    }
    return work;
  }

  private gather(i: number, u: Float64Array, price: number, limit: number): number {
    const { laneStart, laneCustomer, laneCost, demand } = this.network;
    const { candidate, score, scale } = this;
    let count = 0;
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      const value = (laneCost[l] + price * demand[j] - u[j]) * scale[j];
      if (value > limit) continue;
      candidate[count] = l;
      score[count++] = value;
    }
    return count;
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
