import FlatQueue from 'flatqueue';
import { laneWeight, mapLanes } from '../constraints/constraints.js';
import { costOfLane, dearestLanes, findLane, penaltyOf } from '../lanes/lookup.js';
import type { Meter } from '../meter.js';
import { type ListedNetwork, uniform } from '../network.js';
import type { Random } from '../random.js';

/** A group is halved by the best of this many pairs of facilities. */
const PIVOTS = 3;

/**
 * Halves groups of customers until there are `wanted`, each time the one whose members differ most in which of two
 * facilities they would rather have.
 */
export function refineGroups(
  network: ListedNetwork,
  groups: number[][],
  wanted: number,
  random: Random,
  meter: Meter,
): number[][] {
  const { demand, facilities, unserved } = network;
  const dearest = dearestLanes(network);
  const unitCost = (i: number, j: number) => Math.min(costOfLane(network, i, j), 1.5 * dearest[j]) / demand[j];
  const key = new Float64Array(network.customers);
  const queue = new FlatQueue<number[][]>();
  const done: number[][] = [];
  const any = () => random.below(unserved === facilities - 1 ? facilities - 1 : facilities);
  const enqueue = (group: number[]) => {
    let [halves, widest] = [[group], 0];
    for (let k = 0; k < PIVOTS && group.length > 1; k++) {
      const [a, b] = [any(), any()];
      let [total, units, spread] = [0, 0, 0];
      for (const j of group) {
        key[j] = unitCost(a, j) - (k === 0 ? 0 : unitCost(b, j));
        total += key[j] * demand[j];
        units += demand[j];
      }
      const mean = total / units;
      for (const j of group) spread += Math.abs(key[j] - mean) * demand[j];
      if (spread > widest)
        [halves, widest] = [[group.filter((j) => key[j] < mean), group.filter((j) => key[j] >= mean)], spread];
    }
    meter.spend(100 + 10 * PIVOTS * group.length);
    if (halves.length === 2 && halves.every(({ length }) => length > 0)) queue.push(halves, -widest);
    else done.push(group);
  };
  for (const group of groups) enqueue(group);
  while (queue.length > 0 && queue.length + done.length < wanted)
    for (const half of queue.pop() as number[][]) enqueue(half);
  while (queue.length > 0) done.push((queue.pop() as number[][]).flat());
  return done;
}

/**
 * A multi-source network with the same facilities, whose customers are the groups. A group has a lane where each of its
 * customers has one or can be left unserved.
 */
export function mergeCustomers(network: ListedNetwork, groups: number[][], meter: Meter): ListedNetwork {
  const { laneStart, laneCustomer, laneCost, demand, customers, facilities } = network;
  const groupOf = new Int32Array(customers);
  const penalty = demand.map((_, j) => penaltyOf(network, j));
  const allUnserved = new Float64Array(groups.length);
  const required = new Int32Array(groups.length);
  groups.forEach((members, g) => {
    for (const j of members) {
      groupOf[j] = g;
      if (penalty[j] < Infinity) allUnserved[g] += penalty[j];
      else required[g]++;
    }
  });

  const start = new Int32Array(facilities + 1);
  const group = new Int32Array(facilities * groups.length);
  const cost = new Float64Array(group.length);
  const total = new Float64Array(groups.length);
  const missing = new Int32Array(groups.length);
  const reached = new Uint8Array(groups.length);
  for (let i = 0, next = 0; i < facilities; start[++i] = next) {
    total.set(allUnserved);
    missing.set(required);
    reached.fill(0);
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      const g = groupOf[j];
      reached[g] = 1;
      total[g] += penalty[j] < Infinity ? laneCost[l] - penalty[j] : laneCost[l];
      if (penalty[j] === Infinity) missing[g]--;
    }
    for (let g = 0; g < groups.length; g++) {
      if (missing[g] > 0 || !reached[g]) continue;
      group[next] = g;
      cost[next++] = Math.max(0, total[g]);
    }
    meter.spend(groups.length + laneStart[i + 1] - laneStart[i]);
  }
  const merged = uniform({
    ...network,
    single: false,
    wholeCosts: false,
    customers: groups.length,
    customerOrigin: Int32Array.from(groups, (members) => members[0]),
    demand: Float64Array.from(groups, (members) => members.reduce((units, j) => units + demand[j], 0)),
    laneStart: start,
    laneCustomer: group.subarray(0, start[facilities]),
    laneCost: cost.subarray(0, start[facilities]),
  });
  const { constraints } = network;
  if (!constraints) return merged;
  const lanes = constraints.lanes.map((row) => {
    const weight = (i: number, j: number) => (findLane(network, i, j) < 0 ? demand[j] : laneWeight(network, row, i, j));
    meter.spend(3 * facilities * customers);
    return { ...row, byLane: mapLanes(merged, (i, g) => groups[g].reduce((all, j) => all + weight(i, j), 0)) };
  });
  return uniform({ ...merged, constraints: { ...constraints, lanes } });
}
