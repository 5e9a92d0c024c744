import { CLOSED, OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { LaneList, ListedNetwork } from '../model/network.js';

/** The lanes that a plan with no capacities may want: by facility, and for each customer from the cheapest up. */
export interface RankedLanes extends LaneList {
  /** Customer j has the entries from start[j] up to start[j + 1]. */
  readonly start: Int32Array;
  readonly facility: Int32Array;
  readonly cost: Float64Array;
}

/** Leaves out each lane that costs more than one to a facility that is open anyway, or that would pay for opening. */
export function rankLanes(network: ListedNetwork, meter: Meter): RankedLanes {
  const { facilities, customers, status, fixedCost } = network;
  const eachLane = (visit: (i: number, j: number, cost: number) => void) => {
    for (let i = 0; i < facilities; i++) {
      if (status[i] === CLOSED) continue;
      for (let l = network.laneStart[i]; l < network.laneStart[i + 1]; l++) {
        visit(i, network.laneCustomer[l], network.laneCost[l]);
      }
      meter.spend(2 * (network.laneStart[i + 1] - network.laneStart[i]));
    }
  };
  const most = new Float64Array(customers).fill(Infinity);
  eachLane((i, j, cost) => {
    if (status[i] === OPEN) most[j] = Math.min(most[j], cost);
    else if (network.maxOpen >= facilities) most[j] = Math.min(most[j], cost + fixedCost[i]);
  });
  const start = new Int32Array(customers + 1);
  const laneStart = new Int32Array(facilities + 1);
  eachLane((i, j, cost) => {
    if (cost > most[j]) return;
    start[j + 1]++;
    laneStart[i + 1]++;
  });
  for (let j = 0; j < customers; j++) start[j + 1] += start[j];
  for (let i = 0; i < facilities; i++) laneStart[i + 1] += laneStart[i];

  const size = start[customers];
  const [laneCustomer, facility] = [new Int32Array(size), new Int32Array(size)];
  const [laneCost, cost] = [new Float64Array(size), new Float64Array(size)];
  const next = start.slice();
  let lane = 0;
  eachLane((i, j, value) => {
    if (value > most[j]) return;
    laneCustomer[lane] = j;
    laneCost[lane++] = value;
    facility[next[j]] = i;
    cost[next[j]++] = value;
  });
  for (let j = 0; j < customers; j++) {
    sortTogether(cost.subarray(start[j], start[j + 1]), facility.subarray(start[j], start[j + 1]));
    meter.spend(10 * (start[j + 1] - start[j]));
  }
  return { laneStart, laneCustomer, laneCost, start, facility, cost };
}

function sortTogether(cost: Float64Array, facility: Int32Array): void {
  const [costs, facilities] = [cost.slice(), facility.slice()];
  cost.sort();
  const taken = new Int32Array(cost.length);
  for (let k = 0; k < costs.length; k++) {
    let low = 0;
    for (let high = cost.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (cost[middle] < costs[k]) low = middle + 1;
      else high = middle;
    }
    facility[low + taken[low]++] = facilities[k];
  }
}
