import { sum } from '../../model/arrays.js';
import type { Constraints } from '../../model/constraints/constraints.js';
import type { State } from '../state.js';

/** A price moves by up to this factor after a descent; by less each time that it turns back, and by more when it does not. */
const WIDEST = 1.6;
const NARROWEST = 1.04;
/** A price that the root leaves at 0 starts where the whole row would cost this share of a plan. */
const SEED = 0.02;
/** The first descent errs on the side of the rules. */
const FIRST_FACTOR = 1.3;
const FACTORS = [0.05, 1e6];

/**
 * Prices for the soft constraints, as multiples of the root's. One rises after a plan that breaks its row and falls after
 * one that keeps it, so that the plans stay near the edge.
 */
export class Oscillation {
  private readonly factor: Float64Array;
  private readonly stride: Float64Array;

  constructor(
    private readonly state: State,
    private readonly constraints: Constraints,
  ) {
    this.factor = new Float64Array(constraints.soft).fill(FIRST_FACTOR);
    this.stride = new Float64Array(constraints.soft).fill(Math.log(WIDEST) / 2);
  }

  get prices(): Float64Array {
    const { network, root, best } = this.state;
    const { lanes, limit } = this.constraints;
    const worth = SEED * Math.max(root.bound, best.plan?.cost ?? 0) || 1;
    return this.factor.map((times, r) => {
      const least = worth / (r < lanes.length ? sum(network.demand) : limit[r] || 1);
      return times * Math.max(root.u[network.customers + r], times > 1 ? least : 0);
    });
  }

  /** Learns from what a plan at these prices took of the first rows. */
  steer(used: Float64Array): void {
    const { factor, stride } = this;
    const { best, context, root, network } = this.state;
    used.forEach((units, r) => {
      const way = units > this.constraints.limit[r] ? 1 : -1;
      const length = Math.abs(stride[r]) * (way * stride[r] > 0 ? 1.5 : 0.6);
      if (best.plan) stride[r] = way * Math.max(Math.log(NARROWEST), Math.min(Math.log(WIDEST), length));
      // Rules may pull against each other, and then only higher prices for all of them lead to a first plan.
      const rise = way < 0 ? 1 : root.u[network.customers + r] > 0 ? WIDEST : WIDEST ** 4;
      const change = best.plan ? Math.exp(stride[r] * (0.5 + context.random.fraction())) : rise;
      factor[r] = Math.max(FACTORS[0], Math.min(FACTORS[1], factor[r] * change));
    });
  }
}
