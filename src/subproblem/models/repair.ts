import { stepwise } from '../heuristics/steps.js';
import { regionSize } from '../regions/operator.js';
import { Regions } from '../regions/regions.js';
import type { Operator } from '../scheduler.js';
import type { NearMiss, State } from '../state.js';
import { recombine } from './recombination.js';

const EXTENT = { size: 9, candidates: 1.5, customers: 3000 };
const GROUPS_PER_FACILITY = 4;
/** A plan is given up after this many regions in a row have failed: with an incumbent, and without. */
const PATIENCE = [2, 10];

/**
 * GLPK repairs a plan that just breaks a budget or a service level. It gets one region at a time, with what the rest of the
 * plan leaves of each rule, and has to make up there for all of the breach, or else for a part of it.
 */
export function repair(state: State): Operator {
  const { best, network, context, root } = state;
  const { random } = context;
  let regions: Regions | undefined;
  let scale = 1;
  const turns = stepwise(function* () {
    regions ??= new Regions(network, () => root.duals, context);
    regions.follow((state.nearMiss as NearMiss).plan);
    state.nearMiss = undefined;
    for (let failures = 0; failures < PATIENCE[Number(!best.plan)]; yield) {
      const size = regionSize(regions, network, EXTENT, scale, random);
      const forgiven = failures === 0 || best.plan ? 0 : random.fraction();
      const proposal = regions.propose({ ...EXTENT, size, forgiven }, (region) => {
        if (!recombine(region, GROUPS_PER_FACILITY, context)) scale = Math.max(0.3, 0.8 * scale);
      });
      failures = proposal ? 0 : failures + 1;
      if (proposal) regions.accept(proposal);
      if (regions.broken) continue;
      if (regions.handOver(best)) context.countGlpkImprovement?.();
      return;
    }
  });
  const promising = () => state.nearMiss !== undefined && state.nearMiss.priced < best.cutoff && root.guides;
  return {
    shares: [0.05, 2],
    delay: 3e7,
    need: () => (turns.busy || promising() ? (best.plan ? 1 : 30) : 0),
    run: turns.run,
  };
}
