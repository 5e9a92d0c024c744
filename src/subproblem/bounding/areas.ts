import { sum } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import type { Meter } from '../../model/meter.js';
import type { Network } from '../../model/network.js';
import type { CountLimit } from '../../relaxation/counts.js';
import { type Area, hierarchyOf } from '../../relaxation/districts/hierarchy.js';
import type { Duals } from './duals.js';

/** A facility with less than this share of the usual capacity is not counted, or it would meet a minimum too cheaply. */
const SMALL = 0.4;
const LEAST_FRACTION = 0.1;
/** No customer is expected to pay more than this multiple of its multiplier. */
const HEADROOM = 2.5;
/** A branch is first expected to gain this share of the area's rate. The guess weighs this much against one that was seen. */
const FIRST_YIELD = 0.5;
const GUESS = 0.2;

/** A branching on how many facilities an area opens. Side 0 rounds the count down, and side 1 up. */
export interface Split {
  readonly area: number;
  readonly count: number;
  /** The product of the gains that are expected of the two sides. */
  readonly promise: number;
}

/**
 * Nested areas to branch on. Where a city needs 3.4 facilities among a hundred candidates, deciding one of them only makes
 * the relaxation take its neighbour, whereas "at most 3 or at least 4" raises the bound on both sides.
 */
export class Areas {
  private readonly areas: Area[];
  /** For each facility that counts, the facility of the fractional plan that it would stand in for; otherwise −1. */
  private readonly home: Int32Array;
  private readonly members = new Map<number, Int32Array>();
  /** For each area and side, the gains seen per unit of change in the count, and their number. */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  /** For each side, what first branches gained as a share of their areas' rates. */
  private readonly yields = [[FIRST_YIELD], [FIRST_YIELD]];

  constructor(
    network: Network,
    duals: Duals,
    private readonly meter: Meter,
  ) {
    const u = duals.u.subarray(0, network.customers);
    this.areas = hierarchyOf(network, { ...duals, u, ceiling: u.map((value) => HEADROOM * value) }, meter);
    this.home = homesOf(network, this.areas, duals);
    this.gains = new Float64Array(2 * this.areas.length);
    this.counts = new Float64Array(2 * this.areas.length);
  }

  learn(area: number, side: number, rate: number): void {
    const expected = this.areas[area].rates[side];
    if (this.counts[2 * area + side]++ === 0 && expected > 0) this.yields[side].push(Math.min(2, rate / expected));
    this.gains[2 * area + side] += rate;
  }

  /** The most promising area with a fractional count. No gain counts for more than `most`. */
  choose(meanOpen: Float64Array, most: number): Split | undefined {
    const { gains, counts, home } = this;
    const open = new Float64Array(home.length);
    for (let i = 0; i < home.length; i++) if (home[i] >= 0) open[home[i]] += meanOpen[i];
    const usual = this.yields.map((shares) => sum(shares) / shares.length);
    let best: Split | undefined;
    this.areas.forEach(({ facilities, rates }, area) => {
      this.meter.spend(5 + facilities.length);
      const count = facilities.reduce((all, i) => all + open[i], 0);
      const fraction = count % 1;
      if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION) return;
      const rate = (side: number) =>
        (gains[2 * area + side] + GUESS * usual[side] * rates[side]) / (counts[2 * area + side] + GUESS);
      const promise = Math.min(most, fraction * rate(0)) * Math.min(most, (1 - fraction) * rate(1));
      if (promise > (best?.promise ?? 0)) best = { area, count, promise };
    });
    return best;
  }

  /** The limits of one side of the split, in the order that `Counts` needs. */
  narrowed(limits: readonly CountLimit[], { area, count }: Split, side: number): CountLimit[] {
    const members = this.membersOf(area);
    const { least, most } = limits.find((limit) => limit.members === members) ?? { least: 0, most: Infinity };
    const limit = side ? { members, least: Math.ceil(count), most } : { members, least, most: Math.floor(count) };
    const others = limits.filter((other) => other.members !== members);
    return [...others, limit].sort((a, b) => a.members.length - b.members.length);
  }

  private membersOf(area: number): Int32Array {
    const known = this.members.get(area);
    if (known) return known;
    const within = new Set(this.areas[area].facilities);
    const members = this.home.map((_, i) => i).filter((i) => within.has(this.home[i]));
    this.members.set(area, members);
    return members;
  }
}

/** A facility belongs with the one that now has most of the demand that it would take. */
function homesOf(network: Network, areas: Area[], { sample, meanOpen }: Duals): Int32Array {
  const { demand, capacity, status } = network;
  const servedBy = new Int32Array(network.customers).fill(-1);
  const leaves = areas.filter(({ facilities }) => facilities.length === 1);
  for (const { facilities, customers } of leaves) for (const j of customers) servedBy[j] = facilities[0];
  const used = new Set(leaves.map(({ facilities }) => facilities[0]));
  const usual = sum([...used].map((i) => meanOpen[i] * capacity[i])) / sum([...used].map((i) => meanOpen[i]));
  return Int32Array.from(status, (state, i) => {
    if (state !== FREE || capacity[i] < SMALL * usual) return -1;
    if (used.has(i)) return i;
    const taken = new Map<number, number>();
    for (const j of sample[i] ?? []) taken.set(servedBy[j], (taken.get(servedBy[j]) ?? 0) + demand[j]);
    return [...taken].sort((a, b) => b[1] - a[1])[0]?.[0] ?? -1;
  });
}
