import { laneCount } from '../model/lanes/lookup.js';
import { startingMultipliers } from '../relaxation/start.js';
import type { Root } from './bounding/root.js';
import type { Context } from './context.js';
import { priceFirstPlan } from './heuristics/first-flow.js';
import { firstPlan } from './heuristics/first-plan.js';
import { HEURISTICS } from './heuristics/index.js';
import { Merging } from './heuristics/merging.js';
import { roundCover } from './heuristics/rounding.js';
import type { Incumbent } from './incumbent.js';
import { glpkStart } from './models/operators.js';
import { type Operator, Scheduler } from './scheduler.js';
import type { Solving } from './solving.js';
import { type CopyRole, State } from './state.js';

/** Past this many lanes, each part of the start is a step of its own, so that its plan does not wait for the next. */
const MANY_LANES = 30_000;

/**
 * The subproblem solver: finds the best plan of `best.network` below `best.cost` and proves it, one short step at a
 * time. When it is done with no plan, there is none. Given multipliers to start from, it expects to be cut off, and
 * so bounds before it looks for a plan. Given a `hint`, the multipliers of a like network, it
 * starts as usual and then goes on from those.
 */
export class Solver implements Solving {
  done = false;
  bound = 0;
  /** The root's multipliers. */
  u?: Float64Array;
  root?: Root;
  private readonly steps: Iterator<void>;

  constructor(
    readonly best: Incumbent,
    private readonly context: Context,
    warm?: Float64Array,
    private readonly hint?: Float64Array,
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
    const { meter, random, runGlpk, glpkAccount } = context;
    const onCopy = (copy: Incumbent, role?: CopyRole) =>
      new Solver(copy, { meter, random, runGlpk, glpkAccount, ...role });
    if (!warm && !best.plan) firstPlan(best, context, onCopy);
    if (!warm && best.plan && laneCount(network) > MANY_LANES) yield;
    this.u ??= startingMultipliers(network, meter);
    const state = new State(best, context, this.u, warm, onCopy);
    const { root, trees } = state;
    this.root = root;
    const cold = !warm && root.bound < Infinity;
    if (cold && !best.plan) roundCover(root.volume.relaxation, root.u, best, context);
    if (cold) glpkStart(state);
    if (this.raise(root.bound)) return;
    const hinted = cold && this.hint?.length === root.u.length;
    if (hinted) root.resumeFrom(this.hint as Float64Array);
    const merging = cold && !hinted ? Merging.of(state) : null;
    while (merging?.need()) {
      yield;
      merging.run();
      if (this.raise(root.bound)) return;
    }
    if (cold && !merging && laneCount(network) > MANY_LANES) yield;
    if (cold && !merging && !hinted) priceFirstPlan(state);

    const heuristics = HEURISTICS.map((heuristic) => weighted(heuristic(state), context.heuristicWeight ?? 1));
    const progress = context.series ? progressOfPlans(state) : state;
    const scheduler = new Scheduler([...boundingOperators(state), ...heuristics], progress, meter, context.series);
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

/** A gap that only a better plan narrows, or a bound that closes it. */
function progressOfPlans(state: State) {
  const { best, bound: first } = state;
  return {
    get gap() {
      return state.bound >= best.cutoff ? 0 : best.cost - first;
    },
    relativeGap: 1,
  };
}

function weighted(operator: Operator, weight: number): Operator {
  return { ...operator, need: () => weight * (operator.need?.() ?? 1) };
}

function boundingOperators({ root, trees, districts, flowDelay, context, best }: State): Operator[] {
  // A team waits for its one ascent, and meanwhile has others to look for plans.
  const urgency = () => (root.level ? 0.3 : root.steady && !context.tell ? 3 : 30);
  const ascent = { shares: [0.02, 1] as const, need: urgency, run: () => root.ascend() };
  if (!context.assistant) return [ascent, ...trees.operators(flowDelay), districts.operator()];
  return [{ ...ascent, need: () => (root.follow() || (root.guides && best.plan) ? 0 : urgency()) }];
}
