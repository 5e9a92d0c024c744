import { sum } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { withPenalties } from '../../model/lanes/elastic.js';
import { costOfLane, dearestLanes } from '../../model/lanes/lookup.js';
import type { Plan } from '../../model/plan.js';
import { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { stepwise } from './steps.js';

/** The first attempt gets this much work for each place. Each further one gets twice as much, and higher penalties. */
const WORK_PER_PLACE = 3e4;
const ESCALATION = 8;

/**
 * While there is no plan, searches a copy in which any customer may be left out at a high penalty. That copy always has
 * plans, so every heuristic can work on it, and the first that leaves nobody out is a plan of the network.
 */
export function elastic({ best, network, context, solve, root }: State): Operator {
  const { meter } = context;
  const hand = (plan: Plan) => {
    const left = (j: number, k: number) =>
      plan.facility[k] >= network.facilities || costOfLane(network, plan.facility[k], j) === Infinity;
    if (!plan.customer.some(left)) best.offer({ ...plan, open: plan.open.slice(0, network.facilities) });
  };
  const turns = stepwise(function* () {
    const dearest = dearestLanes(network);
    const count = Math.max(1, sum(root.volume.meanOpen));
    const facility =
      network.fixedCost.reduce((most, cost) => Math.max(most, cost), Math.max(root.bound, 0) / count) || 1;
    const size = sum(network.demand) / count;
    let plan: Plan | null = null;
    for (let [factor, budget] = [2, 2e6 + WORK_PER_PLACE * (network.customers + network.facilities)]; ; budget *= 2) {
      const penalty = network.demand.map((units, j) => dearest[j] + factor * facility * (1 + (4 * units) / size));
      const copy: Incumbent = new Incumbent(withPenalties(network, penalty), 1e-3, hand);
      copy.offer(plan);
      const solver = solve(copy);
      for (let work = 0; work < budget && !solver.done; yield) {
        const before = meter.work;
        solver.step();
        work += meter.work - before + 1000;
      }
      plan = copy.plan;
      factor = Math.min(1e6, factor * ESCALATION);
    }
  });
  const isCopy =
    network.unserved >= 0 && network.demand.every((_, j) => costOfLane(network, network.unserved, j) < Infinity);
  return {
    shares: [1.5, 1.5],
    // Under rules, the root's prices find a first plan sooner.
    delay: hasRules(network) ? 1e8 : 2e6,
    need: () => Number(!best.plan && best.limit === Infinity && !isCopy),
    run: turns.run,
  };
}
