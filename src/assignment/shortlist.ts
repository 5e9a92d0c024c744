import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';

/** Each customer's best few lanes: customer j has entries start[j] up to end[j], by rising `score`. */
export interface Shortlist {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly facility: Int32Array;
  readonly cost: Float64Array;
  /** The lane's cost plus the price of the capacity that it takes. */
  readonly score: Float64Array;
}

/**
 * Lists up to `width` lanes for each customer. A facility whose price is Infinity is left out, and so, when `fit` is
 * given, is a lane whose customer needs more than the facility's room.
 */
export function shortlist(
  network: Network,
  price: Float64Array,
  width: number,
  meter: Meter,
  fit?: { need: Float64Array; room: Float64Array },
): Shortlist {
  const { laneStart, laneCustomer, laneCost, demand, customers } = network;
  const start = slots(network, price, width);
  const end = start.slice(0, customers);
  const facility = new Int32Array(start[customers]);
  const cost = new Float64Array(facility.length);
  const score = new Float64Array(facility.length);
  const worst = new Float64Array(customers).fill(Infinity);
  for (let i = 0; i < network.facilities; i++) {
    if (price[i] === Infinity) continue;
    for (let l = laneStart[i], last = laneStart[i + 1], rate = price[i]; l < last; l++) {
      const j = laneCustomer[l];
      const value = laneCost[l] + rate * demand[j];
      if (value >= worst[j] || (fit && fit.need[j] > fit.room[i])) continue;
      let k = end[j] < start[j + 1] ? end[j]++ : end[j] - 1;
      for (; k > start[j] && score[k - 1] > value; k--) {
        facility[k] = facility[k - 1];
        cost[k] = cost[k - 1];
        score[k] = score[k - 1];
      }
      facility[k] = i;
      cost[k] = laneCost[l];
      score[k] = value;
      if (end[j] === start[j + 1]) worst[j] = score[end[j] - 1];
    }
    meter.spend(laneStart[i + 1] - laneStart[i]);
  }
  meter.spend(1000 + 10 * facility.length);
  return { start, end, facility, cost, score };
}

/** Where each customer's entries start. Long lists are sized by the lanes there are, to keep sparse networks small. */
function slots(network: Network, price: Float64Array, width: number): Int32Array {
  const start = new Int32Array(network.customers + 1);
  if (width <= 16) return start.map((_, j) => j * width);
  for (let i = 0; i < network.facilities; i++) {
    if (price[i] === Infinity) continue;
    for (let l = network.laneStart[i]; l < network.laneStart[i + 1]; l++) start[network.laneCustomer[l] + 1]++;
  }
  for (let j = 0; j < network.customers; j++) start[j + 1] = start[j] + Math.min(width, start[j + 1]);
  return start;
}

/** The prices of the open facilities, and Infinity for the others. */
export function pricesOfOpen(open: Uint8Array, price: Float64Array): Float64Array {
  return price.map((rate, i) => (open[i] ? rate : Infinity));
}
