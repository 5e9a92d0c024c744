import { sum } from '../../model/arrays.js';
import { regionSize } from '../regions/operator.js';
import type { Proposal } from '../regions/regions.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { searchSketch } from './kicks.js';

const EXTENT = { size: 7, candidates: 6, customers: 3000 };
/** A proposal may cost this share of a facility's profit more than the price of the count warrants. */
const ALLOWANCE = 0.15;
const MOST_KEPT = 8;
const KICKS = 3;

/**
 * With the count at a bound, moves a facility from one region to another, however far apart. It works out regions
 * with one facility more and with one fewer, and takes two together whenever that pays.
 */
export function recount(state: State): Operator {
  const { best, network, context, root, trees } = state;
  const proposals: Proposal[][] = [[], []];
  let side = 0;
  const atBound = () => [network.minOpen, network.maxOpen].includes(sum(best.plan?.open ?? [-1]));
  return {
    shares: [0.15, 3],
    delay: 1.5e8,
    need: () =>
      Number(network.capacitated && root.level && trees.choosing && network.maxOpen > 2 * EXTENT.size && atBound()),
    run() {
      const { regions } = state;
      const { countPrice, profit, meanOpen } = root.duals;
      const typical = sum(profit.map((paid, i) => paid * meanOpen[i])) / sum(meanOpen);
      let moved = false;
      for (const end = context.meter.work + 300 * network.customers; context.meter.work < end; side = 1 - side) {
        const shift = side === 0 ? 1 : -1;
        const size = regionSize(regions, network, EXTENT, 1, context.random);
        const proposal = regions.propose({ ...EXTENT, size, shift }, (region) => {
          region.best.limit = region.cost - shift * countPrice + ALLOWANCE * typical;
          searchSketch(region, KICKS, context);
        });
        if (!proposal) continue;
        const partner = proposals[1 - side].find(
          (other) => proposal.gain + other.gain > 0 && regions.stands(other) && !overlap(proposal, other),
        );
        if (partner) regions.accept(proposal, partner);
        moved ||= partner !== undefined;
        const standing = [...proposals[side], proposal].filter((each) => regions.stands(each));
        proposals[side] = standing.sort((a, b) => b.gain - a.gain).slice(0, MOST_KEPT);
      }
      if (moved) regions.handOver(best);
    },
  };
}

/** Two regions may share a facility on their borders if at most one of them uses it. */
function overlap(a: Proposal, b: Proposal): boolean {
  const unserved = new Set(a.outline.unserved);
  return a.touched.some((i) => b.touched.includes(i)) || b.outline.unserved.some((j) => unserved.has(j));
}
