import { where } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import { listAll } from '../../model/lanes/subnetwork.js';
import { isSite } from '../../model/supply/supply.js';
import type { Relaxation } from '../../relaxation/relaxation.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { Layout } from '../regions/layout.js';
import { cutRegion, pasteRegion } from '../regions/region.js';
import { recombine } from './recombination.js';
import { planByGlpk } from './textbook.js';

const SECONDS = 0.25;
/** GLPK gets a network with no plan whole, up to this many lanes. */
const MOST_LANES = 1000;
/** A first plan of up to this many facilities is recombined at once. */
const MOST_OPEN = 12;
const CANDIDATES = 2;
const GROUPS_PER_FACILITY = 2;

/**
 * GLPK's part in the start. It chooses among the facilities of the first plan and those that the relaxation's last
 * evaluation likes best. If the heuristics found no plan, it gets all of a small network.
 */
export function startByGlpk(best: Incumbent, relaxation: Relaxation, u: Float64Array, context: Context): void {
  const { network, plan } = best;
  const { cover, price } = relaxation;
  if (!plan) {
    const listed = listAll(network, MOST_LANES, context.meter);
    if (listed && best.offer(planByGlpk(listed, SECONDS, context).plan)) context.countGlpkImprovement?.();
    return;
  }
  const members = where(network.facilities, (i) => plan.open[i] && isSite(network, i));
  if (members.length > MOST_OPEN || (members.length + 4) * network.customers > 30 * MOST_LANES) return;
  const candidates = where(network.facilities, (i) => !plan.open[i] && network.status[i] === FREE && isSite(network, i))
    .sort((a, b) => cover.reducedCost(a) - cover.reducedCost(b))
    .slice(0, CANDIDATES);
  const layout = new Layout(network, plan);
  const outline = { members, candidates, border: [], unserved: where(network.customers, (j) => layout.unserved[j]) };
  const region = cutRegion(network, layout, outline, { u, price }, context.meter);
  if (region.network.customers === 0 || members.length === 0) return;
  recombine(region, GROUPS_PER_FACILITY, context);
  pasteRegion(layout, outline, region);
  if (best.offer(layout.toPlan())) context.countGlpkImprovement?.();
}
