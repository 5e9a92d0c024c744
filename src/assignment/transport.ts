import { sum } from '../model/arrays.js';
import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, STRETCH } from '../model/network.js';
import { Shipments, shipmentCost, withCost } from '../model/network-plan.js';
import { Flow } from './flow.js';
import { pricesOfOpen, type Shortlist, shortlist } from './shortlist.js';

/** The cheapest way to serve the customers from given facilities when demand may be split. */
export interface Transport {
  readonly plan: CostedPlan;
  /** What the prices prove of the least cost: the plan's own, unless rounding got in the way. */
  readonly bound: number;
  /** The dual price of each facility's capacity; Infinity where it is shut. */
  readonly price: Float64Array;
  /** Each customer's best lanes under those prices. */
  readonly lanes: Shortlist;
}

const FIRST_WIDTH = 9;
/** In work for each customer. */
const PATIENCE = 5000;

/** Solves the transportation problem, or returns null if it has no solution. `guess` is a start for the prices. */
export function transport(network: Network, open: Uint8Array, guess: Float64Array, meter: Meter): Transport | null {
  const warm = fromPrices(network, open, guess, Infinity, meter);
  if (!warm || warm.bound >= warm.plan.cost * (1 - 1e-10)) return warm;
  // A guess that is far too high drowns small costs.
  const cold = fromPrices(network, open, new Float64Array(guess.length), Infinity, meter) ?? warm;
  return { ...(cold.plan.cost <= warm.plan.cost ? cold : warm), bound: Math.max(cold.bound, warm.bound) };
}

/** For heuristics: it also gives up on facilities so ill placed that load has to be pushed a long way. */
export function tryTransport(network: Network, open: Uint8Array, guess: Float64Array, meter: Meter): Transport | null {
  return fromPrices(network, open, guess, meter.work + 1e7 + PATIENCE * network.customers, meter);
}

/** The dual price of each customer. */
export function multipliersOf({ lanes }: Transport): Float64Array {
  return Float64Array.from(lanes.end, (_, j) => lanes.score[lanes.start[j]]);
}

/** Works on each customer's best few lanes under the prices, and lists them anew until no other lane would pay. */
function fromPrices(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  deadline: number,
  meter: Meter,
): Transport | null {
  let price = pricesOfOpen(open, guess);
  let capacity = network.capacity;
  // One more than can be filled, which shows that a list is complete.
  const widest = sum(open) + 1;
  let width = Math.min(widest, network.capacitated ? FIRST_WIDTH : 2);
  let lanes = shortlist(network, price, width, meter);
  if (lanes.end.some((end, j) => end === lanes.start[j])) return null;
  for (let round = 0; ; round++) {
    const complete = lanes.end.every((end, j) => end - lanes.start[j] < width);
    const flow = new Flow(network, lanes, capacity, price, meter);
    const carried = flow.solve(deadline);
    if (!carried && meter.work > deadline) return null;
    if (!carried && complete) {
      // Split demand uses the tolerance only as a last resort, so that loads come out round.
      if (network.single || capacity !== network.capacity) return null;
      capacity = capacity.map((units) => units * STRETCH);
      continue;
    }
    if (!carried || round > 1) width = Math.min(widest, 2 * width);
    price = flow.prices();
    const used = lanes;
    lanes = shortlist(network, price, width, meter);
    if (carried && (complete || holdsBestLanes(network, used, lanes, price))) {
      const plan = withCost(network, toShipments(network, used, flow.shipping.amount).toPlan(open));
      return { plan, bound: plan.cost - dualityGap(network, plan, capacity, price, lanes), price, lanes };
    }
  }
}

/** What the plan loses against the prices, on lanes that are not the best and on priced room left unused. */
function dualityGap(
  network: Network,
  plan: CostedPlan,
  capacity: Float64Array,
  price: Float64Array,
  best: Shortlist,
): number {
  const room = capacity.slice();
  let gap = 0;
  plan.customer.forEach((j, k) => {
    const [i, units] = [plan.facility[k], plan.amount[k]];
    const score = shipmentCost(network, i, j, units) + price[i] * units;
    gap += Math.max(0, score * (1 + 1e-15) - best.score[best.start[j]] * (units / network.demand[j]));
    room[i] -= units;
  });
  return room.reduce(
    (all, units, i) => (plan.open[i] && units > 2e-13 * capacity[i] ? all + price[i] * units : all),
    gap,
  );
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
  const shipments = new Shipments(demand.length + 16);
  for (let j = 0; j < demand.length; j++) {
    const crumb = 1e-13 * demand[j];
    for (let k = lanes.start[j]; k < lanes.end[j]; k++) {
      if (amount[k] > crumb) shipments.add(j, lanes.facility[k], amount[k] > demand[j] - crumb ? demand[j] : amount[k]);
    }
  }
  return shipments;
}
