import { sum, where } from './arrays.js';
import { type Constraints, laneWeight, usageOf } from './constraints/constraints.js';
import { DisjointSets } from './disjoint-sets.js';
import type { Meter } from './meter.js';
import type { Network } from './network.js';
import { Shipments, shipmentCost } from './network-plan.js';
import type { Plan } from './plan.js';
import { isSite, leastIntakeCosts } from './supply/supply.js';

/** Customers and facilities on which two plans differ, and that can go either way whatever the others do. */
interface Difference {
  /** What taking the second plan's side changes. */
  cost: number;
  count: number;
  /** By row of the constraints. */
  readonly usage: Map<number, number>;
  taken: boolean;
}

/**
 * Partition crossover (Whitley, Hains and Howe 2009): splits what differs between two plans into independent parts,
 * and takes each from the plan in which it is cheaper, within the count bounds and the constraints that `first` keeps.
 */
export function crossover(network: Network, first: Plan, second: Plan, meter: Meter): Plan {
  const { facilities, customers, fixedCost, minLoad, constraints } = network;
  const plans = [first, second];
  const differs = differingCustomers(network, plans);

  // Customers depend on each other through a facility that only one plan opens, cannot hold them all, or needs them.
  const load = new Float64Array(facilities);
  const kept = new Float64Array(facilities);
  for (let k = 0; minLoad && k < first.amount.length; k++) {
    if (!differs[first.customer[k]]) kept[first.facility[k]] += first.amount[k];
  }
  plans.forEach(({ customer, facility, amount }, side) => {
    for (let k = 0; k < customer.length; k++) if (side === 0 || differs[customer[k]]) load[facility[k]] += amount[k];
  });
  const sets = new DisjointSets(facilities + customers);
  for (const { customer, facility } of plans) {
    facility.forEach((i, k) => {
      const full = network.capacitated && i !== network.unserved && load[i] > network.capacity[i];
      const needy = minLoad !== undefined && kept[i] < minLoad[i];
      if (differs[customer[k]] && (full || needy || first.open[i] !== second.open[i]))
        sets.join(i, facilities + customer[k]);
    });
  }

  // The plants stay those of the first plan.
  const intake = leastIntakeCosts(network, first.open);
  const parts = new Map<number, Difference>();
  const partOf = (node: number) => {
    const root = sets.find(node);
    if (!parts.has(root)) parts.set(root, { cost: 0, count: 0, usage: new Map(), taken: false });
    return parts.get(root) as Difference;
  };
  const use = ({ usage }: Difference, r: number, units: number) => usage.set(r, (usage.get(r) ?? 0) + units);
  plans.forEach(({ open, customer, facility, amount }, side) => {
    const sign = 2 * side - 1;
    for (const i of where(facilities, (i) => open[i] > plans[1 - side].open[i] && isSite(network, i))) {
      partOf(i).cost += sign * fixedCost[i];
      partOf(i).count += sign;
      for (let k = constraints?.start[i] ?? 0; constraints && k < constraints.start[i + 1]; k++) {
        use(partOf(i), constraints.row[k], sign * constraints.weight[k]);
      }
    }
    customer.forEach((j, k) => {
      if (!differs[j]) return;
      const part = partOf(facilities + j);
      part.cost += sign * (shipmentCost(network, facility[k], j, amount[k]) + (intake?.[facility[k]] ?? 0) * amount[k]);
      constraints?.lanes.forEach((row, r) => {
        use(part, r, (sign * laneWeight(network, row, facility[k], j) * amount[k]) / network.demand[j]);
      });
    });
  });
  const left = usageOf(network, first).map((used, r) => (constraints as Constraints).limit[r] - used);
  choose([...parts.values()], network.minOpen - sum(first.open), network.maxOpen - sum(first.open), left);

  const sideOf = (node: number) => Number(parts.get(sets.find(node))?.taken ?? false);
  const shipments = new Shipments();
  plans.forEach(({ customer, facility, amount }, side) => {
    customer.forEach((j, k) => {
      if ((differs[j] && sideOf(facilities + j)) === side) shipments.add(j, facility[k], amount[k]);
    });
  });
  meter.spend(10 * facilities + 30 * customers);
  return shipments.toPlan(first.open.map((open, i) => (open === second.open[i] ? open : plans[sideOf(i)].open[i])));
}

/** Goes by a fingerprint. A plan that a wrong answer spoils fails `fits`. */
function differingCustomers({ customers }: Network, plans: Plan[]): Uint8Array {
  const [a, b] = plans.map(({ customer, facility, amount }) => {
    const print = new Float64Array(customers);
    for (let k = 0; k < customer.length; k++) print[customer[k]] += amount[k] * Math.sqrt(2.5 + facility[k]);
    return print;
  });
  return new Uint8Array(customers).map((_, j) => Number(a[j] !== b[j]));
}

/** Takes the parts that pay: alone while the count and the rows have room for that, and otherwise with one that offsets it. */
function choose(parts: Difference[], least: number, most: number, left: Float64Array): void {
  const tied = ({ count, usage }: Difference) => count !== 0 || [...usage.values()].some((units) => units !== 0);
  const counting = parts.filter(tied).sort((a, b) => a.cost - b.cost);
  for (const part of parts) part.taken = part.cost < 0 && !tied(part);
  let change = 0;
  const allowed = (a: Difference, b?: Difference) => {
    const count = change + a.count + (b?.count ?? 0);
    const fits = (r: number) => (a.usage.get(r) ?? 0) + (b?.usage.get(r) ?? 0) <= left[r];
    return count >= least && count <= most && [...a.usage.keys(), ...(b?.usage.keys() ?? [])].every(fits);
  };
  for (const part of counting) {
    if (part.taken || part.cost >= 0) continue;
    const offsets = (other: Difference) => !other.taken && other !== part && allowed(part, other);
    const partner = allowed(part) ? null : counting.find(offsets);
    if (partner === undefined || part.cost + (partner?.cost ?? 0) >= 0) continue;
    for (const each of partner ? [part, partner] : [part]) {
      each.taken = true;
      change += each.count;
      for (const [r, units] of each.usage) left[r] -= units;
    }
  }
}
