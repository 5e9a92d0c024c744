import { completed } from '../assignment/inbound.js';
import { crossover } from '../model/crossover.js';
import { hasRules } from '../model/derived/carry.js';
import { dearestPlan, laneCount } from '../model/lanes/lookup.js';
import { Meter } from '../model/meter.js';
import type { CostedPlan, Network } from '../model/network.js';
import { fits } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';

/** Costs this close count as equal. */
export const ROUNDING = 1e-9;

/** While a small network may have no plan, an ascent aims this share higher, since a proof of that has far to go. */
const DOUBTFUL_RISE = 0.3;
const FEW_LANES = 5000;

/** The best plan of one network so far, and the cutoff that follows from it. */
export class Incumbent {
  plan: CostedPlan | null = null;
  /** Plans that cost this much are not sought, though one that turns up is kept. */
  limit = Infinity;

  constructor(
    readonly network: Network,
    readonly tolerance: number,
    private readonly onPlan: (plan: CostedPlan) => void = () => {},
  ) {}

  /** The cost to beat. With no plan and no limit, it is well above what any plan can cost. */
  get cost(): number {
    const cost = Math.min(this.plan?.cost ?? Infinity, this.limit);
    return cost < Infinity ? cost : 2 * dearestPlan(this.network) + 2;
  }

  /** A bound at or above this shows that nothing is better by more than the tolerance. */
  get cutoff(): number {
    const tolerance = this.plan || this.limit < Infinity ? 0.999 * this.tolerance : 0;
    const cutoff = this.cost * (1 - Math.max(tolerance, ROUNDING));
    return this.network.wholeCosts ? Math.min(cutoff, Math.ceil(cutoff) - 0.999) : cutoff;
  }

  /** Keeps the plan if it fits and is better. */
  offer(plan: Plan | null): boolean {
    if (!plan) return false;
    const costed = completed(this.network, plan, new Meter());
    if (!costed || costed.cost >= (this.plan?.cost ?? Infinity) * (1 - 1e-12) || !fits(this.network, costed))
      return false;
    this.plan = costed;
    this.onPlan(costed);
    return true;
  }

  /** Offers the plan, and the best of it and the incumbent part by part. */
  cross(plan: Plan | null, meter: Meter): void {
    const before = this.plan;
    if (plan && before) this.offer(crossover(this.network, before, plan, meter));
    this.offer(plan);
  }

  /** Starts from a plan that is known already. */
  adopt(plan: CostedPlan): void {
    this.plan = plan;
  }

  /** The bound itself, or the next whole number if every plan costs one. */
  roundUp(bound: number): number {
    return this.network.wholeCosts ? Math.ceil(bound - 1e-6) : bound;
  }

  /** Whether the rules may well leave no plan at all. */
  get doubtful(): boolean {
    return !this.plan && this.limit === Infinity && hasRules(this.network);
  }

  /** A cost for the volume algorithm to aim at from this bound: a little past the best, but at most 1 % up. */
  target(bound: number): number {
    const { cost } = this;
    if (this.doubtful && bound > 0 && laneCount(this.network) <= FEW_LANES)
      return Math.min(cost, (1 + DOUBTFUL_RISE) * bound);
    return Math.min(
      cost + 0.2 * (cost - bound),
      bound + 0.01 * (this.plan || bound <= 0 ? cost : Math.min(cost, 2 * bound)),
    );
  }
}
