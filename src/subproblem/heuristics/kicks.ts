import type { Means } from '../../assignment/assign.js';
import { LiveFlow } from '../../assignment/live-flow.js';
import { pinSplit, repin } from '../../assignment/pinning.js';
import { tryTransport } from '../../assignment/transport.js';
import { iterateMoves } from '../../location/iterated.js';
import { type Constraints, usageOf } from '../../model/constraints/constraints.js';
import { withoutPlants, withPrices } from '../../model/derived/charges.js';
import { multiplierCount } from '../../model/multipliers.js';
import type { Network } from '../../model/network.js';
import { withCost } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import { Incumbent } from '../incumbent.js';
import type { RegionMethod } from '../regions/operator.js';
import type { Region } from '../regions/region.js';
import { Sketch } from '../regions/sketch.js';
import type { State } from '../state.js';
import { dive } from './diving.js';
import { finish } from './steps.js';

const SIZE = 9;
const CANDIDATES = 6;
const GROUPS_PER_FACILITY = 14;
const MOST_WHOLE = 35;
const KICKS = 8;
const REPINS = 16;
const DIVE_SIZE = 8;
const DIVE_KICKS = 2;
/** The prices of rows over lanes are the root's, within this factor. */
const SPREAD = 1.5;
const EXCESS = 4;

/** Iterated local search on the facilities of a region, where capacities bind. */
export function kicks({ context, trees, network }: State): RegionMethod {
  return {
    shares: [0.2, 6],
    delay: 1.5e7,
    size: SIZE,
    candidates: CANDIDATES,
    customers: 4000,
    whole: MOST_WHOLE,
    need: () => Number(network.capacitated),
    improve: (region) => searchSketch(region, trees.choosing ? KICKS : 0, context),
  };
}

/** The same from a dive, which finds the right number of facilities where single moves do not. */
export function kicksAfterDive({ context, trees, network }: State): RegionMethod {
  return {
    shares: [0.15, 6],
    delay: 3e7,
    size: DIVE_SIZE,
    candidates: CANDIDATES,
    customers: 4000,
    whole: MOST_WHOLE,
    need: () => Number(network.capacitated && trees.choosing),
    improve: (region) => searchSketch(region, DIVE_KICKS, context, true),
  };
}

/** Searches a sketch of the region, and offers the region the best that it finds there. It starts from a dive, if asked. */
export function searchSketch(region: Region, kicks: number, means: Means, dives = false): void {
  const sketch = new Sketch(region, GROUPS_PER_FACILITY, means);
  const { heavy } = sketch;
  const { open: before } = region.plan;
  const intake = region.network.supply && tryTransport(sketch.network, before, region.price, means.meter)?.intake;
  const network = withoutPlants(sketch.network, before, intake, means.meter);
  if (network.supply) return;
  const u = sketch.u.subarray(0, multiplierCount(network));
  const prices = u.subarray(network.customers, network.customers + (network.constraints?.lanes.length ?? 0));
  const charged = withPrices(
    network,
    prices.map((price) => price * SPREAD ** (2 * means.random.fraction() - 1)),
    means.meter,
  );
  const flow = new LiveFlow(charged, means.meter);
  if (!flow.start(before, region.price)) return;
  // The sketch overstates every plan's cost by about as much as it does this one's.
  const own = tryTransport(region.network, flow.open, flow.price, means.meter)?.plan.cost ?? flow.cost;
  const plain = () => (charged === network ? flow.cost : costWithin(network, flow.toPlan(), prices));
  let cutoff = (region.best.cost + plain() - own) * (1 - 1e-5);
  if (dives) {
    const goal = new Incumbent(network, 0);
    goal.limit = cutoff;
    const set = finish(dive(goal, u, cutoff, means));
    if (!set || !flow.start(set.open, set.price)) return;
  }
  const seen = new Set<number>();
  let found: (() => void) | undefined;
  const visit = () => {
    const charge = flow.cost - plain();
    if (flow.cost - charge >= cutoff || seen.size === seen.add(Math.fround(flow.cost)).size) return;
    const start = flow.mark();
    const whole = pinSplit(flow, heavy, cutoff + charge + 0.5 * (cutoff + charge - flow.cost));
    if (whole) repin(flow, heavy, REPINS, means.random);
    if (whole && plain() < cutoff) {
      cutoff = plain();
      const [open, price, facilityOf] = [flow.open, flow.price.slice(), heavy.map((j) => flow.mainFacility(j))];
      found = () => sketch.realise(open, price, facilityOf);
    }
    flow.rollBack(start);
  };
  iterateMoves(flow, kicks, visit, means);
  found?.();
}

/** A plan's cost, with what it would take to bring it within the rows over lanes, at well above their prices. */
function costWithin(network: Network, plan: Plan, prices: Float64Array): number {
  const used = usageOf(network, plan);
  const { limit } = network.constraints as Constraints;
  return prices.reduce(
    (cost, price, r) => cost + EXCESS * price * Math.max(0, used[r] - limit[r]),
    withCost(network, plan).cost,
  );
}
