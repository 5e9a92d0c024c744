import FlatQueue from 'flatqueue';
import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { type Means, makeWhole } from '../../assignment/assign.js';
import { greedy } from '../../assignment/greedy.js';
import { shortlist } from '../../assignment/shortlist.js';
import { tryTransport } from '../../assignment/transport.js';
import { Interchange } from '../../location/interchange.js';
import { sum, where } from '../../model/arrays.js';
import { usageOf } from '../../model/constraints/constraints.js';
import { Ledger } from '../../model/constraints/ledger.js';
import { mend } from '../../model/constraints/mend.js';
import { withoutPlants, withPrices } from '../../model/derived/charges.js';
import { CLOSED, FREE, forcedOpen } from '../../model/instance.js';
import type { Meter } from '../../model/meter.js';
import { type Network, uniform } from '../../model/network.js';
import { withCost } from '../../model/network-plan.js';
import { loadsOf, type Plan } from '../../model/plan.js';
import { scattered } from '../../model/random.js';
import { fullIntakeCosts } from '../../model/supply/supply.js';
import { Incumbent } from '../incumbent.js';
import type { State } from '../state.js';
import { withBestPlants } from './replanting.js';

/** The first descent stops after this much work for each place, and the operator that follows it does the rest. */
const WORK_PER_PLACE = 2000;
const MOST_WORK = 6e7;
/** A facility and its helpers may be asked for this many times their capacity before they get another helper. */
const OVERLOAD = 1.1;
/** The price of a broken rule rises by this factor, in at most this many rounds. */
const RISE = 3;
const ROUNDS = 7;

/** With plants, first a plan for the facilities at what the plants would charge, and then the plants for that. */
export function firstPlan(best: Incumbent, means: Means, solve: State['solve']): void {
  const { network } = best;
  const { meter } = means;
  if (!network.supply) {
    planUnderRules(best, means);
    return;
  }
  const all = network.status.map((state) => Number(state !== CLOSED));
  const outbound = new Incumbent(withoutPlants(network, all, fullIntakeCosts(network), meter), 0);
  planUnderRules(outbound, means);
  if (!outbound.plan) return;
  const open = withBestPlants(network, outbound.plan, solve, meter);
  if (open && best.offer({ ...outbound.plan, open })) return;
  const split = tryTransport(network, outbound.plan.open, new Float64Array(all.length), meter);
  if (split) best.offer(makeWhole(network, split, LEAST_SWEEPS, means));
}

/** Under soft constraints, plans for copies in which they have a price, which rises while a plan breaks them. */
function planUnderRules(best: Incumbent, means: Means): void {
  const { network } = best;
  const { constraints, facilities, demand } = network;
  let open = planOneTier(best, new Uint8Array(facilities), 1, means);
  // Interchange knows nothing of minimum loads, so under those the root's rounding is the quicker way.
  if (best.plan || !constraints?.soft || network.minLoad) return;
  const prices = new Float64Array(constraints.soft);
  for (let round = 0; round < ROUNDS && !best.plan; round++) {
    const copy = new Incumbent(withPrices(network, prices, means.meter), 0);
    open = planOneTier(copy, open, 0.5, means);
    if (!copy.plan || best.offer(copy.plan)) return;
    const used = usageOf(network, copy.plan);
    const worth = withCost(network, copy.plan).cost || 1;
    for (const r of where(prices.length, (r) => used[r] > constraints.limit[r])) {
      prices[r] = RISE * prices[r] || (r < constraints.lanes.length ? worth / sum(demand) : 0.3);
    }
  }
}

/**
 * Makes a plan without any bound: by interchange as if there were no capacities, and then greedily within them.
 * Returns the facilities of the interchange.
 */
function planOneTier(best: Incumbent, start: Uint8Array, effort: number, { random, meter }: Means): Uint8Array {
  const { network } = best;
  const work = effort * Math.min(MOST_WORK, WORK_PER_PLACE * (network.customers + network.facilities));
  let search = new Interchange(network, start, random, meter);
  search.descend(work);
  let loose = search.toPlan();
  if (best.offer(loose)) return search.open;

  // The count must leave room for the helpers of overloaded facilities.
  for (let round = 0; loose && round < 3; round++) {
    const { open } = loose;
    const needs = loadsOf(loose).map(
      (load, i) => open[i] && Math.max(1, Math.round(load / network.capacity[i] + 0.1) || 1),
    );
    const maxOpen = sum(open) - (sum(needs) - network.maxOpen);
    if (sum(needs) <= network.maxOpen || maxOpen <= sum(forcedOpen(network.status))) break;
    search = new Interchange(uniform({ ...network, minOpen: 0, maxOpen }), open, random, meter);
    search.descend(work / 8);
    loose = search.toPlan() ?? loose;
  }
  const open = loose ? withHelpers(network, loose, meter) : search.open;
  const none = new Float64Array(network.facilities);
  mend(network, open, network.fixedCost, meter);
  const placed = best.offer(greedy(network, open, none, meter));
  const split = !placed && network.minLoad && tryTransport(network, open, none, meter);
  if (split) best.offer(makeWhole(network, split, LEAST_SWEEPS, { random, meter }));
  return search.open;
}

/** Opens a helper among the customers of the most overloaded facility, again and again, while it is needed and allowed. */
function withHelpers(network: Network, plan: Plan, meter: Meter): Uint8Array {
  const { status, fixedCost, capacity, demand, unserved } = network;
  const open = plan.open.slice();
  const rate = fixedCost.map((cost, i) =>
    open[i] || status[i] !== FREE || !capacity[i] ? Infinity : cost / capacity[i],
  );
  const { start, end, facility } = shortlist(network, rate, 4, meter);
  const load = loadsOf(plan);
  const room = capacity.slice();
  const customers = Array.from(open, (): number[] => []);
  plan.facility.forEach((i, j) => void customers[i].push(j));
  const queue = new FlatQueue<number>();
  for (const i of where(open.length, (i) => load[i] > 0 && i !== unserved)) queue.push(i, -load[i] / room[i]);

  const ledger = new Ledger(network.constraints, open);
  let count = sum(open);
  let short = capacity.reduce(
    (units, own, i) => (i === unserved ? units - load[i] : units - open[i] * own),
    1.02 * sum(demand),
  );
  for (let turn = 0; queue.length > 0 && count < network.maxOpen; turn++) {
    const from = queue.pop() as number;
    if (load[from] <= OVERLOAD * room[from] && short <= 0 && count >= network.minOpen) break;
    // The helpers are spread evenly over the demand.
    let ahead = load[from] * scattered(turn);
    let helper = -1;
    for (const j of customers[from]) {
      ahead -= demand[j];
      for (let k = end[j] - 1; k >= start[j]; k--)
        if (!open[facility[k]] && ledger.allows(facility[k], -1)) helper = facility[k];
      if (ahead <= 0 && helper >= 0) break;
    }
    meter.spend(3 * customers[from].length);
    if (helper < 0) continue;
    open[helper] = 1;
    ledger.move(helper, -1);
    count++;
    short -= capacity[helper];
    room[from] += capacity[helper];
    queue.push(from, -load[from] / room[from]);
  }
  return open;
}
