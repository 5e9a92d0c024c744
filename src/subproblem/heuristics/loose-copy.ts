import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { makeWhole } from '../../assignment/assign.js';
import { greedy } from '../../assignment/greedy.js';
import { tryTransport } from '../../assignment/transport.js';
import { sum } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { type CostedPlan, type Network, STRETCH, uniform } from '../../model/network.js';
import { fits } from '../../model/network-plan.js';
import type { Duals } from '../bounding/duals.js';
import { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { Solving } from '../solving.js';
import type { State } from '../state.js';

/** Capacities hardly bind if they have a price at no more than this share of the fractional plan. */
const FEW = 0.25;
/** A narrower gap is not worth the start of a second search. */
const LEAST_GAP = 0.005;
/** While its plans fit as they are, the copy is as good as the network, and gets this many times the work. */
const FITTING_NEED = 5;

/**
 * Where capacities hardly bind, searches a copy without them, for which there are much quicker heuristics. Its plans are
 * reassigned within the capacities, and its bound holds as it is.
 */
export function looseCopy(state: State): Operator {
  const { best, network, context, root } = state;
  // Most of those heuristics know nothing of rules.
  const applies = network.capacitated && !hasRules(network) && !context.series;
  let solver: Solving | undefined;
  let judged = { rounds: 0, loose: false };
  let handed: CostedPlan | null = null;
  let byGlpk: CostedPlan | null | undefined;
  let handAt = 0;
  let fitted = true;
  const loose = () => {
    if (judged.rounds !== root.rounds) judged = { rounds: root.rounds, loose: hardlyBinds(root.duals) };
    return judged.loose;
  };
  const due = () => root.guides && best.plan !== null && state.relativeGap > LEAST_GAP;
  const hand = (plan: CostedPlan) => {
    const { meter } = context;
    const [before, cost, none] = [meter.work, best.cost, new Float64Array(network.facilities)];
    fitted = fits(network, plan);
    if (fitted) best.offer(plan);
    else {
      const split = tryTransport(network, plan.open, none, meter);
      const whole = split && makeWhole(network, split, LEAST_SWEEPS, context);
      state.submit(whole ?? greedy(network, plan.open, none, meter));
    }
    if (plan === byGlpk && best.cost < cost) context.countGlpkImprovement?.();
    [handed, handAt] = [plan, meter.work + 3 * (meter.work - before)];
  };
  return {
    shares: [1, 8],
    delay: 5e7,
    need: () => Number(applies && due() && !solver?.done && loose()) * (fitted ? FITTING_NEED : 1),
    run() {
      solver ??= state.solve(new Incumbent(withoutCapacities(network), best.tolerance), {
        countGlpkImprovement() {
          byGlpk = solver?.best.plan;
        },
      });
      const { best: own } = solver;
      if (best.cost < own.cost) own.offer(best.plan);
      solver.step();
      state.copyBound = solver.bound;
      const ripe = solver.done || context.meter.work >= handAt;
      if (own.plan && own.plan !== handed && own.cost < best.cost && ripe) hand(own.plan);
    },
  };
}

function hardlyBinds({ price, meanOpen }: Duals): boolean {
  return sum(meanOpen.filter((_, i) => price[i] > 0)) <= FEW * sum(meanOpen);
}

function withoutCapacities(network: Network): Network {
  const all = STRETCH * sum(network.demand);
  return uniform({ ...network, capacitated: false, capacity: network.capacity.map((units) => (units > 0 ? all : 0)) });
}
