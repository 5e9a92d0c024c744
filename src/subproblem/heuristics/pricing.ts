import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { type Means, makeWhole } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import { pricedDescent } from '../../location/priced-descent.js';
import { sum } from '../../model/arrays.js';
import { type Constraints, keepsConstraints, usageOf } from '../../model/constraints/constraints.js';
import { mend } from '../../model/constraints/mend.js';
import { withPrices } from '../../model/derived/charges.js';
import { coarsen } from '../../model/derived/coarsen.js';
import type { CostedPlan, Network } from '../../model/network.js';
import { withCost } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { descend } from './descent.js';
import { Oscillation } from './oscillation.js';
import { roundedChoice } from './rounding.js';
import { stepwise } from './steps.js';

/** Beside rows over lanes, a budget is often better kept than priced. */
const KEEPS_BUDGET = 0.6;
/** Where capacities bind, a descent is many times quicker with the customers merged into this many for each facility. */
const GROUPS_PER_FACILITY = 14;

/**
 * Strategic oscillation for the rules that measure an amount, such as a budget or a service level. Local search cannot
 * trade one place against another under such a rule, so it descends on a copy where the rule has a price instead.
 */
export function pricing(state: State): Operator {
  const { best, network, context, root, trees } = state;
  const { meter, random } = context;
  const { relaxation } = root.volume;
  const { constraints } = network;
  const oscillation = constraints?.soft ? new Oscillation(state, constraints) : undefined;
  let last: Uint8Array | undefined;
  let merged: Network | undefined;

  /** Offers each plan that it meets, and returns the last. */
  function* descendAt(prices: Float64Array) {
    const copy = withPrices(network, prices, meter);
    const draw = random.fraction();
    const from = !best.plan || draw > 0.65 ? roundedChoice(root, random) : draw < 0.25 || !last ? best.plan.open : last;
    let open = mend(copy, from.slice(), relaxation.value, meter);
    let price: Float64Array = relaxation.price.slice();
    let found: Plan | undefined;
    const keep = (plan: CostedPlan | null) => {
      found = plan ?? found;
      if (plan) state.submit(withCost(network, plan));
    };
    if (!network.capacitated) {
      yield* descend(copy, open, price, keep, () => Infinity, context);
      return found;
    }
    merged ??= mergedFor(network, copy, open, context);
    for ({ open, price } of pricedDescent(merged ? withPrices(merged, prices, meter) : copy, open, price, meter)) yield;
    const split = tryTransport(copy, open, price, meter);
    if (split && withCost(network, split.plan).cost < best.cutoff) keep(makeWhole(copy, split, LEAST_SWEEPS, context));
    return found ?? split?.plan;
  }

  const turns = stepwise(function* () {
    const { limit, lanes, soft } = constraints as Constraints;
    const count = lanes.length > 0 && random.fraction() < KEEPS_BUDGET ? lanes.length : soft;
    meter.spend(2e4);
    const found = yield* descendAt((oscillation as Oscillation).prices.subarray(0, count));
    last = found?.open;
    if (!found) return;
    const used = usageOf(network, found).subarray(0, soft);
    oscillation?.steer(used.subarray(0, count));
    const plan = withCost(network, found);
    const breach = sum(used.map((units, r) => root.u[network.customers + r] * Math.max(0, units - limit[r])));
    const priced = plan.cost + breach;
    const whole = !network.single || plan.customer.length === network.customers;
    if (whole && !keepsConstraints(network, plan) && priced < (state.nearMiss?.priced ?? Infinity))
      state.nearMiss = { plan, priced };
    if (lanes.length === 0 || !trees.sets.isNew(found.open)) return;
    const split = tryTransport(network, found.open, relaxation.price, meter, best.cutoff);
    if (split && split.plan.cost < best.cutoff) state.submit(makeWhole(network, split, LEAST_SWEEPS, context));
  });
  return {
    shares: [0.5, 3],
    need: () => (oscillation && trees.choosing && (root.steady || root.guides) ? (best.plan ? 1 : 10) : 0),
    run: turns.run,
  };
}

/** The network with its customers merged round a flow from these facilities; undefined if they have none. */
function mergedFor(network: Network, copy: Network, open: Uint8Array, { random, meter }: Means): Network | undefined {
  const wanted = GROUPS_PER_FACILITY * sum(open);
  if (network.customers < 2 * wanted) return network;
  const split = tryTransport(copy, open, new Float64Array(open.length), meter);
  return split ? coarsen(network, split.plan, wanted, random, meter).network : undefined;
}
