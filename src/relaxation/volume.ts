import type { Meter } from '../model/meter.js';
import type { Core } from './core.js';
import type { Picker } from './cover.js';
import type { Range } from './range.js';
import type { Relaxation } from './relaxation.js';
import { Strides } from './strides.js';

const GROWTH = 1.2;
const SHRINKAGE = 0.66;
const MOST_STEP = 50;
const MOST_BREADTH = 8;
/** When the horizon holds back this share of the direction, a look at all lanes is due after these few steps. */
const CRAMPED = 0.5;
const LEAST_UNPRICED = 4;
/** The share of the way to the cutoff that the knapsacks may give away. */
const NEGLIGIBLE = 0.03;

/** A Lagrangian dual function, as an ascent sees it. `Relaxation` explains the members. */
export interface Dual {
  readonly meter: Meter;
  /** Of the customer that each multiplier belongs to, as far as they belong to customers. */
  readonly demand: Float64Array;
  readonly shortfall: Float64Array;
  /** For the multipliers after those, how far each one's shortfall tends to swing. */
  readonly swings: number[] | undefined;
  /** Whether the ascent follows `Trends`. They mislead it where districts have their own covers, or rules have a price. */
  readonly trending: boolean;
  readonly status: Uint8Array;
  readonly core: Core;
  readonly cover: Picker;
  readonly horizon: Float64Array | undefined;
  set negligible(amount: number);
  range(u: Float64Array): Range;
  bound(u: Float64Array): number;
  estimate(u: Float64Array): number;
  narrow(u: Float64Array, stride: Float64Array, target: number): void;
}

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
  /** What the knapsacks may give away besides. */
  readonly slack?: number;
  /** Whether it goes on with the averages of the last ascent, which must have ended at the same multipliers. */
  readonly resumes?: boolean;
}

/**
 * Raises the Lagrangian bound by the volume algorithm (Barahona and Anbil 2000): steps from the best multipliers so
 * far along a running average of subgradients. The same average of the solutions estimates the fractional plan.
 */
export class Volume<D extends Dual = Relaxation> {
  /** The averaged y. */
  readonly meanOpen: Float64Array;
  /** Told the weight with which each solution enters the averages. */
  onAverage?: (weight: number) => void;
  /** The step that the last ascent ended on. */
  step = 0;
  private readonly direction: Float64Array;
  private readonly centre: Float64Array;
  private readonly trial: Float64Array;
  private readonly strides: Strides;
  private range?: Range;
  /** The top of the range, as far as it is within the horizon. */
  private ceiling?: { horizon?: Float64Array; values: Float64Array };
  /** The solutions in the averages. */
  private averaged = 0;
  /** Whether the horizon held back much of the last step. */
  private cramped = false;

  constructor(readonly relaxation: D) {
    const [facilities, multipliers] = [relaxation.status.length, relaxation.shortfall.length];
    this.strides = new Strides(relaxation);
    this.meanOpen = new Float64Array(facilities);
    this.direction = new Float64Array(multipliers);
    this.centre = new Float64Array(multipliers);
    this.trial = new Float64Array(multipliers);
  }

  /**
   * Improves u in place, stopping early at `cutoff`, and returns its valid bound. `target` is a cost that the bound
   * is not expected to pass. `onSolution` is called with each solution of the relaxation.
   */
  ascend(u: Float64Array, effort: Effort, cutoff: number, target: number, onSolution?: () => void): number {
    const { relaxation, centre, trial, strides } = this;
    const { core } = relaxation;
    if (effort.slack) relaxation.negligible = effort.slack;
    let bound = relaxation.bound(u);
    if (bound >= cutoff) return bound;
    relaxation.negligible = Math.max(NEGLIGIBLE * (Math.min(cutoff, target) - bound), effort.slack ?? 0);
    this.range ??= relaxation.range(u);
    const { range } = this;
    strides.reset(u, range);
    relaxation.narrow(u, strides.length, target);
    centre.set(u);
    if (!effort.resumes || this.averaged === 0) {
      this.averaged = 0;
      this.average(1);
    }
    this.step = effort.step;
    const leastRise = Math.max(0.3 * (target - bound), 1e-7 * Math.abs(bound));
    // L at the centre as the core shows it. When that is above `bound`, a look at all lanes is due.
    let height = bound;
    for (let k = 1, failures = 0, unpriced = 0, done = false; !done && bound < cutoff; k++) {
      onSolution?.();
      const level = !this.aim(this.step * Math.max(target - height, leastRise), range);
      done = (level && !(relaxation.horizon && height > bound)) || this.step < 1e-4 || k >= effort.iterations;
      if (!level) {
        const value = relaxation.estimate(trial);
        strides.adapt(this.direction, relaxation.shortfall);
        const slope = this.average(Math.max(effort.freshness, 1 / (this.averaged + 1)));
        if (value > height) {
          height = value;
          centre.set(trial);
          failures = 0;
          if (slope >= 0) this.step = Math.min(MOST_STEP, this.step * GROWTH);
        } else if (++failures % effort.patience === 0) this.step *= SHRINKAGE;
      }
      const due = ++unpriced >= effort.pricing || (unpriced >= LEAST_UNPRICED && this.cramped);
      if (height <= bound || !(done || level || height >= cutoff || due)) continue;
      unpriced = 0;

      const real = core.inUse ? relaxation.bound(centre) : height;
      const misled = height - real > 0.3 * (height - bound);
      if (real > bound) u.set(centre);
      else {
        core.notice(relaxation.cover, relaxation.status);
        centre.set(u);
        relaxation.bound(u);
        strides.reset(u, range);
        this.step *= SHRINKAGE;
      }
      bound = Math.max(bound, real);
      height = bound;
      if (!core.inUse) continue;
      core.breadth = misled ? Math.min(MOST_BREADTH, 1.4 * core.breadth) : Math.max(1, 0.9 * core.breadth);
      if (!done && bound < cutoff) relaxation.narrow(u, strides.length, target);
    }
    return bound;
  }

  /** Sets the trial to where L would rise by this much if it were linear. Returns false if no direction leads up. */
  private aim(rise: number, { low, high }: Range): boolean {
    const { horizon } = this.relaxation;
    if (horizon !== this.ceiling?.horizon || !this.ceiling) {
      this.ceiling = { horizon, values: horizon ? high.map((most, j) => Math.min(most, horizon[j] ?? most)) : high };
    }
    const ceiling = this.ceiling.values;
    const { centre, trial, direction } = this;
    const stride = this.strides.length;
    let [norm, beyond] = [0, 0];
    for (let j = 0; j < centre.length; j++) {
      const held = direction[j] > 0 ? centre[j] >= ceiling[j] : centre[j] <= low[j];
      if (!held) norm += stride[j] * direction[j] * direction[j];
      else if (direction[j] > 0 && centre[j] < high[j]) beyond += stride[j] * direction[j] * direction[j];
    }
    this.cramped = beyond > CRAMPED * (norm + beyond);
    if (!(norm > 1e-12)) return false;
    const { drift } = this.strides.trends;
    const length = rise / (norm + this.strides.trends.aim(direction));
    for (let j = 0; j < centre.length; j++) {
      const to = centre[j] + length * (stride[j] * direction[j] + drift[j]);
      trial[j] = Math.max(low[j], Math.min(ceiling[j], to));
    }
    this.relaxation.meter.spend(4 * centre.length);
    return true;
  }

  /** Mixes the last solution into the averages. Returns its subgradient's slope along the old direction. */
  private average(weight: number): number {
    const { relaxation, direction, meanOpen } = this;
    const stride = this.strides.length;
    const { shortfall, cover } = relaxation;
    let slope = 0;
    for (let j = 0; j < direction.length; j++) {
      slope += stride[j] * direction[j] * shortfall[j];
      direction[j] += weight * (shortfall[j] - direction[j]);
    }
    for (let i = 0; i < meanOpen.length; i++) meanOpen[i] += weight * (cover.open[i] - meanOpen[i]);
    this.averaged++;
    this.onAverage?.(weight);
    return slope;
  }
}
