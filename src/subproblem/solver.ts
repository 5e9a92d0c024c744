import { greedy } from '../assignment/greedy.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { startingMultipliers } from '../relaxation/start.js';
import { Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import { Coarse } from './coarse.js';
import type { Context } from './context.js';
import { polish } from './polish.js';
import { ascendRoot, priceShortage, roundCover } from './root.js';
import { Tactics } from './tactics.js';

/** Above this size and this gap, a fair plan is made before the root is done, which a short budget may not see. */
const EARLY_PLAN_GAP = 0.02;
const EARLY_PLAN_LANES = 20_000;

/**
 * The subproblem solver: finds the best plan of `best.network` below `best.cost` and proves it, one short step at a
 * time. When it is done with no plan, there is none. Given multipliers to start from, it expects to be cut off, and
 * so bounds before it looks for a plan.
 */
export class Solver {
  done = false;
  /** No plan of the network costs less, up to the best's own cost. */
  bound = 0;
  readonly u: Float64Array;
  private readonly steps: Iterator<void>;

  constructor(
    readonly best: Best,
    private readonly context: Context,
    warm?: Float64Array,
  ) {
    this.u = warm ?? startingMultipliers(best.network);
    this.steps = this.search(warm !== undefined);
  }

  step(): void {
    this.done ||= this.steps.next().done === true;
  }

  private *search(warm: boolean): Generator<void> {
    const { best, context, u } = this;
    const relaxation = new Relaxation(best.network, context.meter);
    const volume = new Volume(relaxation);
    let bound = u.includes(Infinity) ? Infinity : relaxation.bound(u);
    if (!warm && bound < Infinity) {
      this.bound = Math.max(0, bound);
      best.offer(greedy(best.network, relaxation.cover.rounded(), relaxation.price, context.meter));
      if (!best.plan) roundCover(relaxation, best, context);
      polish(best, relaxation.price, context);
      bound = priceShortage(relaxation, u, bound, best);
    }
    if (this.raise(bound)) return;
    yield;

    const coarse = warm
      ? null
      : Coarse.of(best, relaxation.cover.rounded(), context, (rough) => new Solver(rough, context));
    coarse?.run();
    let rounds = 0;
    for (bound of ascendRoot(volume, u, bound, warm, best)) {
      if (this.raise(bound)) return;
      const far = bound < (1 - EARLY_PLAN_GAP) * best.cost && best.network.laneCost.length > EARLY_PLAN_LANES;
      if (++rounds === (warm ? 1 : 2) && far && !coarse) {
        relaxation.revisit(u);
        roundCover(relaxation, best, context);
      }
      yield;
    }
    relaxation.revisit(u);
    const before = best.plan;
    roundCover(relaxation, best, context);
    if (best.plan !== before) polish(best, relaxation.price, context);
    if (this.raise(bound)) return;

    const tactics = new Tactics(volume, { u, bound }, coarse, best, context);
    do {
      yield;
      tactics.step();
    } while (!this.raise(tactics.bound) && !tactics.done);
  }

  /** Returns whether the bound ends the search. */
  private raise(bound: number): boolean {
    this.bound = Math.min(this.best.cost, Math.max(this.bound, this.best.roundUp(bound)));
    return bound >= this.best.cutoff;
  }
}
