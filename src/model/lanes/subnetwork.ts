import { pick, sum } from '../arrays.js';
import { type Cut, carryRules } from '../derived/carry.js';
import { CLOSED } from '../instance.js';
import type { Meter } from '../meter.js';
import { type ListedNetwork, type Network, type Nodes, uniform, usableCapacity } from '../network.js';
import { costsFrom } from './lookup.js';
import { indexGeometry } from './measured.js';
import { rowsOf } from './rows.js';

/** Lanes by distance are listed up to this many, where reading a list is quicker than measuring. */
const MOST_LISTED = 2e6;
/** Where a list is the only way, it may be this long. */
const MOST_BELOW = 5e6;
/** A list this short may be held whatever the limit on lanes. */
const ALWAYS_LISTED = 20_000;

/** The most lanes that a network cut out of this one should list. */
export function mostListed({ geometry }: Network): number {
  return Math.max(ALWAYS_LISTED, Math.min(MOST_LISTED, geometry?.maxLanes ?? Infinity));
}

/** Some of a network's places, and what holds for them there. The arrays go by the chosen places. */
export interface Selection extends Pick<Nodes, 'status' | 'minOpen' | 'maxOpen'>, Pick<Cut, 'used' | 'load' | 'made'> {
  readonly facilities: Int32Array;
  /** In rising order. */
  readonly customers: Int32Array;
  readonly capacity: Float64Array;
  /** With multi sourcing, it may be part of a customer's demand. */
  readonly demand: Float64Array;
}

/** The network of the selection, with no offset. Its lanes are measured if they are too many to list. */
export function subnetwork(network: Network, selection: Selection, meter: Meter): Network {
  const { facilities, customers } = selection;
  if (!network.geometry || facilities.length * customers.length <= mostListed(network)) {
    return listedSubnetwork(network, selection, meter);
  }
  const whole = network.geometry;
  const [rate, penalty, units] = [whole.rate.slice(), whole.penalty.slice(), network.demand.slice()];
  customers.forEach((j, k) => {
    units[j] = selection.demand[k];
    rate[j] *= units[j] / network.demand[j];
    penalty[j] *= units[j] / network.demand[j];
  });
  const facilityPoints = pick(whole.facilityPoints, facilities, 3);
  const unitCost = pick(whole.unitCost, facilities);
  const lanes = indexGeometry({ ...whole, facilityPoints, unitCost, rate, penalty }, customers);
  meter.spend(100 * (facilities.length + customers.length));
  const demand = pick(units, lanes.customerOrigin);
  const reach = new Float64Array(facilities.length).fill(sum(demand));
  return carryRules(network, { ...nodesOf(network, { ...selection, demand }, reach), ...lanes }, selection);
}

export function listedSubnetwork(network: Network, selection: Selection, meter: Meter): ListedNetwork {
  const { facilities, customers, capacity, demand } = selection;
  const rowLength = (i: number) => (network.geometry ? Infinity : network.laneStart[i + 1] - network.laneStart[i]);
  const most = facilities.reduce((lanes, i) => lanes + Math.min(customers.length, rowLength(i)), 0);
  const laneStart = new Int32Array(facilities.length + 1);
  const laneCustomer = new Int32Array(most);
  const laneCost = new Float64Array(most);
  const reach = new Float64Array(facilities.length);
  const share = demand.map((units, k) => units / network.demand[customers[k]]);
  const row = new Float64Array(customers.length);
  let next = 0;
  for (let f = 0; f < facilities.length; laneStart[++f] = next) {
    if (!(capacity[f] > 0)) continue;
    const own = customers.length === network.customers ? shortRow(network, facilities[f], row) : null;
    meter.spend(own ? 2 * own.length : costsFrom(network, facilities[f], customers, row));
    const largest = network.single ? capacity[f] : Infinity;
    for (let at = 0, end = (own ?? row).length; at < end; at++) {
      const k = own ? own[at] : at;
      if (row[k] === Infinity || demand[k] > largest) continue;
      laneCustomer[next] = k;
      laneCost[next++] = row[k] * share[k];
      reach[f] += demand[k];
    }
  }
  const part = {
    ...nodesOf(network, selection, reach),
    customerOrigin: customers,
    laneStart,
    laneCustomer: laneCustomer.subarray(0, next),
    laneCost: laneCost.subarray(0, next),
  };
  return carryRules(network, part, selection);
}

/** If the facility lists lanes to under half of the customers, gives those, and writes only their costs. */
function shortRow(network: Network, i: number, costs: Float64Array): Int32Array | null {
  if (network.geometry) return null;
  const { laneStart, laneCustomer, laneCost } = network;
  if (2 * (laneStart[i + 1] - laneStart[i]) >= network.customers) return null;
  for (let l = laneStart[i]; l < laneStart[i + 1]; l++) costs[laneCustomer[l]] = laneCost[l];
  return laneCustomer.subarray(laneStart[i], laneStart[i + 1]);
}

function nodesOf(network: Network, selection: Selection, reach: Float64Array): Omit<Nodes, 'customerOrigin'> {
  const { facilities, customers, capacity, demand, status, minOpen, maxOpen } = selection;
  const usable = usableCapacity(capacity, reach, demand);
  return {
    single: network.single,
    facilities: facilities.length,
    customers: customers.length,
    capacity: usable.capacity,
    capacitated: network.capacitated && usable.capacitated,
    fixedCost: pick(network.fixedCost, facilities),
    status,
    demand,
    minOpen: Math.max(0, minOpen),
    maxOpen: Math.min(maxOpen, facilities.length),
    offset: 0,
    wholeCosts: network.wholeCosts,
    unserved: facilities.indexOf(network.unserved),
  };
}

/** The whole network with its lanes listed; null if there are more than `most`, inbound ones included, or more than may be held. */
export function listAll(network: Network, most: number, meter: Meter): ListedNetwork | null {
  const room = most - (network.supply?.cost.length ?? 0);
  if (!network.geometry) return network.laneCost.length <= room ? network : null;
  if (network.facilities * network.customers > Math.min(room, mostListed(network))) return null;
  const all = (count: number) => new Int32Array(count).map((_, k) => k);
  const selection = { ...network, facilities: all(network.facilities), customers: all(network.customers) };
  return uniform({ ...listedSubnetwork(network, selection, meter), offset: network.offset });
}

/** The network with just the lanes that cost less than their customer's limit; null if those are too many to list. */
export function listBelow(network: Network, limit: Float64Array, meter: Meter): ListedNetwork | null {
  const most = network.geometry
    ? Math.min(network.geometry.maxLanes, MOST_BELOW, network.facilities * network.customers)
    : network.laneCost.length;
  const laneStart = new Int32Array(network.facilities + 1);
  const [laneCustomer, laneCost] = [new Int32Array(most), new Float64Array(most)];
  const rows = rowsOf(network, meter);
  rows.limitTo(limit);
  let next = 0;
  for (let i = 0; i < network.facilities; laneStart[++i] = next) {
    if (network.status[i] === CLOSED) continue;
    rows.read(i);
    const { customer, cost, start, end } = rows;
    for (let l = start; l < end; l++) {
      if (cost[l] >= limit[customer[l]]) continue;
      if (next === most) return null;
      laneCustomer[next] = customer[l];
      laneCost[next++] = cost[l];
    }
    meter.spend(end - start);
  }
  const listed = {
    ...network,
    geometry: undefined,
    laneStart,
    laneCustomer: laneCustomer.slice(0, next),
    laneCost: laneCost.slice(0, next),
  };
  const part = carryRules(network, listed);
  // A customer whose penalty is not listed may still be left out, so the plants need supply no more than before.
  return part.supply && network.supply
    ? uniform({ ...part, supply: { ...part.supply, needed: network.supply.needed } })
    : part;
}
