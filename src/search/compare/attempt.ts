import { greedy } from '../../assignment/greedy.js';
import { Interchange } from '../../location/interchange.js';
import { compileNetwork } from '../../model/compile.js';
import { laneCount } from '../../model/lanes/lookup.js';
import { toNetworkPlan } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import { findReasons } from '../../model/reasons/find.js';
import { hasSameCosts, withAmountsTimes } from '../../model/scenario.js';
import { ROUNDING } from '../../subproblem/incumbent.js';
import { Run, Stop } from '../run.js';
import { resolveSettings } from '../settings.js';
import type { Host, Outcome, SearchJob } from '../types.js';
import { Whole } from '../whole.js';
import { nearestPlan, openCount } from './likeness.js';
import type { Comparison } from './types.js';

/** About what a solver holds for each listed lane, and for each place. */
const LANE_BYTES = 60;
const PLACE_BYTES = 3000;
/** For each place, in fitting a neighbour's plan. */
const DESCENT_WORK = 500;

export function jobFor({ instanceOf, settings }: Comparison, k: number, own: object = {}): SearchJob {
  const instance = instanceOf(k);
  const network = compileNetwork(instance);
  return { instance, network, settings: resolveSettings(network, { ...settings, ...own }) };
}

/** A host that enters each new plan and bound in the standings, and ends the search once they settle the scenario. */
export function hostFor({ host, standings }: Comparison, k: number): Host {
  return {
    ...host,
    interrupted: () => host.interrupted() || standings.isSettled(k),
    onProgress: ({ event, lowerBound }, snapshot) =>
      standings.merge(k, event === 'incumbent' ? newsOf(snapshot()) : { bound: lowerBound ?? 0 }),
  };
}

export function newsOf({ plan, objective, lowerBound, reasons, warnings }: Outcome) {
  return { plan, objective: objective ?? Infinity, bound: lowerBound ?? 0, reasons, warnings };
}

/** The subproblem solver at work on one scenario, a turn at a time. */
export class Attempt {
  readonly run: Run;
  private whole?: Whole;
  private handedDown?: Plan;
  private readonly seen = new WeakSet<Plan>();

  constructor(
    private readonly comparison: Comparison,
    private readonly k: number,
    /** The multipliers of a like scenario, or of an earlier attempt at this one. */
    private readonly hint: Float64Array | undefined,
    /** Whether there was an earlier attempt. */
    private readonly resumes: boolean,
  ) {
    const { settings, member } = comparison;
    this.run = new Run(jobFor(comparison, k, { seed: (settings.seed ?? 1) + member }), hostFor(comparison, k));
  }

  get bytes(): number {
    const { network } = this.run.job;
    return (
      (network.geometry ? 0 : LANE_BYTES * laneCount(network)) + PLACE_BYTES * (network.facilities + network.customers)
    );
  }

  /** Only once they are good enough to start another search from. */
  get multipliers(): Float64Array | undefined {
    const root = this.whole?.solver.root;
    return root?.guides && root.bound < Infinity ? root.u : undefined;
  }

  /** Takes one step, and more while `goesOn`. After a turn that the clock or the host has ended, it cannot go on. */
  turn(goesOn: () => boolean): void {
    const { run, k } = this;
    const { standings } = this.comparison;
    try {
      const whole = this.whole ?? this.begin();
      do {
        this.takeOthersPlans();
        run.raiseBound(standings.all[k].bound);
        // A solver that has a plan makes no first one, and another scenario's, as it is, may be a poor start.
        if (this.resumes) this.handDown(whole);
        run.beginIteration();
        whole.step();
        this.handDown(whole);
        if (whole.solver.done) throw new Stop(run.plan ? 'gap' : 'iterations');
      } while (goesOn());
    } catch (stop) {
      if (!(stop instanceof Stop)) throw stop;
      if (stop.reason === 'gap' || stop.reason === 'iterations') standings.merge(k, { ended: stop.reason });
    }
    standings.merge(k, newsOf(run.outcome('interrupted')));
  }

  private begin(): Whole {
    const { run } = this;
    const reasons = findReasons(run.job.instance);
    if (reasons.length > 0) run.infeasible(reasons);
    this.whole = new Whole(run, run.context, run.job.settings.gapTolerance, (plan) => run.offer(plan), this.hint);
    const near = !this.resumes && nearestPlan(this.comparison, this.k);
    if (near) this.startNear(near, this.whole);
    return this.whole;
  }

  /** Opens and closes what the scenario needs in another's plan. If that gives none, the solver makes its own. */
  private startNear(plan: Plan, { solver: { best } }: Whole): void {
    const { job, random, meter } = this.run;
    const { instance, network } = job;
    // Interchange knows nothing of plants, nor of rules on lanes.
    if (network.supply || network.constraints?.soft) return;
    const search = new Interchange(network, toNetworkPlan(instance, network, plan).open, random, meter);
    search.descend(DESCENT_WORK * (network.facilities + network.customers));
    if (!best.offer(search.toPlan()))
      best.offer(greedy(network, search.open, new Float64Array(network.facilities), meter));
  }

  /** Gives the solver the run's plan, if that came from elsewhere. */
  private handDown({ solver: { best } }: Whole): void {
    const { plan, objective, job, meter } = this.run;
    if (!plan || plan === this.handedDown || objective >= (best.plan?.cost ?? Infinity) * (1 - ROUNDING)) return;
    this.handedDown = plan;
    best.cross(toNetworkPlan(job.instance, job.network, plan), meter);
  }

  /** Offers each plan that is new since the last look, unless its cost or its count rules it out. */
  private takeOthersPlans(): void {
    const { scenarios, standings, baseline } = this.comparison;
    const { run, seen } = this;
    const own = scenarios[this.k];
    const offer = (plan: Plan, demandFactor: number) => {
      seen.add(plan);
      const count = openCount(plan);
      if (count < own.minOpen || count > own.maxOpen) return;
      run.offerChecked(withAmountsTimes(plan, own.demandFactor / demandFactor));
      run.meter.spend(20 * plan.amount.length);
    };
    if (baseline && !seen.has(baseline)) offer(baseline, 1);
    standings.all.forEach(({ plan, objective }, k) => {
      if (!plan || seen.has(plan) || (objective >= run.objective && hasSameCosts(scenarios[k], own))) return;
      offer(plan, scenarios[k].demandFactor);
    });
  }
}
