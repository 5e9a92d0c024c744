import { makeWhole, packs } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import { sum } from '../../model/arrays.js';
import type { CostedPlan } from '../../model/network.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { Volume } from '../../relaxation/volume.js';
import { FacilityTree } from '../bounding/facility-tree.js';
import { OpenSets } from '../bounding/open-sets.js';
import type { RegionMethod } from '../regions/operator.js';
import type { State } from '../state.js';
import { dive } from './diving.js';
import { finish } from './steps.js';

const LARGEST_CLUSTER = 40;
const SWEEPS = 100;
const NODES = 30;
const SETS_ANNEALED = 2;

/** Chooses the facilities of a region afresh, by a short tree search. */
export function relocation(state: State): RegionMethod {
  const { context } = state;
  return {
    shares: [0.1, 4],
    delay: state.network.capacitated ? 1.2e8 : 2e7,
    size: 10,
    candidates: 2,
    customers: 1000,
    need: () => Number(suitsTree(state)),
    improve({ network, best, u, price }) {
      const { open, cost } = best.plan as CostedPlan;
      const sets = new OpenSets(best, context, 0.3);
      sets.isNew(open);
      // No assignment reaches its bound, so other facilities must beat the plan by part of what it misses its own by.
      if (packs(network)) best.limit = cost - 0.25 * Math.max(0, cost - sets.assess({ open, u, price }).bound);

      const relaxation = new Relaxation(network, context.meter);
      const tree = new FacilityTree(new Volume(relaxation), { u, bound: relaxation.bound(u) }, sets, best, context);
      while (!tree.done && tree.nodes < NODES) tree.run(0);
      const sweeps = SWEEPS * Math.min(1, 2 * state.assignmentShare);
      for (let k = 0; k < SETS_ANNEALED && sets.nextBound < best.cutoff; k++) best.offer(sets.annealNext(sweeps).plan);
      best.limit = Infinity;
      return tree.done;
    },
  };
}

/** Chooses the facilities of a region afresh, by a dive. */
export function regionalDiving(state: State): RegionMethod {
  const { context } = state;
  return {
    shares: [0.1, 4],
    delay: 8e7,
    size: 15,
    candidates: 4,
    customers: 1500,
    need: () => Number(suitsTree(state)),
    improve({ network, best, u }) {
      const set = finish(dive(best, u, best.cutoff, context));
      const split = set && tryTransport(network, set.open, set.price, context.meter);
      if (split && split.plan.cost < best.cutoff) best.offer(makeWhole(network, split, 30, context));
    },
  };
}

/** Where capacities bind and facilities have many customers, a sketch is searched much faster. */
function suitsTree({ trees, network, best }: State): boolean {
  return trees.choosing && (!network.capacitated || network.customers <= LARGEST_CLUSTER * sum(best.plan?.open ?? []));
}
