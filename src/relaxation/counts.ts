import { select } from '../model/arrays.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';

/** Bounds on the number open among some facilities. */
export interface CountLimit {
  readonly members: Int32Array;
  readonly least: number;
  readonly most: number;
}

export function keeps(limits: readonly CountLimit[], open: Float64Array): boolean {
  return limits.every(({ members, least, most }) => {
    let count = 0;
    for (let k = 0; k < members.length; k++) count += open[members[k]];
    return count >= least && count <= most;
  });
}

/**
 * Picks the facilities of least total key within count limits. Any two limits must be nested or apart, the inner one first
 * and the whole network last. From the inside out, each takes the cheapest that it lacks and drops the dearest that it has
 * no room for, which is exact for such a family.
 */
export class Counts {
  /** What one more open facility would save in the whole network; and at each facility, through all limits round it. */
  price = 0;
  readonly priceAt: Float64Array;
  work = 0;
  private readonly state: Uint8Array;
  private readonly items: Int32Array;
  private readonly ranked: Float64Array;

  constructor(facilities: number) {
    this.priceAt = new Float64Array(facilities);
    this.state = new Uint8Array(facilities);
    this.items = new Int32Array(facilities);
    this.ranked = new Float64Array(facilities);
  }

  clearPrices(): void {
    this.price = 0;
    this.priceAt.fill(0);
  }

  /** Null if the limits allow no choice. */
  pick(key: Float64Array, status: Uint8Array, limits: readonly CountLimit[]): Uint8Array | null {
    const { state, priceAt } = this;
    state.set(status);
    const edges: [number, number][] = [];
    for (const limit of limits) {
      const edge = this.enforce(key, limit);
      if (!edge) return null;
      edges.push(edge);
    }
    this.clearPrices();
    for (let r = limits.length - 1; r >= 0; r--) {
      const [{ members }, [taken, dropped]] = [limits[r], edges[r]];
      const price = -Math.min(dropped, Math.max(taken, -(priceAt[members[0]] ?? 0)));
      if (price !== priceAt[members[0]]) for (const i of members) priceAt[i] = price;
      if (r === limits.length - 1) this.price = price;
    }
    const open = new Uint8Array(state.length);
    for (let i = 0; i < open.length; i++) open[i] = state[i] === OPEN || (state[i] === FREE && key[i] < 0) ? 1 : 0;
    return open;
  }

  /** Returns the last key that it took and the first that it dropped. */
  private enforce(key: Float64Array, { members, least, most }: CountLimit): [number, number] | null {
    const { state, items, ranked } = this;
    let [forced, free] = [0, 0];
    for (let k = 0; k < members.length; k++) {
      const i = members[k];
      if (state[i] === OPEN) forced++;
      if (state[i] !== FREE) continue;
      ranked[free] = key[i];
      items[free++] = i;
    }
    this.work += members.length + 8 * free;
    const [lacking, room] = [least - forced, most - forced];
    if (room < Math.max(0, lacking) || lacking > free) return null;
    const dropped = room < free ? select(ranked, free, room) : Infinity;
    const taken = lacking > 0 ? select(ranked, free, lacking - 1) : -Infinity;
    let [toDrop, toTake] = [free - room, lacking];
    for (let k = 0; k < free; k++) {
      const i = items[k];
      if (key[i] > dropped && toDrop-- > 0) state[i] = CLOSED;
      else if (key[i] < taken && toTake-- > 0) state[i] = OPEN;
    }
    for (let k = 0; k < free && (toDrop > 0 || toTake > 0); k++) {
      const i = items[k];
      if (key[i] === taken && toTake-- > 0) state[i] = OPEN;
      else if (key[i] === dropped && toDrop-- > 0) state[i] = CLOSED;
    }
    return [taken, dropped];
  }
}
