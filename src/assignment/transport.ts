import { sum } from '../model/arrays.js';
import { hasLaneRows, keepsConstraints } from '../model/constraints/constraints.js';
import { Ledger } from '../model/constraints/ledger.js';
import { withRowPrices } from '../model/constraints/multipliers.js';
import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, STRETCH } from '../model/network.js';
import { Shipments, shipmentCost, withCost } from '../model/network-plan.js';
import { Flow } from './flow.js';
import { pricesOfOpen, type Shortlist, shortlist } from './shortlist.js';
import { type SolveFlow, withinLimits } from './within-limits.js';

/** The cheapest way to serve the customers from given facilities when demand may be split. */
export interface Transport {
  readonly plan: CostedPlan;
  /** What the prices prove of the least cost: the plan's own, unless rounding got in the way. */
  readonly bound: number;
  /** The dual price of each facility's capacity; Infinity where it is shut, and below 0 at its minimum load. */
  readonly price: Float64Array;
  /** The prices of the rows over lanes, if any binds. The lanes' costs then include them. */
  readonly lanePrice?: Float64Array;
  /** Each customer's best lanes under those prices. */
  readonly lanes: Shortlist;
}

const FIRST_WIDTH = 9;
/** In work for each customer. */
const PATIENCE = 5000;

/**
 * Solves the transportation problem, or returns null if it has no solution or the facilities break a row. `guess` is a
 * start for the prices. Where the bound is `cutoff` or more, the plan may break a row over lanes.
 */
export function transport(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  meter: Meter,
  cutoff = Infinity,
): Transport | null {
  return underRules(network, open, guess, cutoff, meter, (plain, start) => {
    const warm = fromPrices(plain, open, start, Infinity, meter);
    if (!warm || warm.bound >= warm.plan.cost * (1 - 1e-10)) return warm;
    // A guess that is far too high drowns small costs.
    const cold = fromPrices(plain, open, new Float64Array(start.length), Infinity, meter) ?? warm;
    return { ...(cold.plan.cost <= warm.plan.cost ? cold : warm), bound: Math.max(cold.bound, warm.bound) };
  });
}

/** For heuristics: it also gives up on facilities so ill placed that load has to be pushed a long way. */
export function tryTransport(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  meter: Meter,
  cutoff = Infinity,
): Transport | null {
  const split = underRules(network, open, guess, cutoff, meter, (plain, start) =>
    fromPrices(plain, open, start, meter.work + 1e7 + PATIENCE * network.customers, meter),
  );
  return split && hasLaneRows(network) && !keepsConstraints(network, split.plan) ? null : split;
}

function underRules(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  cutoff: number,
  meter: Meter,
  solve: SolveFlow,
) {
  const { constraints, minLoad, capacity } = network;
  if (constraints && new Ledger(constraints, open).broken) return null;
  const least =
    minLoad?.reduce(
      (all, units, i) => all + open[i] * (units > capacity[i] * STRETCH ** 2 ? Infinity : units) || all,
      0,
    ) ?? 0;
  if (least > sum(network.demand) * STRETCH ** 2) return null;
  return hasLaneRows(network) ? withinLimits(network, open, guess, cutoff, solve, meter) : solve(network, guess);
}

/** The dual prices, as the network's multipliers. */
export function multipliersOf(network: Network, { lanes, lanePrice }: Transport): Float64Array {
  const u = Float64Array.from(lanes.end, (_, j) => lanes.score[lanes.start[j]]);
  return withRowPrices(network, u, lanePrice);
}

/** Works on each customer's best few lanes under the prices, and lists them anew until no other lane would pay. */
function fromPrices(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  deadline: number,
  meter: Meter,
): Transport | null {
  let price: Float64Array = pricesOfOpen(open, guess).map((rate, i) =>
    network.minLoad?.[i] ? rate : Math.max(0, rate),
  );
  let { capacity, minLoad } = network;
  // One more than can be filled, which shows that a list is complete.
  const widest = sum(open) + 1;
  let width = Math.min(widest, network.capacitated ? FIRST_WIDTH : 2);
  let lanes = shortlist(network, price, width, meter);
  if (lanes.end.some((end, j) => end === lanes.start[j])) return null;
  for (let round = 0; ; round++) {
    const complete = lanes.end.every((end, j) => end - lanes.start[j] < width);
    const flow = new Flow(network, lanes, capacity, minLoad, price, meter);
    const carried = flow.solve(deadline);
    if (!carried && meter.work > deadline) return null;
    if (!carried && complete) {
      // Split demand uses the tolerance only as a last resort, so that loads come out round.
      if (network.single || capacity !== network.capacity) return null;
      capacity = capacity.map((units) => units * STRETCH);
      minLoad = minLoad?.map((units) => units / STRETCH);
      continue;
    }
    if (!carried || round > 1) width = Math.min(widest, 2 * width);
    price = flow.prices();
    const used = lanes;
    lanes = shortlist(network, price, width, meter);
    if (carried && (complete || holdsBestLanes(network, used, lanes, price))) {
      const plan = withCost(network, toShipments(network, used, flow.shipping.amount).toPlan(open));
      const limit = minLoad
        ? capacity.map((units, i) => (price[i] < 0 ? (minLoad as Float64Array)[i] : units))
        : capacity;
      return { plan, bound: plan.cost - dualityGap(network, plan, limit, price, lanes), price, lanes };
    }
  }
}

/** What the plan loses against the prices, on lanes that are not the best and on loads away from their priced `limit`. */
function dualityGap(
  network: Network,
  plan: CostedPlan,
  limit: Float64Array,
  price: Float64Array,
  best: Shortlist,
): number {
  const room = limit.slice();
  let gap = 0;
  plan.customer.forEach((j, k) => {
    const [i, units] = [plan.facility[k], plan.amount[k]];
    const score = shipmentCost(network, i, j, units) + price[i] * units;
    gap += Math.max(0, score + 1e-15 * Math.abs(score) - best.score[best.start[j]] * (units / network.demand[j]));
    room[i] -= units;
  });
  return room.reduce(
    (all, units, i) => (plan.open[i] && Math.abs(units) > 2e-13 * limit[i] ? all + Math.max(0, price[i] * units) : all),
    gap,
  );
}

function holdsBestLanes({ demand }: Network, used: Shortlist, best: Shortlist, price: Float64Array): boolean {
  for (let j = 0; j < demand.length; j++) {
    let least = Infinity;
    for (let k = used.start[j]; k < used.end[j]; k++) {
      least = Math.min(least, used.cost[k] + price[used.facility[k]] * demand[j]);
    }
    if (least - best.score[best.start[j]] > 1e-14 * Math.abs(best.score[best.start[j]])) return false;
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
