import { regionSize } from '../regions/operator.js';
import { Regions } from '../regions/regions.js';
import type { Operator } from '../scheduler.js';
import type { NearMiss, State } from '../state.js';
import { recombine } from './recombination.js';

const EXTENT = { size: 9, candidates: 1.5, customers: 3000 };
const GROUPS_PER_FACILITY = 4;
/** A plan is given up after this many regions. */
const TRIES = 2;

/**
 * GLPK repairs a plan that just breaks a budget or a service level. It gets one region, with what the rest of the plan
 * leaves of each rule, and so has to make up for all of the breach there.
 */
export function repair(state: State): Operator {
  const { best, network, context, root } = state;
  let regions: Regions | undefined;
  let scale = 1;
  return {
    shares: [0.05, 2],
    delay: 3e7,
    need: () => (state.nearMiss && state.nearMiss.priced < best.cutoff && root.guides ? (best.plan ? 1 : 10) : 0),
    run() {
      regions ??= new Regions(network, () => root.duals, context);
      regions.follow((state.nearMiss as NearMiss).plan);
      state.nearMiss = undefined;
      for (let k = 0; k < TRIES; k++) {
        const size = regionSize(regions, network, EXTENT, scale, context.random);
        const proposal = regions.propose({ ...EXTENT, size }, (region) => {
          if (!recombine(region, GROUPS_PER_FACILITY, context)) scale = Math.max(0.3, 0.8 * scale);
        });
        if (!proposal) continue;
        regions.accept(proposal);
        if (regions.handOver(best)) context.countGlpkImprovement?.();
        return;
      }
    },
  };
}
