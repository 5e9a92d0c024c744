import { LiveFlow } from '../../assignment/live-flow.js';
import { pinSplit, repin } from '../../assignment/pinning.js';
import { transport } from '../../assignment/transport.js';
import { iterateMoves } from '../../location/iterated.js';
import type { Plan } from '../../model/plan.js';
import type { RegionMethod } from '../regions/operator.js';
import { Sketch } from '../regions/sketch.js';
import type { State } from '../state.js';

const SIZE = 9;
const CANDIDATES = 6;
const GROUPS_PER_FACILITY = 14;
const KICKS = 8;
const REPINS = 30;

/** Iterated local search on the facilities of a region, where capacities bind. It works on a sketch of the region. */
export function kicks(state: State): RegionMethod {
  const { context, trees, network: whole } = state;
  return {
    shares: [0.2, 6],
    delay: 2e7,
    size: SIZE,
    candidates: CANDIDATES,
    customers: 4000,
    need: () => Number(whole.capacitated),
    improve(region) {
      const sketch = new Sketch(region, GROUPS_PER_FACILITY, context);
      const { heavy, network } = sketch;
      const flow = new LiveFlow(network, context.meter);
      if (!flow.start((region.best.plan as Plan).open, region.price)) return;
      // The sketch overstates every plan's cost by about as much as it does this one's.
      const own = transport(region.network, flow.open, flow.price, context.meter)?.plan.cost ?? flow.cost;
      let cutoff = (region.best.cost + flow.cost - own) * (1 - 1e-5);
      const seen = new Set<number>();
      let found: (() => void) | undefined;
      const visit = () => {
        if (flow.cost >= cutoff || seen.size === seen.add(Math.fround(flow.cost)).size) return;
        const start = flow.mark();
        if (pinSplit(flow, heavy, cutoff + 0.5 * (cutoff - flow.cost))) {
          repin(flow, heavy, REPINS, context.random);
          if (flow.cost < cutoff) {
            cutoff = flow.cost;
            const [open, price] = [flow.open, flow.price.slice()];
            const row = (j: number) => j * network.facilities;
            const facilityOf = heavy.map(
              (j) => flow.members.find((i) => flow.amount[row(j) + i] > 0.5 * network.demand[j]) as number,
            );
            found = () => sketch.realise(open, price, (j) => facilityOf[j]);
          }
        }
        flow.rollBack(start);
      };
      iterateMoves(flow, trees.choosing ? KICKS : 0, visit, context);
      found?.();
    },
  };
}
