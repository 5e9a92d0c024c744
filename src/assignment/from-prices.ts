import { sum } from '../model/arrays.js';
import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, STRETCH } from '../model/network.js';
import { Shipments } from '../model/network-plan.js';
import { intakeCosts, type Supply } from '../model/supply/supply.js';
import { Flow, type Terminals } from './flow.js';
import { Intakes } from './intakes.js';
import { pricesOfOpen, type Shortlist, shortlist } from './shortlist.js';
import type { Transport } from './transport.js';

const FIRST_WIDTH = 9;

/**
 * The cheapest flow from the open facilities. It works on each customer's best few lanes under the prices, and lists
 * them anew until no other lane would pay. Null if there is none, or when the meter passes `deadline`.
 */
export function fromPrices(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  deadline: number,
  meter: Meter,
): Transport | null {
  const { customers } = network;
  let price = startingPrices(network, open, guess);
  let stretched = false;
  let terminals = terminalsOf(network, open, stretched);
  // One more than can be filled, which shows that a list is complete.
  const widest = sum(open) + 1;
  let width = Math.min(widest, network.capacitated ? FIRST_WIDTH : 2);
  const list = () => {
    const own = shortlist(network, price, width, meter);
    return terminals instanceof Intakes ? terminals.extend(own, price) : own;
  };
  let lanes = list();
  if (lanes.end.some((end, j) => end === lanes.start[j])) return null;
  for (let round = 0; ; round++) {
    const complete = lanes.end.every((end, j) => j >= customers || end - lanes.start[j] < width);
    const flow = new Flow(terminals, lanes, price, meter);
    const carried = flow.solve(deadline);
    if (!carried && meter.work > deadline) return null;
    if (!carried && complete) {
      // Split demand uses the tolerance only as a last resort, so that loads come out round.
      if (stretched || (network.single && !network.supply)) return null;
      stretched = true;
      terminals = terminalsOf(network, open, stretched);
      lanes = list();
      continue;
    }
    if (!carried || round > 1) width = Math.min(widest, 2 * width);
    price = flow.prices();
    const used = lanes;
    lanes = list();
    if (!carried || !(complete || holdsBestLanes(terminals, used, lanes, price))) continue;
    const { amount } = flow.shipping;
    const plan = toPlan(network, terminals, open, used, amount);
    const bound = plan.cost - dualityGap(terminals, open, used, amount, price, lanes);
    return network.supply
      ? { plan, bound, ...pricesByTier(network, network.supply, price, width, meter) }
      : { plan, bound, price, lanes };
  }
}

/** With plants, a facility's price in the flow includes what it pays them. */
function startingPrices(network: Network, open: Uint8Array, guess: Float64Array): Float64Array {
  const { supply, minLoad } = network;
  const price = pricesOfOpen(open, guess).map((rate, i) => (minLoad?.[i] ? rate : Math.max(0, rate)));
  if (!supply) return price;
  const intake = intakeCosts(network, supply, price);
  return price.map((rate, i) => rate + (intake[i] < Infinity ? intake[i] : 0));
}

function terminalsOf(network: Network, open: Uint8Array, stretched: boolean): Terminals {
  const { facilities, demand, capacity, minLoad, supply, single } = network;
  const loads =
    stretched && !single
      ? { capacity: capacity.map((units) => units * STRETCH), minLoad: minLoad?.map((units) => units / STRETCH) }
      : { capacity, minLoad };
  return supply ? new Intakes(network, supply, open, loads, stretched ? STRETCH : 1) : { facilities, demand, ...loads };
}

/** Parts each facility's price in the flow into what it pays the plants and the price of its own capacity. */
function pricesByTier(network: Network, supply: Supply, joint: Float64Array, width: number, meter: Meter) {
  const intake = intakeCosts(network, supply, joint);
  const price = joint.map((rate, i) => {
    if (rate === Infinity || supply.plants.includes(i)) return rate;
    const own = intake[i] < Infinity ? rate - intake[i] : 0;
    return network.minLoad?.[i] ? own : Math.max(0, own);
  });
  const lanes = shortlist(
    network,
    price.map((rate, i) => rate + intake[i]),
    width,
    meter,
  );
  network.demand.forEach((units, j) => {
    for (let k = lanes.start[j]; k < lanes.end[j]; k++) lanes.cost[k] += intake[lanes.facility[k]] * units;
  });
  return { price, intake, lanes };
}

/** What the flow loses against the prices, on lanes that are not the best and on loads away from their priced limits. */
function dualityGap(
  { demand, capacity, minLoad }: Terminals,
  open: Uint8Array,
  used: Shortlist,
  amount: Float64Array,
  price: Float64Array,
  best: Shortlist,
): number {
  const limit = capacity.map((units, i) => (minLoad && price[i] < 0 ? minLoad[i] : units));
  const room = limit.slice();
  let gap = 0;
  for (let j = 0; j < demand.length; j++) {
    for (let k = used.start[j]; k < used.end[j]; k++) {
      if (amount[k] === 0) continue;
      const score = used.cost[k] + price[used.facility[k]] * demand[j];
      gap += Math.max(0, score + 1e-15 * Math.abs(score) - best.score[best.start[j]]) * (amount[k] / demand[j]);
      room[used.facility[k]] -= amount[k];
    }
  }
  return room.reduce(
    (all, units, i) => (open[i] && Math.abs(units) > 2e-13 * limit[i] ? all + Math.max(0, price[i] * units) : all),
    gap,
  );
}

function holdsBestLanes({ demand }: Terminals, used: Shortlist, best: Shortlist, price: Float64Array): boolean {
  for (let j = 0; j < demand.length; j++) {
    let least = Infinity;
    for (let k = used.start[j]; k < used.end[j]; k++) {
      least = Math.min(least, used.cost[k] + price[used.facility[k]] * demand[j]);
    }
    if (least - best.score[best.start[j]] > 1e-14 * Math.abs(best.score[best.start[j]])) return false;
  }
  return true;
}

/** Drops the crumbs that rounding leaves, and gives an unsplit customer exactly its demand. Intakes count only in the cost. */
function toPlan(
  network: Network,
  { demand }: Terminals,
  open: Uint8Array,
  lanes: Shortlist,
  amount: Float64Array,
): CostedPlan {
  const shipments = new Shipments(network.customers + 16);
  let cost = network.fixedCost.reduce((all, own, i) => (open[i] ? all + own : all), network.offset);
  for (let j = 0; j < demand.length; j++) {
    const crumb = j < network.customers ? 1e-13 * demand[j] : 0;
    for (let k = lanes.start[j]; k < lanes.end[j]; k++) {
      if (amount[k] <= crumb) continue;
      const units = amount[k] > demand[j] - crumb ? demand[j] : amount[k];
      cost += lanes.cost[k] * (units / demand[j]);
      if (j < network.customers) shipments.add(j, lanes.facility[k], units);
    }
  }
  return { ...shipments.toPlan(open), cost };
}
