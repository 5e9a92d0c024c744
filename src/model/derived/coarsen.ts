import FlatQueue from 'flatqueue';
import { pick } from '../arrays.js';
import { CLOSED, FREE } from '../instance.js';
import { indexGeometry } from '../lanes/measured.js';
import type { Meter } from '../meter.js';
import { type MeasuredNetwork, type Network, uniform } from '../network.js';
import { mainFacilities } from '../network-plan.js';
import type { Plan } from '../plan.js';
import type { Random } from '../random.js';
import { mergeCustomers, refineGroups } from './merge.js';

const SITES_PER_GROUP = 2;
const LEAST_SITES = 3000;

/** A multi-source network with the same facilities and fewer customers, each of which stands for a group. */
export interface Coarse {
  readonly network: Network;
  readonly groupOf: Int32Array;
}

/** Merges like customers into about `wanted` groups. `plan` can still serve the groups. */
export function coarsen(network: Network, plan: Plan, wanted: number, random: Random, meter: Meter): Coarse {
  const byFacility = Array.from(network.status, (): number[] => []);
  mainFacilities(network, plan).forEach((i, j) => void byFacility[i].push(j));
  const start = byFacility.filter(({ length }) => length > 0);
  const groups = network.geometry
    ? nearbyGroups(network, start, wanted, meter)
    : refineGroups(network, start, wanted, random, meter);
  const coarse = network.geometry
    ? uniform({ ...atCentres(network, groups, meter), status: thinned(network, plan, wanted) })
    : mergeCustomers(network, groups, meter);
  const groupOf = new Int32Array(network.customers);
  for (let g = 0; g < coarse.customers; g++) {
    for (const j of groups[network.geometry ? coarse.customerOrigin[g] : g]) groupOf[j] = g;
  }
  return { network: coarse, groupOf };
}

/** Halves the group whose customers are, by their weight, farthest from its centre, until there are enough. */
function nearbyGroups(
  { geometry, demand }: MeasuredNetwork,
  start: number[][],
  wanted: number,
  meter: Meter,
): number[][] {
  const points = geometry.customerPoints;
  const queue = new FlatQueue<{ group: number[]; axis: number; middle: number }>();
  const enqueue = (group: number[]) => {
    const centre = centreOf(group, points, demand);
    const spreads = centre.map((middle, axis) =>
      group.reduce((spread, j) => spread + Math.abs(points[3 * j + axis] - middle) * demand[j], 0),
    );
    const axis = spreads.indexOf(Math.max(...spreads));
    queue.push({ group, axis, middle: centre[axis] }, group.length > 1 ? -spreads[axis] : 0);
    meter.spend(100 + 10 * group.length);
  };
  const done: number[][] = [];
  for (const group of start) enqueue(group);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { group, axis, middle } = next;
    const low = queue.length + done.length < wanted ? group.filter((j) => points[3 * j + axis] < middle) : [];
    if (low.length === 0 || low.length === group.length) done.push(group);
    else for (const half of [low, group.filter((j) => points[3 * j + axis] >= middle)]) enqueue(half);
  }
  return done;
}

function centreOf(group: number[], points: Float64Array, weight: Float64Array): number[] {
  const total = group.reduce((all, j) => all + weight[j], 0);
  return [0, 1, 2].map((axis) => group.reduce((all, j) => all + points[3 * j + axis] * weight[j], 0) / total);
}

/** Each group as one customer at its centre. `customerOrigin` numbers the groups. */
function atCentres(network: MeasuredNetwork, groups: number[][], meter: Meter): MeasuredNetwork {
  const { geometry, demand } = network;
  const totals = (values: Float64Array) =>
    Float64Array.from(groups, (group) => group.reduce((all, j) => all + values[j], 0));
  const centres = groups.flatMap((group) => {
    const centre = centreOf(group, geometry.customerPoints, demand);
    const length = geometry.radius > 0 ? Math.hypot(...centre) || 1 : 1;
    return centre.map((value) => value / length);
  });
  const merged = {
    ...geometry,
    customerPoints: Float64Array.from(centres),
    rate: totals(geometry.rate),
    penalty: totals(geometry.penalty),
  };
  const lanes = indexGeometry(merged, [...groups.keys()]);
  meter.spend(20 * network.customers + 100 * network.facilities);
  return uniform({
    ...network,
    ...lanes,
    single: false,
    wholeCosts: false,
    customers: groups.length,
    demand: pick(totals(demand), lanes.customerOrigin),
  });
}

/** Closes all but the best of each run of neighbouring facilities, where there are far more than groups. */
function thinned({ geometry, status, fixedCost, capacity }: MeasuredNetwork, plan: Plan, groups: number): Uint8Array {
  const free = geometry.facilityCells.order.filter((i) => status[i] === FREE && !plan.open[i] && capacity[i] > 0);
  const run = Math.floor(free.length / Math.max(LEAST_SITES, SITES_PER_GROUP * groups));
  const kept = status.slice();
  const rate = (i: number) => fixedCost[i] / capacity[i];
  for (let k = 0; run > 1 && k < free.length; k += run) {
    const sites = free.subarray(k, k + run);
    const best = sites.reduce((a, b) =>
      rate(b) < rate(a) || (rate(b) === rate(a) && capacity[b] > capacity[a]) ? b : a,
    );
    for (const i of sites) if (i !== best) kept[i] = CLOSED;
  }
  return kept;
}
