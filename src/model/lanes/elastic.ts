import { sum } from '../arrays.js';
import { carryRules } from '../derived/carry.js';
import { OPEN } from '../instance.js';
import type { Network } from '../network.js';
import { costOfLane } from './lookup.js';

/**
 * The network in which every customer may be left unserved: at its own penalty, or else at the given cost for its whole
 * demand. Customers and facilities keep their numbers; `unserved` is added at the end if there was none.
 */
export function withPenalties(network: Network, given: Float64Array): Network {
  const elastic = addPenalties(network, given);
  const { constraints: rows } = network;
  const constraints = rows && {
    ...rows,
    start: Int32Array.from({ length: elastic.facilities + 1 }, (_, i) => rows.start[i] ?? rows.row.length),
  };
  return carryRules({ ...network, minLoad: elastic.minLoad, constraints }, elastic);
}

function addPenalties(network: Network, given: Float64Array): Network {
  const { customers, demand } = network;
  const extra = Number(network.unserved < 0);
  const unserved = extra ? network.facilities : network.unserved;
  const penalty = given.map((cost, j) => {
    const own = extra ? Infinity : costOfLane(network, unserved, j);
    return own < Infinity ? own : cost;
  });
  const extended = (values: Float64Array, value: number) => {
    const longer = new Float64Array(network.facilities + extra);
    longer.set(values);
    return longer.fill(value, unserved, unserved + 1);
  };
  const nodes = {
    facilities: network.facilities + extra,
    capacity: extended(network.capacity, sum(demand) * (1 + 1e-9)),
    minLoad: network.minLoad && extended(network.minLoad, 0),
    fixedCost: extended(network.fixedCost, 0),
    status: new Uint8Array(extended(Float64Array.from(network.status), OPEN)),
    minOpen: network.minOpen + extra,
    maxOpen: network.maxOpen + extra,
    wholeCosts: false,
    unserved,
  };
  if (network.geometry) {
    const { geometry } = network;
    const facilityPoints = new Float64Array(3 * nodes.facilities);
    facilityPoints.set(geometry.facilityPoints);
    return {
      ...network,
      ...nodes,
      geometry: { ...geometry, facilityPoints, unitCost: extended(geometry.unitCost, 0), penalty },
    };
  }

  const { laneStart: start, laneCustomer, laneCost } = network;
  const [from, to] = [start[unserved], start[unserved + 1 - extra]];
  const added = customers - (to - from);
  const spliced = <T extends Int32Array | Float64Array>(all: T, lanes: T, row: ArrayLike<number>) => {
    all.set(lanes.subarray(0, from));
    all.set(row, from);
    all.set(lanes.subarray(to), from + customers);
    return all;
  };
  return {
    ...network,
    ...nodes,
    laneStart: new Int32Array(nodes.facilities + 1).map((_, i) =>
      i <= unserved ? start[i] : start[i - extra] + added,
    ),
    laneCustomer: spliced(new Int32Array(laneCost.length + added), laneCustomer, [...demand.keys()]),
    laneCost: spliced(new Float64Array(laneCost.length + added), laneCost, penalty),
  };
}
