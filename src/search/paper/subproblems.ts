import { CLOSED } from '../../model/instance.js';
import { WORK_PER_SECOND } from '../../model/meter.js';
import { type CostedPlan, sum } from '../../model/network.js';
import { openOnlyUsed } from '../../model/network-plan.js';
import { pick } from '../../model/part.js';
import { Best } from '../../subproblem/best.js';
import { Scope } from '../../subproblem/scope.js';
import { Solver } from '../../subproblem/solver.js';
import { Bounder } from '../bounder.js';
import { OPTIMAL_GAP, type Run } from '../run.js';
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
    const { network, settings } = run.job;
    // The first subproblem keeps the facilities of the caller's initial solution.
    const barred = drawBarred(network, settings.alpha, run.random, this.started ? undefined : run.plan?.open);
    if (this.started) run.stats.restarts++;
    const drawn = barred.length;
    let short = sum(network.demand) - sum(network.capacity) + barred.reduce((units, i) => units + network.capacity[i], 0);
    while (short > 0 && barred.length > 0) short -= network.capacity[barred.pop() as number];

    let point: Point | null = null;
    for (let release = 1, effort = 1; !point; release *= 2) {
      if (barred.length < drawn && release === 1) run.stats.repairs++;
      point = this.solve(barred, cutoff, effort);
      if (point) break;
      if (barred.length === drawn && drawn > 0) run.stats.repairs++;
      if (barred.length === 0) effort *= 2;
      barred.length = Math.max(0, barred.length - release);
    }
    run.current = point.plan ? point.cost : null;
    if (this.started) run.record('restart');
    this.started = true;
    return point;
  }

  neighbour(from: Point, cutoff: number): Point {
    const { network, settings } = this.run.job;
    const barred = drawBarred(network, settings.alpha, this.run.random, from.plan?.open);
    const point = this.solve(barred, Math.min(cutoff, from.cost), 1);
    return point?.plan ? point : { ...from, barred: new Set(barred) };
  }

  moveTo(point: Point): Point {
    this.run.current = point.cost;
    this.run.record('move');
    return point;
  }

  /** Returns null if the subproblem needs repair: it leaves a customer no lane, or gave no plan with no cutoff. */
  private solve(barred: number[], cutoff: number, effort: number): Point | null {
    const { run, bounder } = this;
    const { network, settings } = run.job;
    bounder.workUpTo(BOUND_SHARE * (run.meter.work - bounder.work));
    const status = network.status.slice();
    for (const i of barred) status[i] = CLOSED;
    const scope = new Scope(network).narrow({ status }, run.meter);
    if (!scope) return null;

    run.stats.subproblems++;
    let plan = null as CostedPlan | null;
    const best = new Best(scope.network, Math.min(settings.gapTolerance, OPTIMAL_GAP) / 2, cutoff, (found) => {
      plan = openOnlyUsed(network, scope.lift(found));
      run.offer(plan);
    });
    const { customerOrigin } = scope.network;
    const warm = cutoff < Infinity && this.multipliers ? pick(this.multipliers, customerOrigin) : undefined;
    const solver = new Solver(best, run, warm);
    const end = run.meter.work + effort * settings.subproblemTimeLimitSeconds * WORK_PER_SECOND;
    do solver.step();
    while (!solver.done && run.meter.work < end);
    if (solver.done) run.stats.subproblemsProven++;
    if (!plan) return cutoff < Infinity ? { barred: new Set(barred), plan, cost: Infinity } : null;

    this.multipliers ??= new Float64Array(network.customers);
    for (let j = 0; j < customerOrigin.length; j++) this.multipliers[customerOrigin[j]] = solver.u[j];
    return { barred: new Set(barred), plan, cost: plan.cost };
  }
}
