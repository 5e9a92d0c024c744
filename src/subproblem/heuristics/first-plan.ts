import type { Means } from '../../assignment/assign.js';
import { greedy } from '../../assignment/greedy.js';
import { shortlist } from '../../assignment/shortlist.js';
import { Interchange } from '../../location/interchange.js';
import { sum } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import type { Meter } from '../../model/meter.js';
import type { Network } from '../../model/network.js';
import type { Plan } from '../../model/plan.js';
import type { Incumbent } from '../incumbent.js';

/** The first descent stops after this much work for each place, and the operator that follows it does the rest. */
const WORK_PER_PLACE = 2000;
/** An overloaded facility gets a neighbour for each further load of this share of a capacity. */
const FILL = 0.9;

/** Makes a plan without any bound: by interchange as if there were no capacities, and then greedily within them. */
export function firstPlan(best: Incumbent, { random, meter }: Means): void {
  const { network } = best;
  const none = new Float64Array(network.facilities);
  const search = new Interchange(network, new Uint8Array(network.facilities), random, meter);
  search.descend(WORK_PER_PLACE * (network.customers + network.facilities));
  const loose = search.toPlan();
  if (best.offer(loose)) return;
  best.offer(greedy(network, loose ? relieve(network, loose, meter) : search.open, none, meter));
}

/** Opens more facilities among the customers of each overloaded one, as far as the count allows. */
function relieve(network: Network, plan: Plan, meter: Meter): Uint8Array {
  const { status, fixedCost, capacity, demand } = network;
  const open = plan.open.slice();
  const rate = fixedCost.map((cost, i) =>
    open[i] || status[i] !== FREE || !capacity[i] ? Infinity : cost / capacity[i],
  );
  const { start, end, facility } = shortlist(network, rate, 3, meter);
  const room = capacity.slice();
  let count = sum(open);
  for (let j = 0; j < demand.length; j++) room[plan.facility[j]] -= demand[j];
  const ahead = room.map((units) => (units < 0 ? 0 : Infinity));
  for (let j = 0; j < demand.length && count < network.maxOpen; j++) {
    const from = plan.facility[j];
    ahead[from] -= demand[j];
    for (let k = start[j]; k < end[j] && ahead[from] < 0 && room[from] < 0 && count < network.maxOpen; k++) {
      const i = facility[k];
      if (open[i]) continue;
      open[i] = 1;
      count++;
      room[from] += FILL * capacity[i];
      ahead[from] += FILL * capacity[i];
    }
  }
  return open;
}
