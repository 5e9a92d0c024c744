import { LEAST_SWEEPS } from '../assignment/anneal.js';
import { makeWhole } from '../assignment/assign.js';
import { transport } from '../assignment/transport.js';
import { multipliersFrom, startingMultipliers } from '../relaxation/start.js';
import type { Context } from './context.js';
import { firstPlan } from './heuristics/first-plan.js';
import { HEURISTICS } from './heuristics/index.js';
import { roundCover } from './heuristics/rounding.js';
import type { Incumbent } from './incumbent.js';
import { startByGlpk } from './models/whole.js';
import { type Operator, Scheduler } from './scheduler.js';
import { State } from './state.js';

/** A search for the best plan of a network that goes one short step at a time. */
export interface Solving {
  readonly best: Incumbent;
  readonly done: boolean;
  /** No plan of the network costs less, up to the best's own cost. */
  readonly bound: number;
  step(): void;
}

/**
 * The subproblem solver: finds the best plan of `best.network` below `best.cost` and proves it, one short step at a
 * time. When it is done with no plan, there is none. Given multipliers to start from, it expects to be cut off, and
 * so bounds before it looks for a plan.
 */
export class Solver implements Solving {
  done = false;
  bound = 0;
  /** The root's multipliers. */
  u?: Float64Array;
  private readonly steps: Iterator<void>;

  constructor(
    readonly best: Incumbent,
    private readonly context: Context,
    warm?: Float64Array,
  ) {
    this.u = warm;
    this.steps = this.search(warm !== undefined);
  }

  step(): void {
    this.done ||= this.steps.next().done === true;
  }

  private *search(warm: boolean): Generator<void> {
    const { best, context } = this;
    const { network } = best;
    if (!warm && !best.plan) firstPlan(best, context);
    this.u ??= startingMultipliers(network, context.meter);
    const state = new State(best, context, this.u, warm);
    const { root, trees } = state;
    if (!warm && root.bound < Infinity) {
      if (!best.plan) roundCover(root.volume.relaxation, root.u, best, context);
      startByGlpk(best, root.volume.relaxation, root.u, context);
      if (best.plan) {
        const none = new Float64Array(network.facilities);
        const split = network.capacitated ? transport(network, best.plan.open, none, context.meter) : null;
        if (split) best.offer(makeWhole(network, split, LEAST_SWEEPS, context));
        for (const u of multipliersFrom(network, split?.plan ?? best.plan, split?.price ?? none, context.meter))
          root.try(u);
      }
    }

    const ascent: Operator = {
      shares: [0.02, 1],
      need: () => (root.level ? 0.3 : 30),
      run: () => root.ascend(),
    };
    const heuristics = HEURISTICS.map((heuristic) => weighted(heuristic(state), context.heuristicWeight ?? 1));
    const scheduler = new Scheduler([ascent, ...trees.operators(), ...heuristics], () => state.gap, context.meter);
    while (!this.raise(state.bound) && !trees.done) {
      yield;
      if (!scheduler.step()) return;
    }
  }

  /** Returns whether the bound ends the search. */
  private raise(bound: number): boolean {
    this.bound = Math.min(this.best.cost, Math.max(this.bound, this.best.roundUp(bound)));
    return bound >= this.best.cutoff;
  }
}

function weighted(operator: Operator, weight: number): Operator {
  return { ...operator, need: () => weight * (operator.need?.() ?? 1) };
}
