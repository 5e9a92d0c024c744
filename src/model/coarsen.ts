import type { Meter } from './meter.js';
import { type Network, sum } from './network.js';
import type { Random } from './random.js';

/** A split is made along the best of this many facilities. */
const PIVOTS = 6;

/**
 * A multi-source network with the same facilities, in which customers with like costs are merged into groups of at
 * most `groupSize`. A group keeps the lanes that all its customers have. Null if no facility reaches every customer.
 */
export function coarsen(network: Network, groupSize: number, random: Random, meter: Meter): Network | null {
  const { laneStart, laneCustomer, laneCost, demand, customers, facilities } = network;
  const complete = [...network.status.keys()].filter((i) => laneStart[i + 1] - laneStart[i] === customers);
  if (complete.length === 0) return null;
  const groups = bisect(network, [...demand.keys()], groupSize, complete, random);
  const groupOf = new Int32Array(customers);
  groups.forEach((members, g) => {
    for (const j of members) groupOf[j] = g;
  });

  const start = new Int32Array(facilities + 1);
  const group = new Int32Array(facilities * groups.length);
  const cost = new Float64Array(group.length);
  const total = new Float64Array(groups.length);
  const reached = new Int32Array(groups.length);
  for (let i = 0, next = 0; i < facilities; start[++i] = next) {
    total.fill(0);
    reached.fill(0);
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      total[groupOf[laneCustomer[l]]] += laneCost[l];
      reached[groupOf[laneCustomer[l]]]++;
    }
    for (let g = 0; g < groups.length; g++) {
      if (reached[g] < groups[g].length) continue;
      group[next] = g;
      cost[next++] = total[g];
    }
    meter.spend(laneStart[i + 1] - laneStart[i]);
  }
  // Whole customers need a little room to spare.
  const spare = network.single ? (0.1 * sum(demand)) / customers : 0;
  return {
    ...network,
    single: false,
    wholeCosts: false,
    customers: groups.length,
    customerOrigin: Int32Array.from(groups, (members) => members[0]),
    demand: Float64Array.from(groups, (members) => members.reduce((units, j) => units + demand[j], 0)),
    capacity: network.capacity.map((units) => (units > 10 * spare ? units - spare : units)),
    laneStart: start,
    laneCustomer: group.subarray(0, start[facilities]),
    laneCost: cost.subarray(0, start[facilities]),
  };
}

/** Halves the customers, again and again, by their unit cost from the facility that tells them apart best. */
function bisect(network: Network, members: number[], size: number, pivots: number[], random: Random): number[][] {
  if (members.length <= size) return [members];
  const unitCost = (i: number, j: number) => network.laneCost[network.laneStart[i] + j] / network.demand[j];
  let pivot = pivots[0];
  let widest = -1;
  for (let k = 0; k < PIVOTS; k++) {
    const i = pivots[random.below(pivots.length)];
    const mean = members.reduce((all, j) => all + unitCost(i, j), 0) / members.length;
    const spread = members.reduce((all, j) => all + Math.abs(unitCost(i, j) - mean), 0);
    if (spread > widest) [pivot, widest] = [i, spread];
  }
  members.sort((a, b) => unitCost(pivot, a) - unitCost(pivot, b));
  const half = members.length >> 1;
  return [members.slice(0, half), members.slice(half)].flatMap((side) => bisect(network, side, size, pivots, random));
}
