import { ModelBuilder } from '../../mip/builder.js';
import { sum, where } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { FREE, forcedOpen } from '../../model/instance.js';
import { costOfLane } from '../../model/lanes/lookup.js';
import type { Meter } from '../../model/meter.js';
import { wholePlan } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { type Effort, Volume } from '../../relaxation/volume.js';
import type { RegionMethod } from '../regions/operator.js';
import type { Region } from '../regions/region.js';
import type { State } from '../state.js';

const SECONDS = 0.15;
const SIZE = 14;
/** The model suits facilities of up to this many customers. */
const LARGEST_CLUSTER = 20;
const MOST_CLUSTERS = 400;
const EFFORT: Effort = { iterations: 100, step: 0.5, patience: 4, freshness: 0.1, pricing: 100 };

/** A facility with all that it serves. */
interface Cluster {
  readonly facility: number;
  readonly customers: number[];
  readonly cost: number;
}

/**
 * Where each facility has only a few customers, GLPK puts a region together from whole clusters: the plan's own, and
 * those that the relaxation's knapsacks pick during an ascent. A customer may be in two, and then takes the cheaper.
 */
export function partitioning(state: State): RegionMethod {
  const { network: whole, context } = state;
  const small = () => whole.customers <= LARGEST_CLUSTER * sum(state.best.plan?.open ?? []);
  return {
    shares: [0.05, 4],
    delay: 1.5e8,
    size: SIZE,
    candidates: 5,
    customers: 200,
    byGlpk: true,
    need: () => Number(whole.single && whole.capacitated && !hasRules(whole) && small()),
    improve(region) {
      const { network, best } = region;
      const { status, fixedCost, minOpen, maxOpen } = network;
      const clusters = promisingClusters(region, context.meter);
      if (clusters.length === 0) return true;
      const model = new ModelBuilder();
      const ofCustomer = Array.from(network.demand, (): number[] => []);
      const ofFacility = Array.from(status, (): number[] => []);
      for (const { facility, customers, cost } of clusters) {
        const variable = model.variable(cost, true);
        for (const j of customers) ofCustomer[j].push(variable);
        if (facility !== network.unserved) ofFacility[facility].push(variable);
      }
      for (const variables of ofCustomer) model.count(variables, 1, Infinity);
      for (const variables of ofFacility) if (variables.length > 1) model.count(variables, 0, 1);
      const open = forcedOpen(status);
      const chosen = where(clusters.length, (k) => status[clusters[k].facility] === FREE);
      model.count(chosen, minOpen - sum(open), maxOpen - sum(open));

      const sunk = sum(fixedCost.filter((_, i) => open[i]));
      const { values, finished } = context.runGlpk(model.scaled(best.cost * (1 - 1e-5) - sunk), SECONDS);
      const facilityOf = new Int32Array(network.customers).fill(-1);
      for (const { facility, customers } of clusters.filter((_, k) => (values?.[k] ?? 0) > 0.5)) {
        open[facility] = 1;
        for (const j of customers) {
          if (facilityOf[j] < 0 || costOfLane(network, facility, j) < costOfLane(network, facilityOf[j], j))
            facilityOf[j] = facility;
        }
      }
      if (!facilityOf.includes(-1)) best.offer(wholePlan(network, open, facilityOf));
      return finished;
    },
  };
}

/** None if the ascent shows that the region cannot be improved. */
function promisingClusters({ network, best, u }: Region, meter: Meter): Cluster[] {
  const { status, fixedCost, unserved } = network;
  const clusterOf = (facility: number, customers: number[]): Cluster => {
    const fixed = status[facility] === FREE ? fixedCost[facility] : 0;
    return { facility, customers, cost: customers.reduce((cost, j) => cost + costOfLane(network, facility, j), fixed) };
  };
  const seen = new Map<number, Cluster>();
  const note = (facility: number, customers: number[]) => {
    const print = customers.reduce((total, j) => total + Math.sqrt(j + 1.5), Math.PI * facility);
    if (customers.length > 0 && facility !== unserved && !seen.has(print))
      seen.set(print, clusterOf(facility, customers));
    meter.spend(20 + 2 * customers.length);
  };
  const { customer, facility, open } = best.plan as Plan;
  for (const i of where(open.length, (i) => open[i]))
    note(
      i,
      [...customer.filter((_, k) => facility[k] === i)].sort((a, b) => a - b),
    );
  const own = [...seen.values()];

  const relaxation = new Relaxation(network, meter);
  const { cover, picks, value } = relaxation;
  const bound = new Volume(relaxation).ascend(u, EFFORT, best.cutoff, best.target(relaxation.bound(u)), () => {
    for (const i of where(open.length, (i) => cover.open[i] > 0)) {
      const { start, end, share } = picks;
      note(i, [...picks.customer.subarray(start[i], end[i]).filter((_, k) => share[start[i] + k] === 1)]);
    }
  });
  if (bound >= best.cutoff) return [];
  relaxation.bound(u, Infinity);
  const reducedCost = ({ facility: i, customers, cost }: Cluster) => {
    const priced = customers.reduce((left, j) => left - u[j], cost);
    return status[i] === FREE
      ? priced - value[i] + Math.max(0, cover.reducedCost(i))
      : priced + fixedCost[i] - value[i];
  };
  const others = [...seen.values()]
    .slice(own.length)
    .map((cluster) => ({ cluster, rise: reducedCost(cluster) }))
    .filter(({ rise }) => rise < best.cost - relaxation.linearBound)
    .sort((a, b) => a.rise - b.rise);
  const left = where(network.customers, (j) => unserved >= 0 && costOfLane(network, unserved, j) < Infinity);
  return [
    ...own,
    ...others.slice(0, MOST_CLUSTERS).map(({ cluster }) => cluster),
    ...left.map((j) => clusterOf(unserved, [j])),
  ];
}
