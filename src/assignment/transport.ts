import { P } from "../model/tune.js";
import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, STRETCH } from '../model/network.js';
import { Shipments, withCost } from '../model/network-plan.js';
import { Flow } from './flow.js';
import { pricesOfOpen, type Shortlist, shortlist } from './shortlist.js';

/** The cheapest way to serve the customers from given facilities when demand may be split. */
export interface Transport {
  readonly plan: CostedPlan;
  /** The dual price of each facility's capacity; Infinity where it is shut. */
  readonly price: Float64Array;
  /** Each customer's best lanes under those prices. */
  readonly lanes: Shortlist;
}

const FIRST_WIDTH = P.K ?? 9;

/**
 * Solves the transportation problem exactly, or returns null if it has no solution. It works on each customer's best
 * few lanes under the prices, for which `guess` is a start, and lists them anew until no other lane would pay.
 */
export function transport(network: Network, open: Uint8Array, guess: Float64Array, meter: Meter): Transport | null {
  let price = pricesOfOpen(open, guess);
  let capacity = network.capacity;
  let width = FIRST_WIDTH;
  let lanes = shortlist(network, price, width, meter);
  if (lanes.end.some((end, j) => end === lanes.start[j])) return null;
  for (let round = 0; ; round++) {
    const complete = lanes.end.every((end, j) => end - lanes.start[j] < width);
    const flow = new Flow(network, lanes, capacity, price, meter);
    const carried = flow.solve();
    if (!carried && complete) {
      // Split demand uses the tolerance only as a last resort, so that loads come out round.
      if (network.single || capacity !== network.capacity) return null;
      capacity = capacity.map((units) => units * STRETCH);
      continue;
    }
    if (!carried || round > 1) width *= 2;
    price = flow.prices();
    const used = lanes;
    lanes = shortlist(network, price, width, meter);
    if (carried && (complete || holdsBestLanes(network, used, lanes, price))) {
      return { plan: withCost(network, toShipments(network, used, flow.shipping.amount).toPlan(open)), price, lanes };
    }
  }
}

function holdsBestLanes({ demand }: Network, used: Shortlist, best: Shortlist, price: Float64Array): boolean {
  for (let j = 0; j < demand.length; j++) {
    let least = Infinity;
    for (let k = used.start[j]; k < used.end[j]; k++) {
      least = Math.min(least, used.cost[k] + price[used.facility[k]] * demand[j]);
    }
    if (least > best.score[best.start[j]] * (1 + 1e-14)) return false;
  }
  return true;
}

/** Drops the crumbs that rounding leaves, and gives an unsplit customer exactly its demand. */
function toShipments({ demand }: Network, lanes: Shortlist, amount: Float64Array): Shipments {
  const shipments = new Shipments();
  for (let j = 0; j < demand.length; j++) {
    const crumb = 1e-13 * demand[j];
    for (let k = lanes.start[j]; k < lanes.end[j]; k++) {
      if (amount[k] > crumb) shipments.add(j, lanes.facility[k], amount[k] > demand[j] - crumb ? demand[j] : amount[k]);
    }
  }
  return shipments;
}
