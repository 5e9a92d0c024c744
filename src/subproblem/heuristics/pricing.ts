import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { makeWhole } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import { sum } from '../../model/arrays.js';
import { withPrices } from '../../model/charges.js';
import { type Constraints, keepsConstraints, usageOf } from '../../model/constraints/constraints.js';
import { mend } from '../../model/mend.js';
import type { CostedPlan } from '../../model/network.js';
import { withCost } from '../../model/network-plan.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { descend } from './descent.js';
import { roundedChoice } from './rounding.js';
import { stepwise } from './steps.js';

/** A price moves by up to this factor after a descent; by less each time that it turns back, and by more when it does not. */
const WIDEST = 1.6;
const NARROWEST = 1.04;
/** A price that the root leaves at 0 starts where the whole row would cost this share of a plan. */
const SEED = 0.02;
/** The first descent errs on the side of the rules. */
const FIRST_FACTOR = 1.3;
const KEEPS_BUDGET = 0.6;
const MOST_FACTOR = 1e6;

/**
 * Strategic oscillation for the rules that measure an amount, such as a budget or a service level. Local search cannot
 * trade one place against another under such a rule, so it descends on a copy where the rule has a price instead. The
 * price rises after a plan that breaks the rule and falls after one that keeps it, so that the plans stay near its edge.
 */
export function pricing(state: State): Operator {
  const { best, network, context, root, trees } = state;
  const { meter, random } = context;
  const soft = network.constraints?.soft ?? 0;
  const factor = new Float64Array(soft).fill(FIRST_FACTOR);
  const stride = new Float64Array(soft).fill(Math.log(WIDEST) / 2);
  let last: Uint8Array | undefined;

  const steer = (used: Float64Array, limit: Float64Array) => {
    for (let r = 0; r < used.length; r++) {
      const way = used[r] > limit[r] ? 1 : -1;
      // Rules may pull against each other, and then only higher prices for all of them lead to a plan.
      if (!best.plan) {
        if (way > 0)
          factor[r] = Math.min(MOST_FACTOR, factor[r] * (root.u[network.customers + r] > 0 ? WIDEST : WIDEST ** 4));
        continue;
      }
      const length = Math.abs(stride[r]) * (way * stride[r] > 0 ? 1.5 : 0.6);
      stride[r] = way * Math.max(Math.log(NARROWEST), Math.min(Math.log(WIDEST), length));
      factor[r] = Math.max(0.05, Math.min(MOST_FACTOR, factor[r] * Math.exp(stride[r] * (0.5 + random.fraction()))));
    }
  };
  const turns = stepwise(function* () {
    const { limit, lanes } = network.constraints as Constraints;
    const worth = SEED * Math.max(root.bound, best.plan?.cost ?? 0) || 1;
    const prices = factor.map((times, r) => {
      const least = worth / (r < lanes.length ? sum(network.demand) : limit[r] || 1);
      return times * Math.max(root.u[network.customers + r], times > 1 ? least : 0);
    });
    // Beside rows over lanes, a budget is often better kept than priced.
    const count = lanes.length > 0 && random.fraction() < KEEPS_BUDGET ? lanes.length : soft;
    const copy = withPrices(network, prices.subarray(0, count), meter);
    meter.spend(2e4);
    const draw = random.fraction();
    const afresh = !best.plan || draw > 0.65;
    const from = afresh ? roundedChoice(root, random) : draw < 0.25 || !last ? (best.plan as CostedPlan).open : last;
    const start = mend(copy, from.slice(), root.volume.relaxation.value, meter);
    let found: CostedPlan | undefined;
    const keep = (plan: CostedPlan | null) => {
      found = plan ?? found;
      if (plan) state.submit(withCost(network, plan));
    };
    yield* descend(copy, start, root.volume.relaxation.price.slice(), keep, () => Infinity, context);
    last = found?.open;
    if (!found) return;
    const used = usageOf(network, found);
    steer(used.subarray(0, count), limit);
    const plan = withCost(network, found);
    const priced = factor.reduce(
      (cost, _, r) => cost + root.u[network.customers + r] * Math.max(0, used[r] - limit[r]),
      plan.cost,
    );
    if (!keepsConstraints(network, plan) && priced < (state.nearMiss?.priced ?? Infinity))
      state.nearMiss = { plan, priced };
    if (lanes.length === 0 || !trees.sets.isNew(found.open)) return;
    const split = tryTransport(network, found.open, root.volume.relaxation.price, meter, best.cutoff);
    if (split && split.plan.cost < best.cutoff) state.submit(makeWhole(network, split, LEAST_SWEEPS, context));
  });
  return {
    shares: [0.5, 3],
    need: () => (soft > 0 && trees.choosing && (root.steady || root.guides) ? (best.plan ? 1 : 10) : 0),
    run: turns.run,
  };
}
