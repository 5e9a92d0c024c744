import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { makeWhole } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import { type Priced, pricedDescent, suitsLiveFlow } from '../../location/priced-descent.js';
import { withoutPlants } from '../../model/derived/charges.js';
import { laneCount } from '../../model/lanes/lookup.js';
import { sidePricesOf, withSidePrices } from '../../model/multipliers.js';
import { fullIntakeCosts } from '../../model/supply/supply.js';
import { multipliersFrom } from '../../relaxation/start.js';
import type { State } from '../state.js';

/** A first plan with a gap of more than this gets a short descent, where moves are quick to try. */
const WIDE_GAP = 0.2;
const WORK = 1e7;
/** On more lanes than this, the root is quicker to suggest better facilities. */
const MOST_LANES = 3e5;

/** Gives the first plan's facilities their best flow, and the root the multipliers that follow from it. */
export function priceFirstPlan(state: State): void {
  const { best, network, context, root } = state;
  const { meter } = context;
  if (!best.plan) return;
  const none = new Float64Array(network.facilities);
  let set: Pick<Priced, 'open' | 'price'> = { open: best.plan.open, price: none };
  if (
    network.capacitated &&
    state.relativeGap > WIDE_GAP &&
    laneCount(network) <= MOST_LANES &&
    suitsLiveFlow(network, set.open)
  ) {
    const end = meter.work + WORK;
    for (set of pricedDescent(network, set.open, none, meter)) if (meter.work > end) break;
  }
  const split = network.capacitated ? tryTransport(network, set.open, set.price, meter) : null;
  if (split) best.offer(makeWhole(network, split, LEAST_SWEEPS, context));
  const intake = fullIntakeCosts(network, split?.price);
  const prices = network.supply && sidePricesOf(network, [], intake, split?.price);
  const outbound = withoutPlants(network, set.open, intake, meter);
  for (const u of multipliersFrom(outbound, split?.plan ?? best.plan, split?.price ?? none, meter)) {
    root.try(prices ? withSidePrices(network, u, prices) : u);
  }
}
