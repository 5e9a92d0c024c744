import { measuredCost } from '../model/lanes/measured.js';
import { NearestFacilities } from '../model/lanes/nearest.js';
import type { Meter } from '../model/meter.js';
import type { ListedNetwork, MeasuredNetwork, Network } from '../model/network.js';

/** Each customer's best few lanes: customer j has entries start[j] up to end[j], by rising `score`. */
export interface Shortlist {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly facility: Int32Array;
  readonly cost: Float64Array;
  /** The lane's cost plus the price of the capacity that it takes. */
  readonly score: Float64Array;
}

/** A lane counts only if its customer needs no more than the facility's room. */
interface Fit {
  readonly need: Float64Array;
  readonly room: Float64Array;
}

/** Lists up to `width` lanes for each customer. A facility whose price is Infinity is left out. */
export function shortlist(network: Network, price: Float64Array, width: number, meter: Meter, fit?: Fit): Shortlist {
  const { customers } = network;
  const start = new Int32Array(customers + 1);
  for (let j = 0; j < customers; j++) start[j + 1] = start[j] + width;
  const size = start[customers];
  const list = {
    start,
    end: start.slice(0, customers),
    facility: new Int32Array(size),
    cost: new Float64Array(size),
    score: new Float64Array(size),
  };
  if (network.geometry) fillMeasured(list, network, price, meter, fit);
  else fillListed(list, network, price, meter, fit);
  meter.spend(1000 + 10 * size);
  return list;
}

/** The list with room for more customers after its own, who have no lanes yet. */
export function withMoreCustomers(list: Shortlist, count: number, width: number): Shortlist {
  const [customers, size] = [list.end.length, list.facility.length];
  const start = new Int32Array(customers + count + 1).map((_, j) =>
    j < customers ? list.start[j] : size + (j - customers) * width,
  );
  const longer = {
    start,
    end: start.slice(0, -1),
    facility: new Int32Array(size + count * width),
    cost: new Float64Array(size + count * width),
    score: new Float64Array(size + count * width),
  };
  for (const name of ['end', 'facility', 'cost', 'score'] as const) longer[name].set(list[name]);
  return longer;
}

function fillListed(list: Shortlist, network: ListedNetwork, price: Float64Array, meter: Meter, fit?: Fit): void {
  const { laneStart, laneCustomer, laneCost, demand } = network;
  const worst = new Float64Array(network.customers).fill(Infinity);
  for (let i = 0; i < network.facilities; i++) {
    if (price[i] === Infinity) continue;
    for (let l = laneStart[i], last = laneStart[i + 1], rate = price[i]; l < last; l++) {
      const j = laneCustomer[l];
      const value = laneCost[l] + rate * demand[j];
      if (value >= worst[j] || (fit && fit.need[j] > fit.room[i])) continue;
      worst[j] = insertLane(list, j, i, laneCost[l], value);
    }
    meter.spend(laneStart[i + 1] - laneStart[i]);
  }
}

function fillMeasured(list: Shortlist, network: MeasuredNetwork, price: Float64Array, meter: Meter, fit?: Fit): void {
  const { demand, unserved } = network;
  const { rate, penalty, customerCells: cells } = network.geometry;
  // The search outward needs prices that are not negative.
  const subsidy = price.reduce((most, rate) => Math.max(most, -rate), 0);
  const nearest = new NearestFacilities(network, subsidy > 0 ? price.map((rate) => rate + subsidy) : price);
  const optional = unserved >= 0 && price[unserved] < Infinity;
  for (let cell = cells.firstLeaf; cell < cells.start.length; cell++) {
    nearest.startAt(cell);
    for (let j = cells.start[cell]; j < cells.end[cell]; j++) {
      if (fit?.need[j] === Infinity) continue;
      let worst = Infinity;
      if (optional && penalty[j] < Infinity && !(fit && fit.need[j] > fit.room[unserved])) {
        worst = insertLane(list, j, unserved, penalty[j], penalty[j] + price[unserved] * demand[j]);
      }
      for (let k = 0; nearest.has(k) && rate[j] * nearest.floor[k] < worst + subsidy * demand[j]; k++) {
        const i = nearest.facility[k];
        nearest.work += 3;
        if (fit && fit.need[j] > fit.room[i]) continue;
        const cost = measuredCost(network, i, j);
        const value = cost + price[i] * demand[j];
        if (value < worst) worst = insertLane(list, j, i, cost, value);
      }
    }
    meter.spend(nearest.work);
    nearest.work = 0;
  }
}

/** Returns the score that a further lane has to beat. */
export function insertLane(
  { start, end, facility, cost, score }: Shortlist,
  j: number,
  i: number,
  lane: number,
  value: number,
) {
  let k = end[j] < start[j + 1] ? end[j]++ : end[j] - 1;
  for (; k > start[j] && score[k - 1] > value; k--) {
    facility[k] = facility[k - 1];
    cost[k] = cost[k - 1];
    score[k] = score[k - 1];
  }
  facility[k] = i;
  cost[k] = lane;
  score[k] = value;
  return end[j] === start[j + 1] ? score[end[j] - 1] : Infinity;
}

/** The prices of the open facilities, and Infinity for the others. */
export function pricesOfOpen(open: Uint8Array, price: Float64Array): Float64Array {
  return price.map((rate, i) => (open[i] ? rate : Infinity));
}

/** Each customer's least score under the prices; Infinity where it has no lane. */
export function bestScores(network: Network, price: Float64Array, meter: Meter): Float64Array {
  const { score, end } = shortlist(network, price, 1, meter);
  return score.map((least, j) => (end[j] > j ? least : Infinity));
}
