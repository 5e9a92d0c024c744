import type { Means } from '../../assignment/assign.js';
import { pricesOfOpen, type Shortlist, shortlist } from '../../assignment/shortlist.js';
import type { Network } from '../../model/network.js';
import type { Layout } from './layout.js';

const WIDTH = 4;
/** The facilities of a region are chosen by the wishes of up to this many customers of each. */
const VOTERS = 60;

/** Which open facilities of a layout are near each other, by their customers' next best lanes. */
export class Neighbourhood {
  private readonly near: Shortlist;
  /** A customer that each facility had, whose new owner stands in for it once it has closed. */
  private readonly witness: Int32Array;

  constructor(
    private readonly network: Network,
    public layout: Layout,
    price: Float64Array,
    private readonly means: Means,
  ) {
    const rates = pricesOfOpen(layout.open, price);
    if (network.unserved >= 0) rates[network.unserved] = Infinity;
    this.near = shortlist(network, rates, WIDTH, means.meter);
    this.witness = Int32Array.from(layout.customers, (own) => own[own.length >> 1] ?? -1);
  }

  /** Calls `visit` with the open facilities that the customer likes best, and their ranks from 0. */
  eachNear(j: number, visit: (i: number, rank: number) => void): void {
    const { near, layout, witness } = this;
    for (let k = near.start[j]; k < near.end[j]; k++) {
      const was = near.facility[k];
      const i = layout.open[was] ? was : witness[was] < 0 ? -1 : layout.owner[witness[was]];
      if (i >= 0 && i !== this.network.unserved) visit(i, k - near.start[j]);
    }
  }

  /**
   * Adds open facilities to `members` until there are `size`: each time the one that the customers so far would like
   * most, starting with the given customers. Stops early when they have no more wishes.
   */
  grow(members: Set<number>, start: readonly number[], size: number): void {
    const { layout } = this;
    const { random, meter } = this.means;
    const pull = new Map<number, number>();
    const noise = new Map<number, number>();
    const vote = (i: number, weight: number) => {
      if (members.has(i)) return;
      if (!noise.has(i)) noise.set(i, 0.3 + random.fraction());
      pull.set(i, (pull.get(i) ?? 0) + weight * (noise.get(i) as number));
    };
    for (let voters = start; members.size < size; ) {
      const stride = Math.ceil(voters.length / VOTERS);
      for (let k = 0; k < voters.length; k += stride) {
        const j = voters[k];
        if (layout.owner[j] !== this.network.unserved) vote(layout.owner[j], stride);
        this.eachNear(j, (i, rank) => vote(i, stride / (1 + rank) ** 2));
      }
      meter.spend((40 * voters.length) / (stride || 1) + 5 * pull.size);
      let [next, most] = [-1, 0];
      for (const [i, score] of pull) if (score > most) [next, most] = [i, score];
      if (next < 0) return;
      members.add(next);
      pull.delete(next);
      voters = layout.customers[next];
    }
  }
}
