import { completed } from '../../assignment/inbound.js';
import { pick, sum } from '../../model/arrays.js';
import { type Constraints, usageOf } from '../../model/constraints/constraints.js';
import { FREE, OPEN } from '../../model/instance.js';
import { listedSubnetwork } from '../../model/lanes/subnetwork.js';
import type { Meter } from '../../model/meter.js';
import { inheritPrices } from '../../model/multipliers.js';
import type { CostedPlan, ListedNetwork, Network } from '../../model/network.js';
import { Shipments, withCost } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import type { Supply } from '../../model/supply/supply.js';
import type { Duals } from '../bounding/duals.js';
import { Incumbent } from '../incumbent.js';
import type { Layout } from './layout.js';

/** A few neighbouring facilities with their customers, as a problem of its own. */
export interface Region {
  readonly network: ListedNetwork;
  /** The plan that the region has now, and its cost. */
  readonly plan: Plan;
  readonly cost: number;
  /** Starts with that plan, unless the count is to change or the whole breaks a constraint. */
  readonly best: Incumbent;
  /** The number of open facilities that it was drawn with. */
  readonly size: number;
  /** Each facility's number in the whole network. */
  readonly facilityOrigin: Int32Array;
  /** The whole network's multipliers and capacity prices. */
  readonly u: Float64Array;
  readonly price: Float64Array;
}

/** The places of a region, by their numbers in the whole network. */
export interface Outline {
  /** Open facilities, all of whose shipments are decided afresh. */
  readonly members: readonly number[];
  /** Shut facilities that may open. With none, the members stay open. */
  readonly candidates: readonly number[];
  /** Open facilities round the region, which keep their own customers and offer the room that they have left. */
  readonly border: readonly number[];
  /** Unserved customers that are decided afresh too. */
  readonly unserved: readonly number[];
  /** If given, the region must open this many more than it does, whatever the count bounds. */
  readonly shift?: number;
  /** The share of each breach of a constraint that the region need not make up for. */
  readonly forgiven?: number;
}

export function cutRegion(
  whole: Network,
  layout: Layout,
  outline: Outline,
  duals: Pick<Duals, 'u' | 'price'>,
  meter: Meter,
): Region {
  const { members, candidates, border, shift } = outline;
  const made = whole.supply && madeForOthers(whole.supply, layout, members);
  const plants = [...(whole.supply?.plants ?? [])].filter(
    (i) => layout.open[i] || (candidates.length > 0 && whole.status[i] === FREE),
  );
  const spare = plants.filter((i) => made?.[whole.supply?.plants.indexOf(i) ?? 0] === 0);
  const facilities = Int32Array.from([
    ...members,
    ...candidates,
    ...spare,
    ...border,
    ...plants.filter((i) => !spare.includes(i)),
    ...(whole.unserved < 0 ? [] : [whole.unserved]),
  ]);
  const inside = members.length + candidates.length + spare.length;

  const shipments = new Shipments();
  members.forEach((i, f) => {
    layout.customers[i].forEach((j, k) => void shipments.add(j, f, layout.amounts[i][k]));
  });
  for (const j of outline.unserved) shipments.add(j, facilities.length - 1, layout.unserved[j]);
  const customers = shipments.customer
    .slice(0, shipments.length)
    .sort()
    .filter((j, k, all) => k === 0 || all[k - 1] !== j);
  const number = new Map<number, number>();
  customers.forEach((j, k) => void number.set(j, k));
  const plan = shipments.toPlan(Uint8Array.from(facilities, (i) => layout.open[i]));
  const used = whole.constraints && usedOutside(whole, layout, facilities, plan, outline.forgiven);
  const demand = new Float64Array(customers.length);
  plan.customer.forEach((j, k) => {
    plan.customer[k] = number.get(j) as number;
    demand[plan.customer[k]] += plan.amount[k];
  });
  meter.spend(3000 + layout.open.length / 4 + 30 * customers.length);

  const outside = sum(layout.open) - sum(plan.open);
  const room = (i: number, f: number) => whole.capacity[i] - (f < inside || !whole.capacitated ? 0 : layout.load[i]);
  const selection = {
    facilities,
    customers,
    demand,
    used,
    made,
    load: Float64Array.from(facilities, (i, f) => (f < inside ? 0 : layout.load[i])),
    capacity: Float64Array.from(facilities, room),
    status: Uint8Array.from(facilities, (i, f) => (f < inside && candidates.length > 0 ? whole.status[i] : OPEN)),
    minOpen: shift ? sum(plan.open) + shift : whole.minOpen - outside,
    maxOpen: shift ? sum(plan.open) + shift : whole.maxOpen - outside,
  };
  const network = listedSubnetwork(whole, selection, meter);
  const best = new Incumbent(network, 1e-6);
  const costed = { ...withCost(network, plan), ...(whole.supply && completed(network, plan, meter)) };
  if (!shift && !layout.broken) best.adopt(costed);
  const u = demand.map((units, k) => (duals.u[customers[k]] * units) / whole.demand[customers[k]]);
  return {
    network,
    plan,
    cost: costed.cost,
    best,
    size: members.length,
    facilityOrigin: facilities,
    u: inheritPrices(network, u, duals.u),
    price: pick(duals.price, facilities),
  };
}

/** What each plant makes for the facilities that are not members. */
function madeForOthers({ plants }: Supply, { inbound }: Layout, members: readonly number[]): Float64Array {
  const made = new Float64Array(plants.length);
  inbound?.customer.forEach((i, k) => {
    if (!members.includes(i)) made[inbound.facility[k]] += inbound.amount[k];
  });
  return made;
}

/** What the layout takes of each constraint, but for this plan of some facilities, whose customers have their own numbers. */
function usedOutside(whole: Network, layout: Layout, facilities: Int32Array, plan: Plan, forgiven = 0): Float64Array {
  const open = new Uint8Array(whole.facilities);
  for (const [f, i] of facilities.entries()) open[i] = plan.open[f];
  const inside = usageOf(whole, { ...plan, open, facility: plan.facility.map((f) => facilities[f]) });
  const { limit } = whole.constraints as Constraints;
  return layout.used.map((units, r) => units - inside[r] - forgiven * Math.max(0, units - limit[r]));
}

/** Puts the region's best plan into the layout that it was cut from. */
export function pasteRegion(layout: Layout, { members, unserved }: Outline, region: Region): void {
  const { facilityOrigin, network } = region;
  const { open, customer, facility, amount } = region.best.plan as CostedPlan;
  for (const i of members) layout.clear(i);
  for (const j of unserved) layout.unserved[j] = 0;
  facilityOrigin.forEach((i, f) => {
    layout.open[i] = open[f];
  });
  customer.forEach((j, k) => void layout.ship(facilityOrigin[facility[k]], network.customerOrigin[j], amount[k]));
}
