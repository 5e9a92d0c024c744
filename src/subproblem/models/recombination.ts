import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { makeWhole } from '../../assignment/assign.js';
import { pricesOfOpen, shortlist } from '../../assignment/shortlist.js';
import { tryTransport } from '../../assignment/transport.js';
import { lift, restrict } from '../../model/derived/part.js';
import { findLane } from '../../model/lanes/lookup.js';
import { uniform } from '../../model/network.js';
import type { Context } from '../context.js';
import type { RegionMethod } from '../regions/operator.js';
import type { Region } from '../regions/region.js';
import { Sketch } from '../regions/sketch.js';
import type { State } from '../state.js';
import { planByGlpk } from './textbook.js';

const SECONDS = 0.15;
/** A customer keeps its best few lanes, and as many to facilities that are open now. */
const LANES = 2;
const GROUPS_PER_FACILITY = 6;

/** GLPK chooses for a region among the facilities that the incumbent or any plan of the pool opens. */
export function recombination({ pool, context, trees }: State): RegionMethod {
  return {
    shares: [0.03, 2],
    delay: 1.5e8,
    size: 12,
    candidates: 1,
    customers: 3000,
    among: (i) => pool.some(({ open }) => open[i]),
    byGlpk: true,
    need: () => Number(pool.length > 1 && trees.choosing),
    improve: (region) => recombine(region, GROUPS_PER_FACILITY, context),
  };
}

/** Has GLPK choose among the region's facilities, by the textbook model of its sketch. Returns whether it finished. */
export function recombine(region: Region, groupsPerFacility: number, context: Context): boolean {
  const { network, best, price } = region;
  const { meter } = context;
  const before = region.plan.open;
  if (before.every((open) => open)) return true;
  const sketch = new Sketch(region, groupsPerFacility, context).network;
  const now = tryTransport(sketch, before, price, meter);
  const banned = new Uint8Array(sketch.laneCost.length).fill(1);
  for (const own of [price, pricesOfOpen(before, now?.price ?? price)]) {
    const rates = own.map((rate, i) => rate + (now?.intake?.[i] ?? 0));
    const { start, end, facility } = shortlist(sketch, rates, LANES, meter);
    for (let j = 0; j < sketch.customers; j++)
      for (let k = start[j]; k < end[j]; k++) banned[findLane(sketch, facility[k], j)] = 0;
  }
  const part = restrict(sketch, { status: sketch.status, banned });
  if (!part) return true;

  // Only the choice of facilities is taken, and GLPK makes it several times faster where demand may be split.
  const { plan, finished } = planByGlpk(uniform({ ...part.network, single: false }), SECONDS, context);
  const open = plan && lift(part, plan).open;
  const split = open?.some((state, i) => state !== before[i]) && tryTransport(network, open, price, meter);
  if (split && split.plan.cost < best.cutoff) best.offer(makeWhole(network, split, 2 * LEAST_SWEEPS, context));
  return finished;
}
