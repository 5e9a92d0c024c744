import type { CostedPlan, Network } from '../model/network.js';
import { fits, openOnlyUsed } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';

/** Costs this close count as equal. */
export const ROUNDING = 1e-9;

/** The best plan of one network so far, and the cutoff that follows from it. */
export class Best {
  plan: CostedPlan | null = null;
  /** Only plans below this are wanted: the best plan's cost, or the limit given. */
  cost: number;
  /** A bound at or above this shows that nothing is better by more than the tolerance. */
  cutoff = 0;

  constructor(
    readonly network: Network,
    readonly tolerance: number,
    limit = Infinity,
    private readonly onPlan: (plan: CostedPlan) => void = () => {},
  ) {
    this.cost = limit < Infinity ? limit : 2 * costCeiling(network) + 2;
    this.setCutoff();
  }

  /** Keeps the plan if it fits and is better. */
  offer(plan: Plan | null): boolean {
    if (!plan) return false;
    const costed = openOnlyUsed(this.network, plan);
    if (!this.wants(costed.cost) || !fits(this.network, costed)) return false;
    this.plan = costed;
    this.cost = costed.cost;
    this.setCutoff();
    this.onPlan(costed);
    return true;
  }

  wants(cost: number): boolean {
    return cost < this.cost * (1 - 1e-12);
  }

  /** The bound itself, or the next whole number if every plan costs one. */
  roundUp(bound: number): number {
    return this.network.wholeCosts ? Math.ceil(bound - 1e-6) : bound;
  }

  private setCutoff(): void {
    const tolerance = this.plan ? Math.min(0.999 * this.tolerance, 1) : Math.min(0.999 * this.tolerance, 0.1);
    const cutoff = this.cost * (1 - Math.max(tolerance, ROUNDING));
    this.cutoff = this.network.wholeCosts ? Math.min(cutoff, Math.ceil(cutoff) - 0.999) : cutoff;
  }
}

/** No plan costs more. */
function costCeiling({ customers, laneCustomer, laneCost, fixedCost, offset }: Network): number {
  const dearest = new Float64Array(customers);
  for (let l = 0; l < laneCost.length; l++) {
    if (laneCost[l] > dearest[laneCustomer[l]]) dearest[laneCustomer[l]] = laneCost[l];
  }
  return [...dearest, ...fixedCost].reduce((total, cost) => total + cost, offset);
}
