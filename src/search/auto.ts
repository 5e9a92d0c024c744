import { toNetworkPlan } from '../model/network-plan.js';
import { Assistant } from '../relaxation/team/assistant.js';
import type { Context } from '../subproblem/context.js';
import { type Run, Stop } from './run.js';
import type { Team } from './types.js';
import { searchReason, Whole } from './whole.js';

/** In a team, the first search leans to the bound and the others to plans. */
const HEURISTIC_WEIGHTS = { first: 0.4, others: 2.5 };
/** From this many customers, a team divides the work: the passes of one ascent, and a stripe of the regions each. */
const LARGE = 10_000;
/** The stripes move round once in this many seconds, so that no place stays on a border or with a busy thread. */
const STRIPE_SECONDS = 17;
/** Plans are traded after this much work for each customer, which is many times what a trade takes. */
const TRADE_WORK = 3000;

/** Runs the subproblem solver on the whole instance, trading plans and bounds with the other threads. */
export function auto(run: Run): never {
  const { instance, network, settings } = run.job;
  const { team } = run.host;
  const context = { ...run.context, ...(team && team.size > 1 && roleIn(team, run)) };
  const whole = new Whole(run, context, settings.gapTolerance, (plan) => run.offer(plan));
  const { best } = whole.solver;
  if (run.plan) best.offer(toNetworkPlan(instance, network, run.plan));
  run.stats.subproblems++;
  for (let tradeAt = 0; !whole.solver.done; ) {
    run.beginIteration();
    whole.step();
    if (!team) continue;
    if (team.bound() === Infinity) run.infeasible([searchReason(run.job)]);
    run.raiseBound(team.bound());
    if (run.meter.work < tradeAt) continue;
    tradeAt = run.meter.work + TRADE_WORK * network.customers;
    for (const plan of team.newPlans()) {
      if (plan.objective < run.objective) run.offerChecked(plan);
      best.cross(toNetworkPlan(instance, network, plan), run.meter);
    }
  }
  run.stats.subproblemsProven++;
  throw new Stop(run.plan ? 'gap' : 'iterations');
}

function roleIn(team: Team, run: Run): Partial<Context> {
  const { member, size } = team;
  if (run.job.network.customers < LARGE)
    return { heuristicWeight: HEURISTIC_WEIGHTS[member === 0 ? 'first' : 'others'] };
  const stripe = (place: number) => Math.floor(((place + run.host.elapsed() / STRIPE_SECONDS) % 1) * size) === member;
  if (member === 0) return { stripe, heuristicWeight: HEURISTIC_WEIGHTS.first, tell: (note) => team.tell(note) };
  const assistant = new Assistant();
  run.onPoll = () => {
    for (let note = team.nextNote(); note; note = team.nextNote()) assistant.receive(note);
  };
  return { stripe, assistant };
}
