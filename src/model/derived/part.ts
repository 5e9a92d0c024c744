import { pick } from '../arrays.js';
import { type Constraints, usageOf } from '../constraints/constraints.js';
import { fillable } from '../constraints/fillable.js';
import { propagate } from '../constraints/ledger.js';
import { CLOSED, OPEN } from '../instance.js';
import { type ListedNetwork, STRETCH, uniform, usableCapacity } from '../network.js';
import { Shipments, shipmentCost } from '../network-plan.js';
import type { Plan } from '../plan.js';
import { carryRules, hasRules } from './carry.js';

/** What is left of a network after some decisions, with the way back. */
export interface Part {
  readonly network: ListedNetwork;
  /** Each facility's number in the larger network. */
  readonly facilityOrigin: Int32Array;
  /** The decisions taken, in the larger network's numbers. */
  readonly decided: Plan;
}

export interface Decisions {
  readonly status: Uint8Array;
  /** Shipments that stay as they are. They serve their customers in full, and open their facilities. */
  readonly shipments?: Shipments;
  /** 1 for each lane to drop. */
  readonly banned?: Uint8Array;
}

/**
 * Cuts the undecided part out of a network. With single sourcing, a customer left with one lane is assigned to it,
 * and so on. Returns null if the decisions leave no plan. Takes over `decisions.shipments`.
 */
export function restrict(network: ListedNetwork, decisions: Decisions): Part | null {
  const { single, demand, laneStart, laneCustomer } = network;
  const { shipments = new Shipments(), banned } = decisions;
  const status = decisions.status.slice();
  const room = network.capacity.slice();
  // The room that a customer needs at a facility; no facility has room for one that is served.
  const need = single ? demand.slice() : new Float64Array(demand.length).fill(Number.MIN_VALUE);
  let offset = network.offset;
  const settle = (j: number, i: number, amount: number): boolean => {
    if (status[i] === CLOSED) return false;
    status[i] = OPEN;
    need[j] = Infinity;
    room[i] -= amount;
    offset += shipmentCost(network, i, j, amount);
    return room[i] >= -1e-12 * network.capacity[i];
  };
  for (let k = 0; k < shipments.length; k++) {
    if (!settle(shipments.customer[k], shipments.facility[k], shipments.amount[k])) return null;
  }

  const degree = new Int32Array(network.customers);
  const lastFacility = new Int32Array(network.customers);
  const laneCount = new Int32Array(network.facilities);
  for (let settled = false; !settled; ) {
    degree.fill(0);
    for (let i = 0; i < network.facilities; i++) {
      laneCount[i] = 0;
      if (status[i] === CLOSED || room[i] <= 0) continue;
      for (let l = laneStart[i], end = laneStart[i + 1], space = room[i]; l < end; l++) {
        const j = laneCustomer[l];
        if (need[j] > space || banned?.[l]) continue;
        degree[j]++;
        lastFacility[j] = i;
        laneCount[i]++;
      }
    }
    settled = true;
    for (let j = 0; j < degree.length; j++) {
      if (need[j] === Infinity) continue;
      if (degree[j] === 0) return null;
      if (degree[j] > 1 || !single) continue;
      shipments.add(j, lastFacility[j], demand[j]);
      if (!settle(j, lastFacility[j], demand[j])) return null;
      settled = false;
    }
  }

  // An open facility with no lane left is paid for, counted, and dropped, unless its load is yet to be supplied.
  const open = new Uint8Array(network.facilities);
  const kept: number[] = [];
  let counted = 0;
  for (let i = 0; i < network.facilities; i++) {
    if (status[i] === OPEN && laneCount[i] === 0 && !network.supply) {
      open[i] = 1;
      offset += network.fixedCost[i];
      counted++;
    } else if (status[i] !== CLOSED) kept.push(i);
  }
  const facilityOrigin = new Int32Array(kept);
  const minOpen = Math.max(0, network.minOpen - counted);
  const maxOpen = Math.min(kept.length, network.maxOpen - counted);
  if (minOpen > maxOpen) return null;
  const decided = shipments.toPlan(open);
  const part = {
    single,
    facilities: kept.length,
    ...copyLanes(network, facilityOrigin, laneCount, room, need, banned),
    fixedCost: pick(network.fixedCost, facilityOrigin),
    status: new Uint8Array(kept.map((i) => status[i])),
    minOpen,
    maxOpen,
    offset,
    wholeCosts: network.wholeCosts,
    unserved: kept.indexOf(network.unserved),
  };
  if (!hasRules(network)) return { facilityOrigin, decided, network: uniform(part) };

  const load = new Float64Array(network.facilities);
  for (let k = 0; k < shipments.length; k++)
    if (shipments.facility[k] !== network.unserved) load[shipments.facility[k]] += shipments.amount[k];
  const used = usageOf(network, decided);
  const starved = network.minLoad?.some((least, i) => open[i] && load[i] * STRETCH < least);
  if (starved || network.constraints?.lanes.some((_, r) => used[r] > (network.constraints as Constraints).limit[r]))
    return null;
  const carried = pick(load, facilityOrigin);
  const ruled = carryRules(network, part, {
    facilities: facilityOrigin,
    customers: part.customerOrigin,
    used,
    load: carried,
    unsupplied: carried,
  });
  return propagate(ruled, ruled.status.slice()) && fillable(ruled) ? { facilityOrigin, decided, network: ruled } : null;
}

function copyLanes(
  network: ListedNetwork,
  facilities: Int32Array,
  laneCount: Int32Array,
  room: Float64Array,
  need: Float64Array,
  banned?: Uint8Array,
) {
  const number = new Int32Array(network.customers);
  const left: number[] = [];
  for (let j = 0; j < need.length; j++) if (need[j] < Infinity) number[j] = left.push(j) - 1;
  const customerOrigin = new Int32Array(left);

  const laneStart = new Int32Array(facilities.length + 1);
  for (let k = 0; k < facilities.length; k++) laneStart[k + 1] = laneStart[k] + laneCount[facilities[k]];
  const laneCustomer = new Int32Array(laneStart[facilities.length]);
  const laneCost = new Float64Array(laneCustomer.length);
  const reach = new Float64Array(facilities.length);
  for (let k = 0; k < facilities.length; k++) {
    const i = facilities[k];
    for (let l = network.laneStart[i], next = laneStart[k]; next < laneStart[k + 1]; l++) {
      const j = network.laneCustomer[l];
      if (need[j] > room[i] || banned?.[l]) continue;
      laneCustomer[next] = number[j];
      laneCost[next++] = network.laneCost[l];
      reach[k] += network.demand[j];
    }
  }
  const demand = pick(network.demand, customerOrigin);
  const usable = usableCapacity(pick(room, facilities), reach, demand);
  return { customers: left.length, customerOrigin, demand, ...usable, laneStart, laneCustomer, laneCost };
}

/** Completes a plan of the part to a plan of the larger network. */
export function lift({ network, facilityOrigin, decided }: Part, plan: Plan): Plan {
  const open = decided.open.slice();
  for (let i = 0; i < facilityOrigin.length; i++) open[facilityOrigin[i]] = plan.open[i];
  const size = plan.customer.length + decided.customer.length;
  const lifted = {
    open,
    customer: new Int32Array(size),
    facility: new Int32Array(size),
    amount: new Float64Array(size),
  };
  for (let k = 0; k < plan.customer.length; k++) {
    lifted.customer[k] = network.customerOrigin[plan.customer[k]];
    lifted.facility[k] = facilityOrigin[plan.facility[k]];
  }
  lifted.amount.set(plan.amount);
  lifted.customer.set(decided.customer, plan.customer.length);
  lifted.facility.set(decided.facility, plan.customer.length);
  lifted.amount.set(decided.amount, plan.customer.length);
  return lifted;
}
