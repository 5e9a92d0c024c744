import { laneCount } from '../../model/lanes/lookup.js';
import type { Meter } from '../../model/meter.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { Volume } from '../../relaxation/volume.js';
import type { Incumbent } from '../incumbent.js';
import { type Duals, dualsAt } from './duals.js';

/** The ascent has levelled off after this many rounds at the latest. */
const MOST_ROUNDS = 12;
/** Up to this size, branching is quicker than a second round. */
const SMALL_LANES = 1000;
/** From cold, the multipliers have far to go, and the core must hold the lanes that they pass. */
const COLD = { breadth: 2.2, pricing: 13, smallStep: 0.02, smallGain: 5e-4 };
const WARM = { breadth: 1.3, pricing: 25, smallStep: 0.1, smallGain: 2.5e-3 };

/** The bound before any branching, raised one round of the volume algorithm at a time. */
export class Root {
  bound: number;
  rounds = 0;
  /** Whether the bound has levelled off. Further rounds may still raise it a little. */
  level = false;
  readonly volume: Volume;
  private step = 0.5;
  /** Of the bound in the last round. */
  private rise = Infinity;
  private snapshot?: { duals: Duals; rounds: number; level: boolean; staleAt: number };

  /** Improves u in place. */
  constructor(
    private readonly best: Incumbent,
    readonly u: Float64Array,
    private readonly warm: boolean,
    private readonly meter: Meter,
  ) {
    const relaxation = new Relaxation(best.network, meter);
    relaxation.core.breadth = (warm ? WARM : COLD).breadth;
    this.volume = new Volume(relaxation);
    this.bound = u.includes(Infinity) ? Infinity : relaxation.bound(u);
  }

  /** The prices at u, or at a recent u. */
  get duals(): Duals {
    const { snapshot, rounds, level, meter } = this;
    const fresh = snapshot?.level === level && meter.work < snapshot.staleAt;
    if (snapshot && (snapshot.rounds === rounds || fresh)) return snapshot.duals;
    const before = meter.work;
    const duals = dualsAt(this.volume, this.u);
    this.snapshot = { duals, rounds, level, staleAt: meter.work + 10 * (meter.work - before) };
    return duals;
  }

  /** Moves to these multipliers if they give a higher bound. */
  try(u: Float64Array): void {
    const bound = this.volume.relaxation.bound(u);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.u.set(u);
  }

  ascend(): void {
    const { best, volume, rounds, step, bound: before } = this;
    const { pricing, smallStep, smallGain } = this.warm ? WARM : COLD;
    volume.relaxation.cover.assumeCostUpTo(best.cost);
    const effort = {
      iterations: 50,
      step,
      patience: rounds < 2 ? 2 : 3,
      freshness: Math.max(0.05, 0.2 * 0.65 ** rounds),
      pricing,
      slack: this.warm ? 0 : 0.1 * Math.min(this.rise, best.cost - before, 0.1 * before),
    };
    this.bound = Math.max(before, volume.ascend(this.u, effort, best.cutoff, best.target(before)));
    this.step = Math.max(0.03, 2 * volume.step);
    this.rounds++;
    this.rise = this.bound - before;
    const enough = Math.min(0.05 * (best.cost - this.bound), smallGain * Math.abs(this.bound));
    const most = laneCount(best.network) > SMALL_LANES ? MOST_ROUNDS : 1;
    this.level ||= this.rounds >= most || (volume.step < smallStep && this.bound - before < enough);
  }
}
