import { type Transport, transport } from '../assignment/transport.js';
import { sum, where } from '../model/arrays.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { type Move, pricedMoves } from './priced-moves.js';
import { recentre } from './recentre.js';

/** The descent ends after this many single moves have failed in a row. */
const PATIENCE = 4;

/**
 * Descent on the choice of facilities where capacities bind, with demand split. Each round recentres the facilities,
 * and then tries a batch of the priced moves, which a new flow confirms or not. Yields the best flow after each try.
 */
export function* pricedDescent(network: Network, start: Transport, meter: Meter): Generator<Transport> {
  let current = start;
  let batch = Math.ceil(sum(start.plan.open) / 4);
  const failed = new Set<number>();
  const key = ({ rival, closes, opens }: Move) => (rival * (network.facilities + 1) + closes) * 2 + Number(opens < 0);
  const adopt = (open: Uint8Array, heirs: [number, number][]) => {
    const guess = current.price.map((rate) => (rate < Infinity ? rate : 0));
    for (const [heir, from] of heirs) if (heir >= 0 && from >= 0) guess[heir] = guess[from];
    const next = transport(network, open, guess, meter);
    if (!next || next.plan.cost >= current.plan.cost * (1 - 1e-7)) return false;
    current = next;
    return true;
  };

  for (let improved = true; improved; ) {
    const before = current.plan;
    const { moves, swaps } = pricedMoves(network, before.open.slice(), current.price, meter);
    const centred = recentre(network, before, swaps, meter);
    const movers = where(swaps.length, (i) => centred.open[i] > before.open[i]);
    improved =
      movers.length > 0 &&
      adopt(
        centred.open,
        movers.map((i) => [i, swaps[i]]),
      );
    yield current;

    for (let failures = 0; failures < (improved ? 1 : PATIENCE); ) {
      const { open } = current.plan;
      const left = moves.filter((move) => !failed.has(key(move)) && (move.rival < 0 || open[move.rival]));
      const chosen = independent(network, open, left, batch);
      if (chosen.moves.length === 0) break;
      const paid = adopt(
        chosen.open,
        chosen.moves.map(({ opens, rival }) => [opens, rival]),
      );
      yield current;
      batch = paid ? Math.ceil(1.5 * chosen.moves.length) : Math.ceil(chosen.moves.length / 3);
      improved ||= paid;
      if (paid) break;
      if (chosen.moves.length === 1) failed.add(key(chosen.moves[0]));
      if (chosen.moves.length === 1 || improved) failures++;
    }
  }
}

/** The first moves that concern different facilities and, together, keep the count bounds and enough capacity. */
function independent(network: Network, from: Uint8Array, moves: Move[], most: number) {
  const { capacity, minOpen, maxOpen } = network;
  const open = from.slice();
  const used = new Set<number>();
  const chosen: Move[] = [];
  let count = sum(open);
  let spare = capacity.reduce((units, own, i) => units + open[i] * own, -sum(network.demand));
  for (const move of moves) {
    const { opens, closes, rival } = move;
    if (chosen.length === most) break;
    if (used.has(rival) || (opens >= 0 && open[opens]) || (closes >= 0 && (used.has(closes) || !open[closes])))
      continue;
    const after = count + Number(opens >= 0) - Number(closes >= 0);
    const room = spare + (opens < 0 ? 0 : capacity[opens]) - (closes < 0 ? 0 : capacity[closes]);
    if (after < minOpen || after > maxOpen || room < 0) continue;
    [count, spare] = [after, room];
    if (opens >= 0) open[opens] = 1;
    if (closes >= 0) open[closes] = 0;
    used.add(rival).add(closes).delete(-1);
    chosen.push(move);
  }
  return { open, moves: chosen };
}
