import { WORK_PER_SECOND } from '../../model/meter.js';
import type { CostedPlan, Network } from '../../model/network.js';
import { Incumbent, ROUNDING } from '../../subproblem/incumbent.js';
import { Experience } from '../../subproblem/scheduler.js';
import { Solver } from '../../subproblem/solver.js';
import { Bounder } from '../bounder.js';
import { glpkAlone, lanesInUse } from '../glpk-alone.js';
import { type Run, Stop } from '../run.js';
import { OPTIMAL_GAP, type Outcome } from '../types.js';
import { shareForDemand } from './sizes.js';
import { tooLargeWarning } from './too-large.js';

/** The whole-instance bound gets this much work for each unit that the subproblems get. */
const BOUND_SHARE = 0.15;
/** A neighbour is left once it can gain no more than this share of what it has gained. Its own neighbours see to the rest. */
const ENOUGH = 0.2;
/** Subproblems that end with a wider gap than this are too hard to prove, so their work is better spent on plans. */
const HARD_GAP = 1e-3;
/** Where demand fills this share of the capacity, GLPK may fail for want of room and not of time. */
const HARD_TO_PACK = 0.8;

export interface Subproblem {
  /** The instance, with the barred facilities closed. */
  readonly network: Network;
  /** Plans of it that are known already, the best first. */
  readonly known: readonly CostedPlan[];
  /** Plans that cost this much are not sought. */
  readonly cutoff: number;
  /** A multiple of the usual budget. */
  readonly effort: number;
}

export interface Solved {
  readonly plan: CostedPlan | null;
  /** There is no plan for the subproblem's size, so that releasing facilities would make things worse. */
  readonly tooLarge?: boolean;
}

/** Gives the best plan that it finds, and offers the run each. It also keeps the run's bound rising. */
export type SubproblemSolver = (subproblem: Subproblem) => Solved;

/** The solver that `auto` runs. Each subproblem goes on from the multipliers and the experience of those before it. */
export function hybridSolver(run: Run): SubproblemSolver {
  const { gapTolerance, subproblemTimeLimitSeconds } = run.job.settings;
  const bounder = new Bounder(run);
  const own = () => run.meter.work - bounder.work;
  const series = new Experience();
  let hard = false;
  let multipliers: Float64Array | undefined;
  return ({ network, known: [first, ...others], cutoff, effort }) => {
    const best = new Incumbent(network, Math.min(gapTolerance, OPTIMAL_GAP) / 2, (plan) => run.offer(plan));
    if (first) best.adopt(first);
    for (const other of others) best.cross(other, run.meter);
    best.limit = cutoff;
    const context = {
      ...run.context,
      series: first && hard ? series : undefined,
      // A subproblem's best is the run's only if it has just been taken.
      countGlpkImprovement: () => (run.stats.glpkImprovements += Number(best.cost <= run.objective * (1 + ROUNDING))),
    };
    const solver = new Solver(best, context, first || cutoff < Infinity ? multipliers?.slice() : undefined);
    const end = own() + effort * subproblemTimeLimitSeconds * WORK_PER_SECOND;
    const gap = () => best.cost - solver.bound;
    const gain = () => (first ? Math.min(first.cost, cutoff) - best.cost : 0);
    do {
      solver.step();
      bounder.workUpTo(BOUND_SHARE * own());
    } while (!solver.done && own() < end && gap() >= ENOUGH * gain());
    if (own() >= end || (solver.done && gain() > 0)) hard = gap() > HARD_GAP * best.cost;
    if (solver.done) run.stats.subproblemsProven++;
    if (best.plan) multipliers = solver.u;
    return { plan: best.plan };
  };
}

/**
 * The paper's method as written: GLPK gets each subproblem whole, and is told nothing of earlier ones. Its time doubles
 * until it finds a plan. A warning stands while it has failed on most subproblems.
 */
export function glpkSolver(run: Run): SubproblemSolver {
  const bounder = new Bounder(run);
  let seconds = run.job.settings.subproblemTimeLimitSeconds;
  let [plans, failures] = [0, 0];
  let warning: Outcome['warnings'][number] | undefined;
  return ({ network, known: [first] }) => {
    run.meter.spend(20 * network.facilities);
    // GLPK may take all the time that is left, so the bound has its share beforehand.
    bounder.workUpTo(BOUND_SHARE * (run.meter.work - bounder.work + Math.min(1, seconds) * WORK_PER_SECOND));
    const tight = run.secondsLeft < 2 * seconds;
    const { plan, end } = glpkAlone(network, seconds, run);
    if (end === 'finished') run.stats.subproblemsProven++;
    if (plan) plans++;
    // Once GLPK has found a plan, the end of the run is no sign that subproblems are too large.
    else if (end !== 'finished' && !run.host.interrupted() && !(plans > 0 && (tight || end === 'no-time'))) {
      failures++;
      warning ??= tooLargeWarning(run.job, lanesInUse(network), end);
      if (plans === 0) seconds *= 2;
    }
    run.warnings = run.warnings.filter((other) => other !== warning);
    if (warning && failures > plans) run.warnings.push(warning);
    if (end === 'no-time' || (end === 'too-large' && plans === 0)) {
      bounder.workUpTo(Infinity);
      throw new Stop(end === 'no-time' ? 'time' : 'iterations');
    }

    const best = new Incumbent(network, 0, (better) => run.offer(better, 'glpk'));
    if (first) best.adopt(first);
    best.offer(plan);
    const tooLarge = end === 'too-large' || (end === 'timed-out' && shareForDemand(network) < HARD_TO_PACK);
    return { plan: best.plan, tooLarge: !plan && tooLarge };
  };
}
