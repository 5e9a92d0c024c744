import { sum, where } from './arrays.js';
import { keepsConstraints } from './constraints/constraints.js';
import { Ledger } from './constraints/ledger.js';
import { sitesOf } from './constraints/sizes.js';
import { FREE, forcedOpen, type Instance } from './instance.js';
import { costOfLane } from './lanes/lookup.js';
import { type CostedPlan, type Network, STRETCH } from './network.js';
import type { Plan } from './plan.js';
import { fromCheapestPlants } from './supply/compile.js';
import { leastInboundCost } from './supply/supply.js';

/** Collects shipments one at a time. */
export class Shipments {
  length = 0;
  /** Only the first `length` entries count. */
  customer: Int32Array;
  facility: Int32Array;
  amount: Float64Array;

  constructor(room = 8) {
    this.customer = new Int32Array(room);
    this.facility = new Int32Array(room);
    this.amount = new Float64Array(room);
  }

  add(customer: number, facility: number, amount: number): void {
    if (this.length === this.amount.length) this.grow();
    this.customer[this.length] = customer;
    this.facility[this.length] = facility;
    this.amount[this.length++] = amount;
  }

  toPlan(open: Uint8Array): Plan {
    const { customer, facility, amount, length } = this;
    return {
      open,
      customer: customer.slice(0, length),
      facility: facility.slice(0, length),
      amount: amount.slice(0, length),
    };
  }

  private grow(): void {
    const larger = new Shipments(8 + 2 * this.length);
    larger.customer.set(this.customer);
    larger.facility.set(this.facility);
    larger.amount.set(this.amount);
    ({ customer: this.customer, facility: this.facility, amount: this.amount } = larger);
  }
}

/** What `amount` units cost over the lane from facility i to customer j, which must exist. */
export function shipmentCost(network: Network, i: number, j: number, amount: number): number {
  return costOfLane(network, i, j) * (amount / network.demand[j]);
}

/** Where plants are limited, the cost is only the least that it can be, until the plan is `completed`. */
export function withCost(network: Network, plan: Plan): CostedPlan {
  const { open, customer, facility, amount } = plan;
  let cost = network.offset + leastInboundCost(network, plan);
  for (let i = 0; i < open.length; i++) if (open[i]) cost += network.fixedCost[i];
  for (let k = 0; k < customer.length; k++) cost += shipmentCost(network, facility[k], customer[k], amount[k]);
  return { open, customer, facility, amount, cost };
}

/** The plan in which `facilityOf[j]` serves all of customer j. */
export function wholePlan(network: Network, open: Uint8Array, facilityOf: Int32Array): CostedPlan {
  const customer = facilityOf.map((_, j) => j);
  return withCost(network, { open, customer, facility: facilityOf, amount: network.demand });
}

/** For each customer, the facility that ships it the most; -1 where none does. */
export function mainFacilities(network: Network, { customer, facility, amount }: Plan): Int32Array {
  const facilityOf = new Int32Array(network.customers).fill(-1);
  const most = new Float64Array(network.customers);
  for (let k = 0; k < customer.length; k++) {
    if (amount[k] <= most[customer[k]]) continue;
    most[customer[k]] = amount[k];
    facilityOf[customer[k]] = facility[k];
  }
  return facilityOf;
}

/** Opens what ships or must be open, and beyond that only the cheapest that `minOpen` needs. */
export function openOnlyUsed(network: Network, plan: Plan): CostedPlan {
  const { status, fixedCost } = network;
  const open = forcedOpen(status);
  for (const i of plan.facility) open[i] = 1;
  for (const i of network.supply?.plants ?? []) open[i] |= plan.open[i];
  if (network.constraints || network.minLoad)
    return withCost(network, { ...plan, open: closeIdle(network, plan, open) });
  const missing = network.minOpen - sum(open);
  if (missing > 0) {
    const spare = [...open.keys()].filter((i) => !open[i] && status[i] === FREE);
    for (const i of spare.sort((a, b) => fixedCost[a] - fixedCost[b]).slice(0, missing)) open[i] = 1;
  }
  return withCost(network, { ...plan, open });
}

/** Under rules, an idle facility of the plan may be needed, and no other is known to be allowed in its place. */
function closeIdle({ constraints, minOpen, fixedCost }: Network, plan: Plan, used: Uint8Array): Uint8Array {
  const open = used.map((isUsed, i) => isUsed | plan.open[i]);
  const ledger = new Ledger(constraints, open);
  let count = sum(open);
  for (const i of where(open.length, (i) => open[i] > used[i]).sort((a, b) => fixedCost[b] - fixedCost[a])) {
    if (count <= minOpen || !ledger.allows(-1, i)) continue;
    ledger.move(-1, i);
    open[i] = 0;
    count--;
  }
  return open;
}

/** Whether a plan that uses only the network's lanes keeps its sourcing, loads, demands, count bounds and constraints. */
export function fits(network: Network, plan: Plan): boolean {
  const { open, customer, facility, amount } = plan;
  const load = new Float64Array(network.facilities);
  const served = new Float64Array(network.customers);
  for (let k = 0; k < customer.length; k++) {
    load[facility[k]] += amount[k];
    served[customer[k]] += amount[k];
  }
  const count = sum(open);
  const rounding = 1 + 1e-12;
  const stretch = network.single ? rounding : STRETCH * rounding;
  return (
    (!network.single || customer.length === network.customers) &&
    count >= network.minOpen &&
    count <= network.maxOpen &&
    load.every((units, i) => units <= open[i] * network.capacity[i] * stretch) &&
    served.every((units, j) => units * rounding >= network.demand[j]) &&
    (network.minLoad?.every((least, i) => load[i] * stretch >= open[i] * least) ?? true) &&
    keepsConstraints(network, plan)
  );
}

/** Where the network has plants, only a `completed` plan has its inbound tier. */
export function toInstancePlan(instance: Instance, network: Network, plan: Plan): Plan {
  const first = network.sizes as Int32Array;
  const site = sitesOf(first);
  const open = new Uint8Array(first.length - 1);
  for (let f = 0; f < site.length; f++) if (plan.open[f]) open[site[f]] = 1 + f - first[site[f]];
  const shipments = new Shipments(plan.amount.length);
  plan.facility.forEach((f, k) => {
    if (f !== network.unserved) shipments.add(network.customerOrigin[plan.customer[k]], site[f], plan.amount[k]);
  });
  const outbound = shipments.toPlan(open);
  if (!instance.plants) return outbound;
  if (!network.supply) return { ...outbound, inbound: fromCheapestPlants(instance, instance.plants, outbound) };
  const { inbound } = plan;
  if (!inbound) return outbound;
  const plants = forcedOpen(instance.plants.status);
  for (const p of inbound.facility) plants[p] = 1;
  return { ...outbound, inbound: { ...inbound, open: plants, customer: inbound.customer.map((f) => site[f]) } };
}

/** Shipments with no lane in the network are dropped, so the result may leave customers short. A plan that names no plants gets all. */
export function toNetworkPlan(instance: Instance, network: Network, plan: Plan): Plan {
  const number = new Int32Array(instance.demand.length).fill(-1);
  network.customerOrigin.forEach((j, k) => {
    number[j] = k;
  });
  const shipments = new Shipments();
  const short = network.demand.slice();
  const ship = (j: number, i: number, amount: number) => {
    if (j < 0 || !(amount > 0) || costOfLane(network, i, j) === Infinity) return;
    shipments.add(j, i, amount);
    short[j] -= amount;
  };
  const sized = (i: number) => (network.sizes as Int32Array)[i] + Math.max(0, plan.open[i] - 1);
  for (let k = 0; k < plan.customer.length; k++)
    ship(number[plan.customer[k]], sized(plan.facility[k]), plan.amount[k]);
  if (network.unserved >= 0) {
    for (let j = 0; j < short.length; j++) if (short[j] > 1e-9 * network.demand[j]) ship(j, network.unserved, short[j]);
  }
  const open = forcedOpen(network.status);
  plan.open.forEach((size, i) => {
    if (size > 0 && network.status[sized(i)] === FREE) open[sized(i)] = 1;
  });
  network.supply?.plants.forEach((i, p) => {
    if (network.status[i] === FREE) open[i] = plan.inbound?.open[p] ?? 1;
  });
  return shipments.toPlan(open);
}
