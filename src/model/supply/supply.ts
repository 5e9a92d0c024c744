import { pick, sum, where } from '../arrays.js';
import type { Cut } from '../derived/carry.js';
import { CLOSED, FREE } from '../instance.js';
import { penaltyOf } from '../lanes/lookup.js';
import { type ListedNetwork, type Network, uniform } from '../network.js';
import type { Plan } from '../plan.js';

/**
 * The plants of a network. Each is also one of its facilities, with a status and a fixed cost but no capacity and no
 * lanes there, so that whatever chooses among facilities chooses among plants too. Plain data, never changed.
 */
export interface Supply {
  /** Each plant's number as a facility. */
  readonly plants: Int32Array;
  /** By plant: finite, and no more than all that must be supplied. */
  readonly capacity: Float64Array;
  /** Whether some plant may be too small for that. */
  readonly limited: boolean;
  /** What the plants must supply in any plan. */
  readonly needed: number;
  /** Of a unit from plant p at facility i, at p × facilities + i; Infinity where there is no lane. */
  readonly cost: Float64Array;
  /** By facility: the load of the customers that were left behind when this network was cut out, which it must also get. */
  readonly base?: Float64Array;
  /** The number of each facility, and then of each plant, among the multipliers of the network that this one was cut from. */
  readonly origin: Int32Array;
}

/** Limits the plants' capacities to what the network's customers and this much more can ask for. */
export function usableSupply(network: Network, capacity: Float64Array, base = 0) {
  const units = sum(network.demand) + base;
  return {
    capacity: capacity.map((own) => Math.max(0, Math.min(own, units * (1 + 1e-12)))),
    limited: capacity.some((own) => own < units),
    needed: network.demand.reduce((all, own, j) => (penaltyOf(network, j) < Infinity ? all : all + own), base),
  };
}

/** Whether facility i is one that serves customers: neither a plant nor `unserved`. */
export function isSite({ supply, unserved }: Network, i: number): boolean {
  return i !== unserved && !supply?.plants.includes(i);
}

/** What a unit costs at each facility if the plants that may open share out their fixed costs, or charge the given prices if those are higher. */
export function fullIntakeCosts(network: Network, price?: Float64Array): Float64Array | undefined {
  const { supply, status, fixedCost } = network;
  if (!supply) return undefined;
  const rates = new Float64Array(network.facilities);
  supply.plants.forEach((i, p) => {
    const share = status[i] === FREE ? Math.min(fixedCost[i] / supply.capacity[p], 1e150) : 0;
    rates[i] =
      status[i] === CLOSED || supply.capacity[p] === 0
        ? Infinity
        : Math.max(share, price && price[i] < Infinity ? price[i] : 0);
  });
  return intakeCosts(network, supply, rates);
}

/** What a unit costs at each facility from the cheapest of the open plants, with their capacities set aside. */
export function leastIntakeCosts(network: Network, open: Uint8Array): Float64Array | undefined {
  return (
    network.supply &&
    intakeCosts(
      network,
      network.supply,
      Float64Array.from(open, (isOpen) => (isOpen ? 0 : Infinity)),
    )
  );
}

/** What each facility ships in the plan, and has to get from the plants. */
export function intakesOf(network: Network, { facility, amount }: Plan): Float64Array {
  const intake = network.supply?.base?.slice() ?? new Float64Array(network.facilities);
  for (let k = 0; k < amount.length; k++) if (facility[k] !== network.unserved) intake[facility[k]] += amount[k];
  return intake;
}

/**
 * What a unit costs at each facility from its cheapest plant, where `price` is that of each plant's capacity, by its
 * number as a facility. Plants priced at Infinity are left out.
 */
export function intakeCosts(
  { facilities, unserved }: Network,
  { plants, cost }: Supply,
  price: ArrayLike<number>,
): Float64Array {
  const least = new Float64Array(facilities).fill(Infinity);
  plants.forEach((plant, p) => {
    const rate = price[plant];
    for (let i = 0; rate < Infinity && i < facilities; i++)
      least[i] = Math.min(least[i], cost[p * facilities + i] + rate);
  });
  if (unserved >= 0) least[unserved] = 0;
  return least;
}

/** The least that the plan's loads can cost from its open plants. */
export function leastInboundCost(network: Network, plan: Plan): number {
  const rates = leastIntakeCosts(network, plan.open);
  return rates
    ? intakesOf(network, plan).reduce((cost, units, i) => (units > 0 ? cost + units * rates[i] : cost), 0)
    : 0;
}

/** The dearest that a unit can be at any facility. */
export function dearestIntake({ cost }: Supply): number {
  return cost.reduce((most, rate) => (rate < Infinity && rate > most ? rate : most), 0);
}

/** The inbound tier as a network of its own, whose customers are the facilities with an intake. */
export function upstreamOf(network: Network, { plants, capacity, cost }: Supply, intake: Float64Array): ListedNetwork {
  const customerOrigin = Int32Array.from(where(intake.length, (i) => intake[i] > 0));
  const laneStart = new Int32Array(plants.length + 1);
  const [laneCustomer, laneCost]: number[][] = [[], []];
  for (let p = 0; p < plants.length; laneStart[++p] = laneCost.length) {
    customerOrigin.forEach((i, k) => {
      const rate = cost[p * network.facilities + i];
      if (rate === Infinity || capacity[p] === 0) return;
      laneCustomer.push(k);
      laneCost.push(rate * intake[i]);
    });
  }
  return uniform({
    single: false,
    facilities: plants.length,
    customers: customerOrigin.length,
    capacity,
    capacitated: true,
    fixedCost: pick(network.fixedCost, plants),
    status: Uint8Array.from(plants, (i) => network.status[i]),
    demand: pick(intake, customerOrigin),
    minOpen: 0,
    maxOpen: plants.length,
    offset: 0,
    wholeCosts: false,
    customerOrigin,
    unserved: -1,
    laneStart,
    laneCustomer: Int32Array.from(laneCustomer),
    laneCost: Float64Array.from(laneCost),
  });
}

/** What is left of the plants for a network that was cut out of `whole`. It must have kept each that it may use. */
export function carrySupply(
  whole: Network,
  given: Supply,
  part: Network,
  cut: Cut & { facilities: ArrayLike<number> },
): Supply {
  const facilities = Array.from(cut.facilities);
  const numberOf = new Map(Array.from(given.plants, (i, p) => [i, p]));
  const plants = Int32Array.from(where(facilities.length, (f) => numberOf.has(facilities[f])));
  const from = Array.from(plants, (f) => numberOf.get(facilities[f]) as number);
  const cost = new Float64Array(plants.length * facilities.length);
  from.forEach((p, k) => {
    cost.set(
      facilities.map((i) => (i < whole.facilities ? given.cost[p * whole.facilities + i] : Infinity)),
      k * facilities.length,
    );
  });
  const base =
    (given.base || cut.unsupplied) &&
    Float64Array.from(facilities, (i, f) => (given.base?.[i] ?? 0) + (cut.unsupplied?.[f] ?? 0));
  const room = Float64Array.from(from, (p) => given.capacity[p] - (cut.made?.[p] ?? 0));
  const usable = usableSupply(part, room, sum(base ?? []));
  const first = whole.customers + (whole.constraints?.limit.length ?? 0);
  const origin = [
    ...facilities.map((i) => Math.min(i, whole.facilities - 1)),
    ...from.map((p) => whole.facilities + p),
  ];
  return {
    plants,
    ...usable,
    limited: usable.limited && given.limited,
    cost,
    base,
    origin: Int32Array.from(origin, (at) => first + at),
  };
}
