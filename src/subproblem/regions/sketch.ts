import { type Means, makeWhole, packs } from '../../assignment/assign.js';
import { transport } from '../../assignment/transport.js';
import { pick, sum, where } from '../../model/arrays.js';
import { mergeCustomers, refineGroups } from '../../model/derived/merge.js';
import { lift, restrict } from '../../model/derived/part.js';
import { statusOf } from '../../model/instance.js';
import { withSidePrices } from '../../model/multipliers.js';
import type { ListedNetwork } from '../../model/network.js';
import { mainFacilities, Shipments } from '../../model/network-plan.js';
import type { Region } from './region.js';

/** With single sourcing, a customer of more than this share of a facility stays whole in it. */
const HEAVY = 0.05;
const SWEEPS = 15;

/**
 * A region in outline, where facilities are quick to choose: its small customers are merged and may be split, and its
 * heavy ones stay as they are.
 */
export class Sketch {
  readonly network: ListedNetwork;
  /** The heavy customers of the sketch, heaviest first. */
  readonly heavy: number[];
  /** The region's multipliers, added up. */
  readonly u: Float64Array;

  constructor(
    private readonly region: Region,
    groupsPerFacility: number,
    private readonly means: Means,
  ) {
    const { network, plan, size } = region;
    const { demand, customers } = network;
    const least = packs(network) ? (HEAVY * sum(demand)) / size : Infinity;
    const alone = where(customers, (j) => demand[j] > least).sort((a, b) => demand[b] - demand[a]);
    const groups = Array.from(network.status, (): number[] => []);
    mainFacilities(network, plan).forEach((i, j) => {
      if (demand[j] <= least) groups[i].push(j);
    });
    const start = groups.filter(({ length }) => length > 0);
    const refined = refineGroups(network, start, groupsPerFacility * size, means.random, means.meter);
    const all = [...alone.map((j) => [j]), ...refined];
    this.network = mergeCustomers(network, all, means.meter);
    const u = Float64Array.from(all, (group) => group.reduce((total, j) => total + region.u[j], 0));
    this.u = withSidePrices(this.network, u, region.u.subarray(customers));
    this.heavy = [...alone.keys()];
  }

  /** Offers the region the plan that opens these facilities, and has each heavy customer at the given one. */
  realise(open: Uint8Array, price: Float64Array, facilityOf: readonly number[]): void {
    const { network, best } = this.region;
    const shipments = new Shipments();
    for (const g of this.heavy) {
      const j = this.network.customerOrigin[g];
      shipments.add(j, facilityOf[g], network.demand[j]);
    }
    const part = restrict(network, { status: statusOf(open), shipments });
    this.means.meter.spend(network.laneCost.length);
    if (!part) return;
    const split = transport(part.network, part.network.status, pick(price, part.facilityOrigin), this.means.meter);
    const plan = split && split.plan.cost < best.cutoff ? makeWhole(part.network, split, SWEEPS, this.means) : null;
    if (plan) best.offer(lift(part, plan));
  }
}
