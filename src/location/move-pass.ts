import type { LiveFlow } from '../assignment/live-flow.js';
import { Ledger } from '../model/constraints/ledger.js';
import type { Meter } from '../model/meter.js';
import { kindOf, type Move, pricedMoves } from './priced-moves.js';

/** A pass ends when this many moves have failed, or as many as facilities are open. */
const PATIENCE = 12;
/** Moves of one kind are tried no more after this many have failed. */
const MOST_FAILURES = 2;

/**
 * Tries the priced moves on a live flow, best first, and keeps those that pay. `failures` counts the others by kind.
 * Returns whether any paid.
 */
export function movePass(
  flow: LiveFlow,
  allowed: (move: Move) => boolean,
  failures: Map<number, number>,
  meter: Meter,
): boolean {
  const { network } = flow;
  const touched = new Set<number>();
  const ledger = new Ledger(network.constraints, flow.open);
  let patience = Math.max(PATIENCE, flow.members.length);
  for (const move of pricedMoves(network, flow.open, flow.price.slice(), meter).moves) {
    const { opens, closes, rival, price } = move;
    const count = flow.members.length + Number(opens >= 0) - Number(closes >= 0);
    const kind = kindOf(move, network);
    if (
      !allowed(move) ||
      !ledger.allows(opens, closes) ||
      touched.has(rival) ||
      touched.has(closes) ||
      touched.has(opens)
    )
      continue;
    if ((failures.get(kind) ?? 0) >= MOST_FAILURES || count < network.minOpen || count > network.maxOpen) continue;
    const start = flow.mark();
    if (flow.move(opens, price, closes, start.cost * (1 - 1e-7))) {
      ledger.move(opens, closes);
      for (const i of [opens, closes, rival]) if (i >= 0) touched.add(i);
      continue;
    }
    flow.rollBack(start);
    failures.set(kind, (failures.get(kind) ?? 0) + 1);
    if (--patience === 0) break;
  }
  return touched.size > 0;
}
