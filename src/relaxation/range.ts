import { bestScores } from '../assignment/shortlist.js';
import { sum } from '../model/arrays.js';
import { chargesLanes } from '../model/derived/charges.js';
import { CLOSED, OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { withSidePrices } from '../model/multipliers.js';
import type { Network } from '../model/network.js';

/** Some best multipliers lie between these. */
export interface Range {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/**
 * No multiplier need be below its customer's cheapest lane, nor above a lane that is always there for it. `low` is a
 * hair higher, so that the relaxation sees the cheapest lane as worth taking. A minimum load can push a multiplier
 * lower, and a charge on the lanes higher. A side price is anything from 0 up.
 */
export function rangeOf(network: Network, u: Float64Array, meter: Meter): Range {
  const { status, unserved, capacitated } = network;
  const pricesOf = (counts: (i: number) => boolean) => network.fixedCost.map((_, i) => (counts(i) ? 0 : Infinity));
  const high = bestScores(
    network,
    pricesOf((i) => i === unserved || (status[i] === OPEN && !capacitated)),
    meter,
  );
  if (chargesLanes(network)) high.fill(Infinity);
  const hair = (1e-9 * Math.abs(sum(u.subarray(0, high.length)))) / high.length;
  const cheapest = bestScores(
    network,
    pricesOf((i) => status[i] !== CLOSED),
    meter,
  );
  const low = cheapest.map((cost, j) => (network.minLoad ? -Infinity : Math.min(high[j], cost * (1 + 1e-12) + hair)));
  return { low: withSidePrices(network, low), high: withSidePrices(network, high).fill(Infinity, high.length) };
}
