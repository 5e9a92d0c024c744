const MAX_STATES = 1024;
const MAX_FLIPS = 8192;

// States of the dynamic program, double-buffered: room left, profit gained over the greedy packing, last flip.
const stateRoom = new Float64Array(4 * MAX_STATES);
const stateGain = new Float64Array(4 * MAX_STATES);
const stateFlip = new Int32Array(4 * MAX_STATES);
// A flip is an item and the flip before it, or -1.
const flipItem = new Int32Array(MAX_FLIPS + 2 * MAX_STATES);
const flipBefore = new Int32Array(MAX_FLIPS + 2 * MAX_STATES);

/**
 * max Σ pₖxₖ subject to Σ wₖxₖ ≤ capacity, for positive profits and weights, which may be fractional.
 * The caller fills `profit` and `weight`, calls `relax` for 0 ≤ x ≤ 1, and then may call `tighten` for x ∈ {0, 1}.
 */
export class Knapsack {
  readonly profit: Float64Array;
  readonly weight: Float64Array;
  /** The solution x. */
  readonly share: Float64Array;
  /** The dual price of capacity in the relaxation. */
  price = 0;
  /** How much more than the solution's profit the optimum may be; 0 unless `tighten` gave up. */
  doubt = 0;
  work = 0;
  private count = 0;
  private room = 0;
  private split = -1;
  private readonly order: Int32Array;
  private readonly key: Float64Array;

  constructor(size: number) {
    this.profit = new Float64Array(size);
    this.weight = new Float64Array(size);
    this.share = new Float64Array(size);
    this.order = new Int32Array(size);
    this.key = new Float64Array(size);
  }

  /** Finds the split item by weighted quickselect, starting from a guess at the price. Returns the profit. */
  relax(count: number, capacity: number, guess: number): number {
    const { profit, weight, share, order, key } = this;
    for (let k = 0; k < count; k++) {
      order[k] = k;
      key[k] = profit[k] / weight[k];
      share[k] = 0;
    }
    this.count = count;
    this.split = -1;
    this.price = 0;
    this.doubt = 0;
    let room = capacity;
    let value = 0;
    let low = 0;
    let high = count;
    for (let pivot = guess; low < high; pivot = key[order[(low + high) >> 1]]) {
      this.work += 2 * (high - low);
      let above = low;
      let below = high;
      let aboveWeight = 0;
      for (let k = low; k < below; ) {
        const item = order[k];
        if (key[item] > pivot) {
          aboveWeight += weight[item];
          order[k++] = order[above];
          order[above++] = item;
        } else if (key[item] < pivot) {
          order[k] = order[--below];
          order[below] = item;
        } else k++;
      }
      if (aboveWeight > room) {
        high = above;
        if (above > low + 1) continue;
        below = above;
      }
      for (; low < below; low++) {
        const item = order[low];
        if (weight[item] > room) {
          this.split = item;
          this.price = key[item];
          this.room = room;
          share[item] = room / weight[item];
          return value + room * key[item];
        }
        share[item] = 1;
        room -= weight[item];
        value += profit[item];
      }
      // Rounding let all of them in after all, so the rest is still to be looked at.
      if (low === high) high = count;
    }
    return value;
  }

  /**
   * Makes the solution whole, and returns a proven least amount by which that lowers the profit.
   * Dynamic programming over the items in rising order of |pₖ − price·wₖ|, which is what flipping one costs.
   */
  tighten(): number {
    const { profit, weight, share, order, key, price, split } = this;
    if (split < 0) return 0;
    share[split] = 0;
    const ceiling = price * this.room;
    let left = this.count;
    for (let k = 0; k < left; k++) {
      order[k] = k;
      key[k] = Math.abs(profit[k] - price * weight[k]);
    }
    let best = 0;
    let bestFlip = -1;
    let flips = 0;
    let from = 0;
    let states = 1;
    stateRoom[0] = this.room;
    stateGain[0] = 0;
    stateFlip[0] = -1;
    let item = split;
    for (;;) {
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
      this.work += left + 4 * states;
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
        const upper = gain + price * room - (balancing > nextCost ? balancing : nextCost);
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
      if (hope <= best || states > MAX_STATES || flips > MAX_FLIPS) {
        for (let f = bestFlip; f >= 0; f = flipBefore[f]) share[flipItem[f]] = 1 - share[flipItem[f]];
        this.doubt = Math.max(0, hope - best);
        return ceiling - best - this.doubt;
      }
    }
  }
}
