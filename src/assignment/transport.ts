import { pick, sum, where } from '../model/arrays.js';
import { hasLaneRows, keepsConstraints } from '../model/constraints/constraints.js';
import { Ledger } from '../model/constraints/ledger.js';
import type { Meter } from '../model/meter.js';
import { sidePricesOf, withSidePrices } from '../model/multipliers.js';
import { type CostedPlan, type Network, STRETCH } from '../model/network.js';
import { fromPrices } from './from-prices.js';
import type { Shortlist } from './shortlist.js';
import { type SolveFlow, withinLimits } from './within-limits.js';

/** The cheapest way to serve the customers from given facilities when demand may be split. */
export interface Transport {
  readonly plan: CostedPlan;
  /** What the prices prove of the least cost: the plan's own, unless rounding got in the way. */
  readonly bound: number;
  /** The dual price of each facility's capacity; Infinity where it is shut, and below 0 at its minimum load. */
  readonly price: Float64Array;
  /** The prices of the rows over lanes, if any binds. The lanes' costs then include them. */
  readonly lanePrice?: Float64Array;
  /** With plants, what a unit costs at each facility at their prices. The lanes' costs include it. */
  readonly intake?: Float64Array;
  /** Each customer's best lanes under those prices. */
  readonly lanes: Shortlist;
}

/** In work for each customer. */
const PATIENCE = 5000;

/**
 * Solves the transportation problem, or returns null if it has no solution or the facilities break a row. `guess` is a
 * start for the prices. Where the bound is `cutoff` or more, the plan may break a row over lanes.
 */
export function transport(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  meter: Meter,
  cutoff = Infinity,
): Transport | null {
  return underRules(network, open, guess, cutoff, meter, (plain, start) => {
    const warm = fromPrices(plain, open, start, Infinity, meter);
    if (!warm || warm.bound >= warm.plan.cost * (1 - 1e-10)) return warm;
    // A guess that is far too high drowns small costs.
    const cold = fromPrices(plain, open, new Float64Array(start.length), Infinity, meter) ?? warm;
    return { ...(cold.plan.cost <= warm.plan.cost ? cold : warm), bound: Math.max(cold.bound, warm.bound) };
  });
}

/** For heuristics: it also gives up on facilities so ill placed that load has to be pushed a long way. */
export function tryTransport(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  meter: Meter,
  cutoff = Infinity,
): Transport | null {
  const split = underRules(network, open, guess, cutoff, meter, (plain, start) =>
    fromPrices(plain, open, start, meter.work + 1e7 + PATIENCE * network.customers, meter),
  );
  return split && hasLaneRows(network) && !keepsConstraints(network, split.plan) ? null : split;
}

function underRules(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  cutoff: number,
  meter: Meter,
  solve: SolveFlow,
) {
  const { constraints, minLoad, capacity } = network;
  if (constraints && new Ledger(constraints, open).broken) return null;
  const floored = where(minLoad?.length ?? 0, (i) => open[i]);
  const floors = pick(minLoad ?? capacity, floored);
  const slack = STRETCH ** 2;
  if (sum(floors) > sum(network.demand) * slack || floored.some((i, k) => floors[k] > capacity[i] * slack)) return null;
  return hasLaneRows(network) ? withinLimits(network, open, guess, cutoff, solve, meter) : solve(network, guess);
}

/** The dual prices, as the network's multipliers. */
export function multipliersOf(
  network: Network,
  { lanes, lanePrice = new Float64Array(0), intake, price }: Transport,
): Float64Array {
  const u = Float64Array.from(lanes.end, (_, j) => lanes.score[lanes.start[j]]);
  return withSidePrices(network, u, sidePricesOf(network, lanePrice, intake, price));
}
