import type { Network } from '../../model/network.js';
import type { Random } from '../../model/random.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import type { Extent } from './drawing.js';
import type { Region } from './region.js';
import type { Regions } from './regions.js';

/** A way to improve one region. */
export interface RegionMethod extends Pick<Operator, 'shares' | 'delay'>, Extent {
  /** Regions hold fewer facilities where they would have more customers than this. */
  readonly customers: number;
  /** With up to this many open, it now and then takes them all, which lets capacity shift across the network. */
  readonly whole?: number;
  /** Whether its plans come from GLPK. */
  readonly byGlpk?: boolean;
  need(): number;
  /** Returns true if it went through the whole region, and false if it gave up; regions then grow or shrink. */
  improve(region: Region): unknown;
}

/** Regions stay within this factor of the method's own size. */
const MOST_SCALE = 4;
const WHOLE = 0.3;

/** Makes an operator that applies the method to regions of the incumbent. */
export function inRegions(methodOf: (state: State) => RegionMethod): (state: State) => Operator {
  return (state) => {
    const { best, network, root, context } = state;
    const method = methodOf(state);
    let scale = 1;
    const improve = (region: Region) => {
      const before = region.best.cost;
      const finished = method.improve(region);
      if (finished === false) scale = Math.max(1 / MOST_SCALE, 0.8 * scale);
      else if (finished && region.best.cost === before) scale = Math.min(MOST_SCALE, 1.05 * scale);
    };
    return {
      shares: method.shares,
      delay: method.delay,
      need: () => (best.plan && root.guides && !state.awaitsRounding ? method.need() : 0),
      run() {
        const { regions } = state;
        // Handing a plan over takes a pass over all customers, so a turn is some times longer than that.
        const end = context.meter.work + 300 * network.customers;
        let gain = 0;
        do {
          const whole =
            regions.openCount <= (method.whole ?? 0) &&
            network.customers <= method.customers &&
            context.random.fraction() < WHOLE;
          const size = whole ? regions.openCount : regionSize(regions, network, method, scale, context.random);
          gain += regions.improve({ ...method, size }, improve);
        } while (context.meter.work < end);
        if (gain > 0 && regions.handOver(best) && method.byGlpk) context.countGlpkImprovement?.();
      },
    };
  };
}

/** A number of open facilities about the method's own, times `scale`. */
export function regionSize(
  regions: Regions,
  network: Network,
  { size, customers }: Pick<RegionMethod, 'size' | 'customers'>,
  scale: number,
  random: Random,
): number {
  const most = Math.max(3, (customers * regions.openCount) / network.customers);
  return Math.max(2, Math.round(scale * Math.min(size, most) * (0.6 + 0.8 * random.fraction())));
}
