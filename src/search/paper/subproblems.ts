import { sum } from '../../model/arrays.js';
import { CLOSED } from '../../model/instance.js';
import { WORK_PER_SECOND } from '../../model/meter.js';
import type { Network } from '../../model/network.js';
import { toNetworkPlan } from '../../model/network-plan.js';
import { startingMultipliers } from '../../relaxation/start.js';
import { Incumbent, ROUNDING } from '../../subproblem/incumbent.js';
import { Solver } from '../../subproblem/solver.js';
import { Bounder } from '../bounder.js';
import type { Run } from '../run.js';
import { OPTIMAL_GAP } from '../types.js';
import { drawBarred } from './barring.js';
import type { Point, Space } from './space.js';

/** The whole-instance bound gets this much work for each unit that the subproblems get. */
const BOUND_SHARE = 0.15;

/** The paper's subproblems, solved by the subproblem solver. */
export class Subproblems implements Space {
  private readonly bounder: Bounder;
  /** The multipliers of the last subproblem with a plan, to start the next from. */
  private multipliers?: Float64Array;
  private started = false;

  constructor(private readonly run: Run) {
    this.bounder = new Bounder(run);
    run.current = null;
  }

  get bestCost(): number {
    return this.run.objective;
  }

  running(): boolean {
    this.run.beginIteration();
    return true;
  }

  restart(cutoff = Infinity): Point {
    const { run } = this;
    const { instance, network, settings } = run.job;
    if (this.started) run.stats.restarts++;
    // The first subproblem keeps the facilities of the caller's initial solution.
    const kept = run.plan && !this.started ? toNetworkPlan(instance, network, run.plan).open : undefined;
    const barred = drawBarred(network, settings.alpha, run.random, kept);
    const point = this.solveRepaired(barred, cutoff);
    run.current = point.plan ? point.cost : null;
    if (this.started) run.record('restart');
    this.started = true;
    return point;
  }

  neighbour(from: Point, cutoff: number): Point {
    const { network, settings } = this.run.job;
    return this.solve(drawBarred(network, settings.alpha, this.run.random, from.plan?.open), cutoff, 1, from);
  }

  child(from: Point, other: Point): Point {
    const { network, settings } = this.run.job;
    const open = from.plan?.open.map((state, i) => state | (other.plan?.open[i] ?? 0));
    return this.solve(drawBarred(network, settings.alpha, this.run.random, open), from.cost, 1, from);
  }

  moveTo(point: Point): Point {
    this.run.current = point.cost;
    this.run.record('move');
    return point;
  }

  /** Releases facilities until the rest have the capacity and the lanes and, with no cutoff, give a plan. */
  private solveRepaired(barred: number[], cutoff: number): Point {
    const { network } = this.run.job;
    const drawn = barred.length;
    let short = sum(network.demand) - sum(network.capacity);
    for (const i of barred) short += network.capacity[i];
    while (short > 0 && barred.length > 0) short -= network.capacity[barred.pop() as number];
    for (let release = 1, effort = 1, counted = false; ; release *= 2) {
      if (barred.length < drawn && !counted) this.run.stats.repairs++;
      counted = barred.length < drawn;
      if (barred.length === 0 || !startingMultipliers(this.without(barred), this.run.meter).includes(Infinity)) {
        const point = this.solve(barred, cutoff, effort);
        if (point.plan || cutoff < Infinity) return point;
      }
      if (barred.length === 0) effort *= 2;
      barred.length = Math.max(0, barred.length - release);
    }
  }

  private solve(barred: number[], cutoff: number, effort: number, from?: Point): Point {
    const { run, bounder } = this;
    const { gapTolerance, subproblemTimeLimitSeconds } = run.job.settings;
    run.stats.subproblems++;
    const best = new Incumbent(this.without(barred), Math.min(gapTolerance, OPTIMAL_GAP) / 2, (plan) =>
      run.offer(plan),
    );
    if (from?.plan) best.adopt(from.plan);
    best.limit = cutoff;
    // A subproblem's best is the run's only if it has just been taken.
    const context = {
      ...run.context,
      countGlpkImprovement: () => (run.stats.glpkImprovements += Number(best.cost <= run.objective * (1 + ROUNDING))),
    };
    const solver = new Solver(best, context, from || cutoff < Infinity ? this.multipliers?.slice() : undefined);
    const end = run.meter.work - bounder.work + effort * subproblemTimeLimitSeconds * WORK_PER_SECOND;
    do {
      solver.step();
      bounder.workUpTo(BOUND_SHARE * (run.meter.work - bounder.work));
    } while (!solver.done && run.meter.work - bounder.work < end);
    if (solver.done) run.stats.subproblemsProven++;
    if (best.plan) this.multipliers = solver.u;
    return { barred: new Set(barred), plan: best.plan, cost: best.plan?.cost ?? Infinity };
  }

  private without(barred: number[]): Network {
    const { network } = this.run.job;
    const status = network.status.slice();
    for (const i of barred) status[i] = CLOSED;
    return { ...network, status };
  }
}
