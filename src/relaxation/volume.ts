import { sum } from '../model/network.js';
import type { Relaxation } from './relaxation.js';
import { addShares } from './solution.js';

const GROWTH = 1.2;
const SHRINKAGE = 0.66;
const MOST_STEP = 50;
/** The share of the way to the cutoff that the knapsacks may give away. */
const NEGLIGIBLE = 0.03;

export interface Effort {
  readonly iterations: number;
  /** The first step, as a share of the step that would reach the target if L were linear. */
  readonly step: number;
  /** Steps without a gain before the step shrinks. */
  readonly patience: number;
  /** The weight of the newest subgradient in the direction. */
  readonly freshness: number;
  /** Iterations between two looks at all lanes. */
  readonly pricing: number;
}

/**
 * Raises the Lagrangian bound by the volume algorithm (Barahona and Anbil 2000): steps from the best multipliers so
 * far along a running average of subgradients. The same average of the solutions estimates the fractional plan.
 */
export class Volume {
  /** The averaged y. */
  readonly meanOpen: Float64Array;
  /** The averaged yᵢxᵢⱼ by lane, if it was asked for, times a common factor `meanScale`. */
  meanLane: Float64Array | null = null;
  meanScale = 1;
  /** The step that the last ascent ended on. */
  step = 0;
  private readonly direction: Float64Array;
  private readonly centre: Float64Array;
  private readonly trial: Float64Array;
  /** Multipliers of large customers are large, and move in proportion. */
  private readonly stride: Float64Array;

  constructor(readonly relaxation: Relaxation) {
    const { demand, facilities, customers } = relaxation.network;
    const mean = sum(demand) / customers;
    this.stride = demand.map((units) => 0.05 + units / mean);
    this.meanOpen = new Float64Array(facilities);
    this.direction = new Float64Array(customers);
    this.centre = new Float64Array(customers);
    this.trial = new Float64Array(customers);
  }

  /**
   * Improves u in place, stopping early at `cutoff`, and returns its valid bound. `target` is a cost that the bound
   * is not expected to pass. `onWhole` is called when the relaxation's solution serves every customer exactly once.
   */
  ascend(u: Float64Array, effort: Effort, cutoff: number, target: number, onWhole?: () => void): number {
    const { relaxation, centre, trial, direction, stride } = this;
    const { core } = relaxation;
    let bound = relaxation.bound(u);
    if (bound >= cutoff) return bound;
    relaxation.negligible = NEGLIGIBLE * (Math.min(cutoff, target) - bound);
    relaxation.narrow(u);
    centre.set(u);
    this.average(1);
    this.step = effort.step;
    const leastRise = Math.max(0.3 * (target - bound), 1e-7 * Math.abs(bound));
    // L at the centre as the core shows it. When that is above `bound`, a look at all lanes is due.
    let height = bound;
    for (let k = 1, failures = 0, done = false; !done && bound < cutoff; k++) {
      if (onWhole && relaxation.shortfall.every((share) => share === 0)) onWhole();
      let norm = 0;
      for (let j = 0; j < u.length; j++) norm += stride[j] * direction[j] * direction[j];
      const level = !(norm > 1e-12);
      done = level || this.step < 1e-4 || k === effort.iterations;
      if (!level) {
        const length = (this.step * Math.max(target - height, leastRise)) / norm;
        for (let j = 0; j < u.length; j++) trial[j] = centre[j] + length * stride[j] * direction[j];
        const value = relaxation.estimate(trial);
        const slope = this.average(Math.max(effort.freshness, 1 / (k + 1)));
        if (value > height) {
          height = value;
          centre.set(trial);
          failures = 0;
          if (slope >= 0) this.step = Math.min(MOST_STEP, this.step * GROWTH);
        } else if (++failures % effort.patience === 0) this.step *= SHRINKAGE;
      }
      if (height <= bound || !(done || height >= cutoff || k % effort.pricing === 0)) continue;

      const real = core.inUse ? relaxation.bound(centre) : height;
      const misled = height - real > 0.3 * (height - bound);
      if (real > bound) u.set(centre);
      else {
        centre.set(u);
        relaxation.bound(u);
        this.step *= SHRINKAGE;
      }
      bound = Math.max(bound, real);
      height = bound;
      if (!core.inUse) continue;
      core.breadth = misled ? 1.4 * core.breadth : Math.max(1, 0.9 * core.breadth);
      if (!done && bound < cutoff) relaxation.narrow(u);
    }
    return bound;
  }

  /** Mixes the last solution into the averages. Returns its subgradient's slope along the old direction. */
  private average(weight: number): number {
    const { relaxation, direction, stride, meanOpen, meanLane } = this;
    const { shortfall, cover } = relaxation;
    let slope = 0;
    for (let j = 0; j < direction.length; j++) {
      slope += stride[j] * direction[j] * shortfall[j];
      direction[j] += weight * (shortfall[j] - direction[j]);
    }
    for (let i = 0; i < meanOpen.length; i++) meanOpen[i] += weight * (cover.open[i] - meanOpen[i]);
    if (meanLane) {
      if (weight === 1) meanLane.fill(0);
      this.meanScale = weight === 1 ? 1 : this.meanScale / (1 - weight);
      addShares(relaxation, meanLane, weight * this.meanScale);
    }
    return slope;
  }
}
