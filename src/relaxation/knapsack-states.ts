import type { Knapsack } from './knapsack.js';

const MAX_STATES = 1024;
/** Where something may be given away, the search gives up sooner, and reports its doubt. */
const FEW_STATES = 96;
const FEW_STAGES = 100;
const MAX_FLIPS = 8192;

// States of the dynamic program, double-buffered: room left, profit gained over the greedy packing, last flip.
const stateRoom = new Float64Array(4 * MAX_STATES);
const stateGain = new Float64Array(4 * MAX_STATES);
const stateFlip = new Int32Array(4 * MAX_STATES);
// A flip is an item and the flip before it, or -1.
const flipItem = new Int32Array(MAX_FLIPS + 2 * MAX_STATES);
const flipBefore = new Int32Array(MAX_FLIPS + 2 * MAX_STATES);

let order = new Int32Array(0);
let key = new Float64Array(0);

/**
 * The 0-1 knapsack for any weights, from the greedy packing that leaves `spare` room and stops at item `split`.
 * Dynamic programming over undominated states, taking the items in rising order of |pₖ − price·wₖ|, which is what
 * flipping one costs. Returns a proven least loss against the linear relaxation.
 */
export function tightenByStates(
  knapsack: Knapsack,
  count: number,
  split: number,
  spare: number,
  negligible: number,
): number {
  const { profit, weight, share, price } = knapsack;
  if (order.length < count) [order, key] = [new Int32Array(2 * count), new Float64Array(2 * count)];
  const ceiling = price * spare;
  let left = count;
  for (let k = 0; k < left; k++) {
    order[k] = k;
    key[k] = Math.abs(profit[k] - price * weight[k]);
  }
  let best = 0;
  let bestFlip = -1;
  let flips = 0;
  let from = 0;
  let states = 1;
  stateRoom[0] = spare;
  stateGain[0] = 0;
  stateFlip[0] = -1;
  let item = split;
  for (let stage = 0; ; stage++) {
    // Drop the items too dear to flip. Of the rest, find the cheapest, and the least cost per unit either way.
    let next = -1;
    let nextCost = Infinity;
    let fillRate = price;
    let shedRate = Infinity;
    let kept = 0;
    for (let k = 0; k < left; k++) {
      const other = order[k];
      const cost = key[other];
      if (other === item || cost >= ceiling - best) continue;
      order[kept++] = other;
      if (cost < nextCost) {
        nextCost = cost;
        next = other;
      }
      if (share[other] === 0) {
        if (cost < fillRate * weight[other]) fillRate = cost / weight[other];
      } else if (cost < shedRate * weight[other]) shedRate = cost / weight[other];
    }
    knapsack.work += left + 4 * states;
    left = kept;

    // Merge the states without the flip and with it, by falling room, keeping those not dominated or hopeless.
    const dRoom = share[item] === 0 ? -weight[item] : weight[item];
    const dGain = share[item] === 0 ? profit[item] : -profit[item];
    const to = 2 * MAX_STATES - from;
    const end = from + states;
    let out = to;
    let lastGain = -Infinity;
    let hope = -Infinity;
    for (let a = from, b = from; a < end || b < end; ) {
      let room: number;
      let gain: number;
      let flip: number;
      if (b === end || (a < end && stateRoom[a] >= stateRoom[b] + dRoom)) {
        room = stateRoom[a];
        gain = stateGain[a];
        flip = stateFlip[a++];
      } else {
        room = stateRoom[b] + dRoom;
        gain = stateGain[b] + dGain;
        flip = flips;
        flipItem[flip] = item;
        flipBefore[flip] = stateFlip[b++];
      }
      if (gain <= lastGain) continue;
      lastGain = gain;
      if (room >= 0 && gain > best) {
        best = gain;
        bestFlip = flip;
        if (flip === flips) flips++;
      }
      const balancing = room >= 0 ? fillRate * room : -shedRate * room;
      const upper = gain + price * room - Math.max(balancing, nextCost);
      if (upper <= best) continue;
      if (upper > hope) hope = upper;
      if (out > to && stateRoom[out - 1] === room) out--;
      stateRoom[out] = room;
      stateGain[out] = gain;
      stateFlip[out++] = flip;
      if (flip === flips) flips++;
    }
    from = to;
    states = out - to;
    item = next;
    if (
      hope <= best + negligible ||
      states > MAX_STATES ||
      (negligible > 0 && (states > FEW_STATES || stage > FEW_STAGES)) ||
      flips > MAX_FLIPS
    ) {
      for (let f = bestFlip; f >= 0; f = flipBefore[f]) share[flipItem[f]] = 1 - share[flipItem[f]];
      knapsack.doubt = Math.max(0, hope - best);
      return ceiling - best - knapsack.doubt;
    }
  }
}
