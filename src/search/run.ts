import { completed } from '../assignment/inbound.js';
import type { Answer, Model } from '../mip/glpk.js';
import { checkPlan } from '../model/checker/check.js';
import { Meter, WORK_PER_SECOND } from '../model/meter.js';
import { toInstancePlan } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { Random } from '../model/random.js';
import type { Reason } from '../model/reason.js';
import type { Context } from '../subproblem/context.js';
import { ROUNDING } from '../subproblem/incumbent.js';
import { GlpkAccount } from '../subproblem/models/account.js';
import { Trace } from './trace.js';
import { type Host, NO_STATS, OPTIMAL_GAP, type Outcome, type SearchJob, type TraceEntry } from './types.js';

/** Thrown to end a search from however deep it is, so that no algorithm has to watch the clock. */
export class Stop {
  constructor(readonly reason: Outcome['stopReason']) {}
}

/** One search's incumbent, bound, trace and stop rule. Any method but `outcome` may end the search by throwing Stop. */
export class Run {
  readonly meter = new Meter(() => this.poll());
  readonly random: Random;
  readonly glpkAccount = new GlpkAccount(this.meter);
  warnings: Outcome['warnings'] = [];
  readonly stats = { ...NO_STATS };
  /** The incumbent, as a plan of the instance, and its cost by the checker. */
  plan: Plan | null = null;
  objective = Infinity;
  /** Where one of the paper's searches stands. */
  current: number | null | undefined;
  /** Called every millisecond or so. */
  onPoll?: () => void;
  private bound = 0;
  private tracedBound = 0;
  private reasons: Reason[] = [];
  private readonly trace = new Trace();
  private readonly snapshot = () => this.outcome('interrupted');

  constructor(
    readonly job: SearchJob,
    readonly host: Host,
  ) {
    this.random = new Random(job.settings.seed, host.team?.member);
  }

  get secondsLeft(): number {
    return this.job.settings.timeLimitSeconds - (this.job.reservedSeconds ?? 0) - this.host.elapsed();
  }

  /** What a solver that works for this run is handed. */
  get context(): Context {
    return {
      meter: this.meter,
      random: this.random,
      runGlpk: (model, seconds) => this.runGlpk(model, seconds),
      glpkAccount: this.glpkAccount,
      countGlpkImprovement: () => this.stats.glpkImprovements++,
    };
  }

  /** Offers a plan of the job's network. */
  offer(plan: Plan, source?: 'glpk'): void {
    const { instance, network } = this.job;
    const whole = network.supply && !plan.inbound ? completed(network, plan, new Meter()) : plan;
    if (whole) this.offerChecked(toInstancePlan(instance, network, whole), source);
  }

  /** Offers a plan of the instance, which becomes the incumbent if the checker passes it and it is cheaper. */
  offerChecked(plan: Plan, source?: 'glpk'): void {
    const { feasible, objective } = checkPlan(this.job.instance, plan);
    if (!feasible || objective >= this.objective) return;
    this.plan = plan;
    this.objective = objective;
    this.host.team?.offerPlan(plan, objective);
    if (source === 'glpk') this.stats.glpkImprovements++;
    this.stats.secondsToBest = this.host.elapsed();
    this.record('incumbent');
    this.stopIfClosed();
  }

  /** `bound` must hold for the whole instance. */
  raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.host.team?.offerBound(bound);
    // Thousands of tiny rises would crowd the incumbents out of the trace.
    if (bound - this.tracedBound >= 0.02 * (Math.min(this.objective, 2 * bound) - bound)) this.record('bound');
    this.stopIfClosed();
  }

  infeasible(reasons: Reason[]): never {
    // A checked plan outranks a proof that rounding may have tipped.
    if (this.plan) throw new Stop('iterations');
    this.reasons = reasons;
    this.host.team?.offerBound(Infinity);
    throw new Stop('infeasible');
  }

  /** Call at the top of the algorithm's main loop. */
  beginIteration(): void {
    if (this.stats.iterations >= (this.job.settings.maxIterations ?? Infinity)) throw new Stop('iterations');
    this.poll();
    this.stats.iterations++;
  }

  record(event: TraceEntry['event']): void {
    const entry = this.entry(event);
    this.tracedBound = this.bound;
    this.trace.add(entry);
    this.host.onProgress?.(entry, this.snapshot);
  }

  private runGlpk(model: Model, seconds: number): Answer {
    this.poll();
    this.stats.glpkCalls++;
    this.host.beforeGlpk?.(this.snapshot);
    const answer = this.host.glpk.solve(model, Math.min(seconds, this.secondsLeft), () => this.host.interrupted());
    if (!answer.finished) this.stats.glpkTimeouts++;
    // Not by `spend`, which could stop the search before the answer is used.
    const { cost, rows } = model;
    this.meter.work += answer.finished ? 1e5 + cost.length * (3000 + 30 * rows.length) : seconds * WORK_PER_SECOND;
    return answer;
  }

  outcome(stopReason: Outcome['stopReason']): Outcome {
    const end = this.entry('end');
    const gap = this.plan ? this.gap() : null;
    const unsolved = stopReason === 'infeasible' ? 'infeasible' : 'unknown';
    return {
      status: gap === null ? unsolved : gap <= OPTIMAL_GAP ? 'optimal' : 'feasible',
      stopReason,
      plan: this.plan,
      objective: end.objective,
      lowerBound: end.lowerBound,
      gap,
      trace: this.trace.endingWith(end),
      stats: { ...this.stats, glpkSeconds: this.glpkAccount.seconds },
      reasons: this.reasons,
      warnings: [...this.warnings],
    };
  }

  private poll(): void {
    if (this.secondsLeft <= 0) throw new Stop('time');
    if (this.host.interrupted()) throw new Stop('interrupted');
    this.onPoll?.();
  }

  /** A bound within rounding of the objective is the objective. */
  private lowerBound(): number {
    return this.bound >= this.objective * (1 - 2 * ROUNDING) ? this.objective : this.bound;
  }

  private gap(): number {
    return this.objective === 0 ? 0 : (this.objective - this.lowerBound()) / this.objective;
  }

  private stopIfClosed(): void {
    if (this.plan && this.gap() <= this.job.settings.gapTolerance) throw new Stop('gap');
  }

  private entry(event: TraceEntry['event']): TraceEntry {
    return {
      seconds: this.host.elapsed(),
      iteration: this.stats.iterations,
      event,
      objective: this.plan ? this.objective : null,
      lowerBound: this.reasons.length > 0 ? null : this.lowerBound(),
      ...(this.current !== undefined && { current: this.current }),
    };
  }
}
