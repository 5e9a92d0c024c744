import { sum, where } from '../model/arrays.js';
import { type Constraints, usageOf } from '../model/constraints/constraints.js';
import { Charges } from '../model/derived/charges.js';
import { dearestPlan } from '../model/lanes/lookup.js';
import type { Meter } from '../model/meter.js';
import type { CostedPlan, Network } from '../model/network.js';
import { Shipments } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { cheapestMixture } from './mixture.js';
import type { Transport } from './transport.js';

/** A unit over a limit first costs this many times a unit's mean cost; that grows by the same factor while it must. */
const PENALTY = 30;
const MOST_FLOWS = 60;

/** The flow of a network with no rows over lanes. */
export type SolveFlow = (network: Network, guess: Float64Array) => Transport | null;

/**
 * The transportation problem under rows over lanes, by column generation (Dantzig and Wolfe 1960): flows at prices
 * for the rows are mixed until no flow would improve the mixture. Each flow also proves a bound. It ends early once
 * that reaches `cutoff`, with a plan that may break the rows; so it may where rounding leaves the question open.
 */
export function withinLimits(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  cutoff: number,
  solve: SolveFlow,
  meter: Meter,
): Transport | null {
  const constraints = network.constraints as Constraints;
  const { lanes, limit } = constraints;
  const usage = (plan: Plan) => usageOf(network, plan).subarray(0, lanes.length);
  const keeps = (used: Float64Array) => used.every((units, r) => units <= limit[r]);
  const free = solve(network, guess);
  if (!free || free.bound >= cutoff || keeps(usage(free.plan))) return free;

  const charges = new Charges(network);
  const demand = sum(network.demand);
  const scale = free.plan.cost - network.offset || dearestPlan(network) - network.offset || 1;
  const columnOf = (plan: CostedPlan) => ({
    plan,
    cost: (plan.cost - free.plan.cost) / scale,
    over: usage(plan).map((units, r) => (units - limit[r] + lanes[r].give) / demand),
  });
  const columns = [columnOf(free.plan)];
  let last = free;
  // The bounds for the limits with their tolerance, and for the limits as given.
  let [bound, strict] = [free.bound, free.bound];
  for (let penalty = PENALTY; ; ) {
    const mixture = cheapestMixture(columns, penalty);
    const lanePrice = mixture.price.map((price) => (price * scale) / demand);
    meter.spend(charges.chargeLanes(lanePrice, undefined, open) + 20 * lanes.length * network.customers);
    const flow = solve(charges.network, last.price);
    if (!flow) return null;
    last = { ...flow, lanePrice };
    const due = lanePrice.reduce((all, price, r) => all + price * limit[r], 0);
    const proven = flow.bound - due - 1e-14 * (flow.bound + due);
    bound = Math.max(bound, proven);
    strict = Math.max(
      strict,
      lanePrice.reduce((all, price, r) => all + price * lanes[r].give, proven),
    );
    if (bound > 1.5 * dearestPlan(network) + 1) return null;

    const column = columnOf({
      ...flow.plan,
      cost: usage(flow.plan).reduce((cost, units, r) => cost - lanePrice[r] * units, flow.plan.cost),
    });
    const value = column.over.reduce((all, over, r) => all + mixture.price[r] * over, column.cost);
    const improves = value < mixture.cost - 1e-11 * (1 + Math.abs(mixture.cost));
    if (improves && bound < cutoff && columns.length < MOST_FLOWS) {
      columns.push(column);
      continue;
    }
    const plan = mixed(network, open, columns, mixture.share);
    const used = usage(plan);
    if (used.every((units, r) => units <= limit[r] - 0.99 * lanes[r].give)) return { ...last, plan, bound: strict };
    if (bound >= cutoff || penalty > 1e12 || keeps(used)) return { ...last, plan, bound };
    penalty *= PENALTY;
  }
}

function mixed(network: Network, open: Uint8Array, columns: { plan: CostedPlan }[], share: Float64Array): CostedPlan {
  const { facilities, demand } = network;
  const amounts = new Map<number, number>();
  for (const p of where(share.length, (p) => share[p] > 1e-14)) {
    const { customer, facility, amount } = columns[p].plan;
    customer.forEach((j, k) => {
      const lane = j * facilities + facility[k];
      amounts.set(lane, (amounts.get(lane) ?? 0) + share[p] * amount[k]);
    });
  }
  const shipments = new Shipments(amounts.size);
  for (const [lane, amount] of amounts) {
    const j = Math.floor(lane / facilities);
    shipments.add(j, lane % facilities, amount > demand[j] * (1 - 1e-13) ? demand[j] : amount);
  }
  return { ...shipments.toPlan(open), cost: columns.reduce((cost, { plan }, p) => cost + share[p] * plan.cost, 0) };
}
