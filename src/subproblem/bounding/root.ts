import { sum } from '../../model/arrays.js';
import { laneCount } from '../../model/lanes/lookup.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { along, ridgesFrom } from '../../relaxation/ridges.js';
import type { Progress } from '../../relaxation/team/notes.js';
import { Volume } from '../../relaxation/volume.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { type Duals, dualsAt } from './duals.js';
import { refutes } from './refutation.js';

/** The ascent has levelled off after this many rounds at the latest. */
const MOST_ROUNDS = 12;
/** Up to this size, branching is quicker than a second round. */
const SMALL_LANES = 1000;
/** Past this size, a look at all lanes is not worth its time until the multipliers are good. */
const VAST = 2e9;
/** The first rounds each start their averages afresh, and forget quickly. Later ones go on with long averages. */
const FRESH_ROUNDS = 3;
const LEAST_FRESHNESS = 0.02;
/** The fractional plan is worth rounding once a round adds less than this share to the bound. */
const STEADY = 0.012;
/** The shares of the way toward suggested multipliers that are tried, until the bound is this share of the incumbent. */
const SHARES = [1, 0.65, 0.4, 0.25, 0.15];
const GOOD = 0.7;
const SLIDE_ROUND = 1;
const MOST_TO_SLIDE = 3e6;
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
  /** What the threads of a team know the network by. */
  private readonly key: string;
  private followed?: Progress;
  private step = 0.5;
  /** Of the bound in the last round. */
  rise = Infinity;
  private snapshot?: { duals: Duals; rounds: number; level: boolean; staleAt: number };

  /** Improves u in place. */
  constructor(
    private readonly best: Incumbent,
    readonly u: Float64Array,
    private readonly warm: boolean,
    private readonly context: Context,
  ) {
    const relaxation = new Relaxation(best.network, context.meter, context.tell);
    this.key = [best.network.facilities, u.length, sum(best.network.demand), sum(best.network.fixedCost)].join();
    relaxation.core.breadth = (warm ? WARM : COLD).breadth;
    this.volume = new Volume(relaxation);
    this.bound = u.includes(Infinity) ? Infinity : 0;
    if (this.bound === 0 && (laneCount(best.network) < VAST || !best.plan)) this.bound = relaxation.bound(u);
  }

  /** Whether its prices are good enough to guide regions. */
  get guides(): boolean {
    return this.level || this.rounds >= FRESH_ROUNDS;
  }

  /** Whether the fractional plan is worth rounding. */
  get steady(): boolean {
    return this.level || this.rise < STEADY * this.bound;
  }

  /** The prices at u, or at a recent u. */
  get duals(): Duals {
    const { snapshot, rounds, level } = this;
    const { meter } = this.context;
    const fresh = snapshot?.level === level && meter.work < snapshot.staleAt;
    if (snapshot && (snapshot.rounds === rounds || fresh)) return snapshot.duals;
    const before = meter.work;
    const duals = dualsAt(this.volume, this.u);
    this.snapshot = { duals, rounds, level, staleAt: meter.work + 10 * (meter.work - before) };
    return duals;
  }

  /** The prices at which each facility's own capacity bears its cost, even if the ascent has moved that to the cover. */
  get localDuals(): Duals {
    const { volume, u } = this;
    const { demand } = this.best.network;
    volume.relaxation.revisit(u);
    const { capacityPrice } = volume.relaxation.cover;
    if (capacityPrice === 0) return this.duals;
    return dualsAt(
      volume,
      u.map((value, j) => value + capacityPrice * (demand[j] ?? 0)),
    );
  }

  /** Moves toward these multipliers: all the way, or by the best of a few shares of it. L is concave along the way. */
  try(goal: Float64Array): void {
    const { relaxation } = this.volume;
    const from = this.u.slice();
    let last = -Infinity;
    for (const share of SHARES) {
      const u = from.map((value, j) => value + share * ((goal[j] ?? value) - value));
      relaxation.priced = false;
      const bound = relaxation.bound(u);
      if (bound < last) return;
      last = bound;
      if (bound > this.bound) {
        this.bound = bound;
        this.u.set(u);
      }
      if (bound > this.best.cost * GOOD) return;
    }
  }

  /** Goes on from multipliers that an ascent on a like network ended on. */
  resumeFrom(u: Float64Array): void {
    this.volume.relaxation.priced = false;
    this.bound = Math.max(this.bound, this.volume.relaxation.bound(u));
    this.u.set(u);
    this.rounds = Math.max(this.rounds, FRESH_ROUNDS);
    this.step = 0.2;
    this.volume.relaxation.core.breadth = WARM.breadth;
  }

  /** Takes over where the team's ascent stands. Returns whether there is one, and a plan that it may serve. */
  follow(): boolean {
    const progress = this.context.assistant?.progress(this.key);
    if (!progress || !this.best.plan) return false;
    if (progress === this.followed) return true;
    this.followed = progress;
    this.u.set(progress.u);
    this.volume.meanOpen.set(progress.meanOpen);
    this.volume.relaxation.priced = false;
    ({ rounds: this.rounds, level: this.level } = progress);
    return true;
  }

  /** Goes as far along each ridge as pays. */
  private slide(): void {
    const { relaxation } = this.volume;
    if (!this.best.network.capacitated || laneCount(this.best.network) > MOST_TO_SLIDE) return;
    relaxation.revisit(this.u);
    for (const way of ridgesFrom(relaxation, this.u)) {
      const from = this.u.slice();
      for (const share of [0.3, 0.6, 0.9]) {
        const u = along(this.best.network.customers, from, way, share);
        const bound = relaxation.bound(u);
        if (bound <= this.bound) break;
        this.bound = bound;
        this.u.set(u);
        this.step = Math.max(this.step, 0.3);
      }
    }
    relaxation.revisit(this.u);
  }

  ascend(): void {
    const { best, volume, rounds, step, bound: before } = this;
    const { pricing, smallStep, smallGain } = this.warm ? WARM : COLD;
    volume.relaxation.cover.assumeCostUpTo(best.cost);
    const effort = {
      iterations: 50,
      step,
      patience: rounds < 2 ? 2 : rounds > FRESH_ROUNDS ? 6 : 3,
      freshness: Math.max(LEAST_FRESHNESS, 0.2 * 0.65 ** rounds),
      resumes: rounds > FRESH_ROUNDS,
      pricing,
      slack: this.warm ? 0 : 0.1 * Math.min(this.rise, best.cost - before, 0.1 * before),
    };
    this.bound = Math.max(before, volume.ascend(this.u, effort, best.cutoff, best.target(before)));
    this.step = rounds >= FRESH_ROUNDS ? Math.max(0.003, 1.5 * volume.step) : Math.max(0.03, 2 * volume.step);
    if (rounds === SLIDE_ROUND && !this.warm) this.slide();
    if (this.guides && refutes(volume.relaxation, this.u, best)) this.bound = best.cost;
    this.rounds++;
    this.rise = this.bound - before;
    const enough = Math.min(0.05 * (best.cost - this.bound), smallGain * Math.abs(this.bound));
    const most = laneCount(best.network) > SMALL_LANES ? MOST_ROUNDS : 1;
    this.level ||= this.rounds >= most || (volume.step < smallStep && this.bound - before < enough);
    const { key, u, level } = this;
    this.context.tell?.({ kind: 'progress', key, u, meanOpen: volume.meanOpen, rounds: this.rounds, level });
  }
}
