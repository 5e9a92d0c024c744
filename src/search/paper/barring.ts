import { where } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import type { Network } from '../../model/network.js';
import type { Random } from '../../model/random.js';
import { isSite } from '../../model/supply/supply.js';

/** A neighbour can use at least this share of a subproblem's size besides the facilities that are open. */
const LEAST_FRESH_SHARE = 0.5;

/**
 * Draws a share alpha of the candidate facilities to bar, none of them among `open`. Where that would leave little
 * but the open ones, fewer are barred, or every neighbour would be the subproblem that it came from.
 */
export function drawBarred(network: Network, alpha: number, random: Random, open?: Uint8Array): number[] {
  const candidates = where(network.status.length, (i) => network.status[i] === FREE && isSite(network, i));
  const size = Math.min(Math.round(alpha * candidates.length), Math.max(0, candidates.length - 1));
  const others = random.shuffle(candidates.filter((i) => !open?.[i]));
  const fresh = open ? Math.ceil(LEAST_FRESH_SHARE * (candidates.length - size)) : 0;
  return others.slice(0, Math.max(0, Math.min(size, others.length - fresh)));
}
