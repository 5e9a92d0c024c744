import { anneal } from '../assignment/anneal.js';
import { transport } from '../assignment/transport.js';
import { pick } from '../model/part.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { Volume } from '../relaxation/volume.js';
import { Best } from './best.js';
import type { Context } from './context.js';
import { FacilityTree } from './facility-tree.js';
import { OpenSets } from './open-sets.js';
import type { Regions } from './region.js';
import { Scope } from './scope.js';

const SWEEPS = 100;
const NODES_PER_FACILITY = 3;
const RELOCATED_FACILITIES = 10;
const SETS_ANNEALED = 2;

/** Assigns the customers of a region afresh to the facilities that are open there. Returns whether that paid. */
export function reassignRegion(regions: Regions, size: number, best: Best, context: Context): boolean {
  const { meter, random } = context;
  const scope = new Scope(best.network).narrow(regions.draw(size, 0), meter);
  if (!scope) return false;
  const { network } = scope;
  const split = transport(network, network.status, pick(regions.duals.price, scope.facilityOrigin), meter);
  const plan = split && split.plan.cost < best.cutoff ? anneal(network, split, SWEEPS, random, meter) : null;
  return plan !== null && plan.cost < best.cost && best.offer(scope.lift(plan));
}

/** Chooses the facilities of a region afresh, by a short tree search. `care`, up to 1, scales the annealing. */
export function relocateRegion(regions: Regions, care: number, best: Best, context: Context): void {
  const { meter } = context;
  const size = regions.randomSize(RELOCATED_FACILITIES);
  const scope = new Scope(best.network).narrow(regions.draw(size, size + 2), meter);
  if (!scope) return;
  const { network } = scope;
  const u = pick(regions.duals.u, network.customerOrigin);
  const local = new Best(network, 1e-6, (plan) => plan.cost < regions.plan.cost && best.offer(scope.lift(plan)));
  local.limit = regions.plan.cost;
  const sets = new OpenSets(local, context, 0.3);
  const open = Uint8Array.from(scope.facilityOrigin, (i) => regions.plan.open[i]);
  sets.isNew(open);
  // No assignment reaches its bound, so other facilities must beat the plan by part of what it misses its own by.
  if (network.single)
    local.limit -=
      0.25 *
      Math.max(0, local.limit - sets.assess({ open, u, price: pick(regions.duals.price, scope.facilityOrigin) }).bound);

  const relaxation = new Relaxation(network, meter);
  const tree = new FacilityTree(new Volume(relaxation), { u, bound: relaxation.bound(u) }, sets, local, context);
  while (!tree.done && tree.nodes < NODES_PER_FACILITY * size) tree.run(0);
  for (let k = 0; k < SETS_ANNEALED && sets.nextBound < local.cutoff; k++) sets.annealNext(care * SWEEPS);
}
