import { LiveFlow } from '../assignment/live-flow.js';
import { type Transport, tryTransport } from '../assignment/transport.js';
import { sum, where } from '../model/arrays.js';
import { Ledger } from '../model/constraints/ledger.js';
import { chargesLanes, withoutPlants, withPrices } from '../model/derived/charges.js';
import type { Meter } from '../model/meter.js';
import type { ListedNetwork, Network } from '../model/network.js';
import { movePass } from './move-pass.js';
import { kindOf, type Move, pricedMoves } from './priced-moves.js';
import { recentre } from './recentre.js';

/** A descent by batches ends after this many single moves have failed in a row. */
const PATIENCE = 4;
/** A live flow has a place for every pair, and looks at every open facility in each step of a path. */
const MOST_PAIRS = 2.5e6;
const MOST_OPEN = 160;
const LARGEST_CLUSTER = 25;

/** A choice of facilities, with the cost and the capacity prices of its flow. */
export interface Priced {
  readonly open: Uint8Array;
  readonly price: Float64Array;
  readonly cost: number;
}

/** An idle flow for each network. It is of use only to the search whose meter it spends, and whose end that throws. */
const liveFlows = new WeakMap<Network, LiveFlow>();

/** Whether each move can be tried by itself, which is many times quicker than a batch. */
export function suitsLiveFlow(network: Network, open: Uint8Array): network is ListedNetwork {
  const few = network.customers <= LARGEST_CLUSTER * sum(open) && sum(open) <= MOST_OPEN;
  return few && !network.geometry && !chargesLanes(network) && network.facilities * network.customers <= MOST_PAIRS;
}

/**
 * Descent on the choice of facilities where capacities bind, with demand split. Yields the best choice after each short
 * piece of work, and nothing if the given facilities cannot serve the demand.
 */
export function* pricedDescent(
  network: Network,
  open: Uint8Array,
  guess: Float64Array,
  meter: Meter,
): Generator<Priced> {
  const start = tryTransport(network, open, guess, meter);
  if (!start) return;
  if (!suitsLiveFlow(network, open)) {
    for (const { plan, price } of inBatches(network, start, meter)) yield { ...plan, price };
    return;
  }
  // Several descents may be under way, and each holds a flow of its own.
  const kept = liveFlows.get(network);
  const flow = kept?.meter === meter ? kept : new LiveFlow(network, meter);
  liveFlows.delete(network);
  const failures = new Map<number, number>();
  for (let going = flow.start(open, start.price); going; going = movePass(flow, () => true, failures, meter)) {
    yield { open: flow.open, price: flow.price.slice(), cost: flow.cost };
  }
  liveFlows.set(network, flow);
}

/** Each round recentres the facilities, and then tries a batch of the priced moves, which a new flow confirms or not. */
function* inBatches(network: Network, start: Transport, meter: Meter): Generator<Transport> {
  yield start;
  let current = start;
  let batch = Math.ceil(sum(start.plan.open) / 4);
  const failed = new Set<number>();
  const key = (move: Move) => kindOf(move, network);
  const adopt = (open: Uint8Array, heirs: [number, number][]) => {
    const guess = current.price.map((rate) => (rate < Infinity ? rate : 0));
    for (const [heir, from] of heirs) if (heir >= 0 && from >= 0) guess[heir] = guess[from];
    const next = tryTransport(network, open, guess, meter, current.plan.cost);
    if (!next || next.plan.cost >= current.plan.cost * (1 - 1e-7)) return false;
    current = next;
    return true;
  };

  for (let improved = true; improved; ) {
    const before = current.plan;
    const charged = withoutPlants(
      withPrices(network, current.lanePrice ?? new Float64Array(0), meter),
      before.open,
      current.intake,
      meter,
    );
    const { moves, swaps } = pricedMoves(charged, before.open.slice(), current.price, meter);
    const centred = recentre(charged, before, swaps, meter);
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
      const { length } = chosen.moves;
      if (length === 0) break;
      const paid = adopt(
        chosen.open,
        chosen.moves.map(({ opens, rival }) => [opens, rival]),
      );
      yield current;
      batch = Math.ceil(paid ? 1.5 * length : length / 3);
      improved ||= paid;
      if (paid) break;
      if (length === 1) failed.add(key(chosen.moves[0]));
      if (length === 1 || improved) failures++;
    }
  }
}

/** The first moves that concern different facilities and, together, keep the count bounds, the constraints and enough capacity. */
function independent(network: Network, from: Uint8Array, moves: Move[], most: number) {
  const { capacity, minOpen, maxOpen } = network;
  const open = from.slice();
  const used = new Set<number>();
  const ledger = new Ledger(network.constraints, open);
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
    if (after < minOpen || after > maxOpen || room < 0 || !ledger.allows(opens, closes)) continue;
    ledger.move(opens, closes);
    [count, spare] = [after, room];
    if (opens >= 0) open[opens] = 1;
    if (closes >= 0) open[closes] = 0;
    used.add(rival).add(closes).delete(-1);
    chosen.push(move);
  }
  return { open, moves: chosen };
}
