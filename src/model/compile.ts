import { pick } from './arrays.js';
import { compileConstraints } from './constraints/compile.js';
import { spreadSizes } from './constraints/sizes.js';
import { CLOSED, type Instance, type ListedInstance, OPEN } from './instance.js';
import { measureLanes } from './lanes/measured.js';
import { type Network, STRETCH, uniform, usableCapacity } from './network.js';
import { foldPlants } from './supply/compile.js';

/** Each size and each plant becomes a facility; customers with no demand and lanes that no plan can use are left out. */
export function compileNetwork(given: Instance): Network {
  const { instance: spread, first, site, minLoad } = spreadSizes(given);
  const { instance, offset, supplyOf } = foldPlants(given, spread, site);
  const places = compilePlaces(instance);
  const plain = {
    ...places,
    offset,
    wholeCosts: places.wholeCosts && Number.isInteger(offset) && !supplyOf,
    sizes: first,
  };
  if (!given.rules && !supplyOf) return uniform(plain);
  const floors = minLoad?.some((units) => units > 0) ? usableMinimum(plain, minLoad) : undefined;
  const supply = supplyOf?.(plain);
  const capacitated = plain.capacitated || floors !== undefined || supply?.limited === true;
  const network = { ...plain, minLoad: floors, supply, capacitated };
  return uniform({ ...network, constraints: compileConstraints(given, network, first) });
}

function usableMinimum({ single, demand, facilities }: Network, given: Float64Array): Float64Array {
  const whole = demand.every(Number.isInteger);
  const minLoad = new Float64Array(facilities);
  minLoad.set(given);
  return single ? minLoad.map((units) => (whole ? Math.ceil(units / STRETCH) : units / STRETCH)) : minLoad;
}

function compilePlaces(instance: Instance): Network {
  const single = instance.sourcing === 'single';
  const given = instance.facilityIds.length;
  const wanting = Int32Array.from(instance.demand.keys()).filter((j) => instance.demand[j] > 0);
  const unserved = wanting.some((j) => instance.unservedPenalty[j] < Infinity) ? given : -1;
  const extra = unserved < 0 ? 0 : 1;
  const facilities = given + extra;

  const status = new Uint8Array(facilities).fill(OPEN);
  status.set(instance.status);
  const fixedCost = new Float64Array(facilities);
  fixedCost.set(instance.fixedCost);
  const capacity = new Float64Array(facilities).fill(Infinity);
  const wholeDemands = instance.demand.every(Number.isInteger);
  for (let i = 0; i < given; i++) {
    const limit = status[i] === CLOSED ? 0 : instance.capacity[i] * (single ? STRETCH : 1);
    capacity[i] = single && wholeDemands ? Math.floor(limit) : limit;
  }

  const { reach, wholeLanes, ...lanes } = instance.geometry
    ? measureLanes(instance, wanting, unserved)
    : lanesByFacility(instance, wanting, capacity, unserved);
  const demand = pick(instance.demand, lanes.customerOrigin);
  return {
    single,
    facilities,
    customers: demand.length,
    ...usableCapacity(capacity, reach, demand),
    fixedCost,
    status,
    demand,
    ...lanes,
    minOpen: instance.minOpen + extra,
    maxOpen: Math.min(instance.maxOpen + extra, facilities),
    offset: 0,
    wholeCosts: single && wholeLanes && fixedCost.every(Number.isInteger),
    unserved,
  };
}

function lanesByFacility(instance: ListedInstance, customers: Int32Array, capacity: Float64Array, unserved: number) {
  const { laneStart: from, laneFacility, laneCost: transport, unitCost, unservedPenalty, demand } = instance;
  const leastRoom = (j: number) => (instance.sourcing === 'single' ? demand[j] : Number.MIN_VALUE);

  const laneStart = new Int32Array(capacity.length + 1);
  for (const j of customers) {
    const need = leastRoom(j);
    for (let l = from[j], end = from[j + 1]; l < end; l++) {
      if (capacity[laneFacility[l]] >= need) laneStart[laneFacility[l] + 1]++;
    }
    if (unservedPenalty[j] < Infinity) laneStart[unserved + 1]++;
  }
  for (let i = 0; i < capacity.length; i++) laneStart[i + 1] += laneStart[i];

  const laneCustomer = new Int32Array(laneStart[capacity.length]);
  const laneCost = new Float64Array(laneCustomer.length);
  const reach = new Float64Array(capacity.length);
  const next = laneStart.slice();
  const add = (i: number, k: number, units: number, cost: number) => {
    laneCustomer[next[i]] = k;
    laneCost[next[i]++] = cost;
    reach[i] += units;
  };
  customers.forEach((j, k) => {
    const need = leastRoom(j);
    for (let l = from[j], end = from[j + 1]; l < end; l++) {
      const i = laneFacility[l];
      if (capacity[i] >= need) add(i, k, demand[j], transport[l] + unitCost[i] * demand[j]);
    }
    if (unservedPenalty[j] < Infinity) add(unserved, k, demand[j], unservedPenalty[j] * demand[j]);
  });
  let wholeLanes = true;
  for (let l = 0; l < laneCost.length && wholeLanes; l++) wholeLanes = Number.isInteger(laneCost[l]);
  return { customerOrigin: customers, laneStart, laneCustomer, laneCost, reach, wholeLanes };
}
