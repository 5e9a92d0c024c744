import { where } from '../../model/arrays.js';
import { costOfLane } from '../../model/lanes/lookup.js';
import type { Rows } from '../../model/lanes/rows.js';
import { mostListed } from '../../model/lanes/subnetwork.js';
import type { Network } from '../../model/network.js';
import { isSite } from '../../model/supply/supply.js';
import type { Duals } from '../bounding/duals.js';
import type { Context } from '../context.js';
import type { Layout } from './layout.js';
import type { Neighbourhood } from './neighbourhood.js';
import type { Outline } from './region.js';

/** A region is begun at the worst of this many facilities. */
const TOURNAMENT = 3;
/** With the count or a budget at a bound, a facility can move only within a region, so this share of them are in two places. */
const APART = 0.25;

/** How large a region is to be. */
export interface Extent {
  /** Open facilities. */
  readonly size: number;
  /** Shut facilities for each open one. */
  readonly candidates: number;
  /** If given, the candidates are among these. */
  readonly among?: (i: number) => boolean;
  readonly shift?: Outline['shift'];
  readonly forgiven?: Outline['forgiven'];
}

/** Draws regions of a layout, where the duals say that most is to be gained. */
export class Drawing {
  /** The open facilities. */
  readonly used: number[];

  /** `tries` counts, for each facility, the regions that it has been in since it last changed. */
  constructor(
    private readonly network: Network,
    private readonly layout: Layout,
    private readonly duals: () => Duals,
    private readonly tries: Float64Array,
    private readonly rows: Rows,
    private readonly context: Context,
  ) {
    this.used = where(network.facilities, (i) => layout.open[i] && isSite(network, i));
  }

  outline({ size, candidates: each, among, shift, forgiven }: Extent, near: Neighbourhood): Outline {
    const { network, layout, used } = this;
    const { random } = this.context;
    const members = new Set<number>();
    const seeds: number[] = [];
    const wanted = Math.min(size, used.length);
    const count = used.length + Number(network.unserved >= 0);
    const prices = this.duals().u.subarray(network.customers, network.customers + (network.constraints?.soft ?? 0));
    const tied = count === network.maxOpen || count === network.minOpen || prices.some((price) => price > 0);
    const apart = each > 0 && !shift && tied && random.fraction() < APART;
    while (members.size < wanted) {
      const seed = this.seed(
        each > 0 && random.fraction() < (shift === undefined ? 0.3 : 0.3 + 0.3 * shift) && seeds.length < wanted,
        members,
      );
      const goal = apart && seeds.length === 0 ? Math.ceil(wanted / 2) : wanted;
      seeds.push(seed);
      if (layout.open[seed]) members.add(seed);
      near.grow(members, layout.open[seed] ? layout.customers[seed] : (this.duals().sample[seed] ?? []), goal);
    }

    const own = [...members].flatMap((i) => layout.customers[i]);
    const affordable = Math.floor(mostListed(network) / (own.length || 1)) - members.size;
    const limit = each > 0 ? Math.max(2, Math.min(affordable, Math.ceil(each * wanted) + 2)) : 0;
    const candidates = this.candidates(members, own, seeds, among).slice(0, limit);
    const border = new Set<number>();
    for (const j of own) {
      near.eachNear(j, (i, rank) => {
        const room = network.capacity[i] - layout.load[i];
        if (
          rank < 3 &&
          (!network.capacitated || room >= (network.single ? network.demand[j] : 1e-9 * layout.load[i]))
        ) {
          if (!members.has(i)) border.add(i);
        }
      });
    }
    const unserved = this.unservedNear([...members, ...candidates], 500 + 3 * own.length);
    return { members: [...members], candidates, border: [...border], unserved, shift, forgiven };
  }

  /** An open facility that accounts for much of the gap, or a shut one that the fractional plan wants. */
  private seed(shut: boolean, taken: Set<number>): number {
    const { layout, tries } = this;
    const { random, stripe } = this.context;
    const { meanOpen, sample } = this.duals();
    const wanted = shut ? where(meanOpen.length, (i) => meanOpen[i] > 0.1 && !layout.open[i] && sample[i]?.length) : [];
    const all = wanted.length > 0 ? wanted : this.used.filter((i) => !taken.has(i));
    const place = (i: number) => (layout.customers[i][0] ?? sample[i]?.[0] ?? 0) / this.network.customers;
    const own = stripe ? all.filter((i) => stripe(place(i))) : all;
    const field = own.length > 0 ? own : all;
    let [seed, most] = [-1, -Infinity];
    for (let k = 0; k < TOURNAMENT; k++) {
      const i = field[random.below(field.length)];
      const score = (layout.open[i] ? this.blame(i) : meanOpen[i]) / (1 + tries[i]);
      if (!(score <= most)) [seed, most] = [i, score];
    }
    this.context.meter.spend(shut ? meanOpen.length : all.length);
    return seed;
  }

  /** How much of the plan's distance from the bound an open facility accounts for. */
  private blame(i: number): number {
    const { network, layout } = this;
    const { u, profit, reducedCost } = this.duals();
    this.context.meter.spend(5 * layout.customers[i].length);
    return layout.customers[i].reduce(
      (blame, j, k) => blame + ((costOfLane(network, i, j) - u[j]) * layout.amounts[i][k]) / network.demand[j],
      profit[i] + Math.max(0, reducedCost[i]),
    );
  }

  /** The shut facilities that the region's customers would pay most for, best first, with some luck. */
  private candidates(members: Set<number>, own: number[], seeds: number[], among?: (i: number) => boolean): number[] {
    const { layout } = this;
    const { sample, sampledBy, reducedCost, profit, meanOpen } = this.duals();
    const found = new Set<number>();
    for (const j of own) for (const i of sampledBy[j] ?? []) found.add(i);
    for (const seed of seeds) for (const j of sample[seed] ?? []) for (const i of sampledBy[j] ?? []) found.add(i);
    const inside = (j: number) => members.has(layout.owner[j]) || layout.owner[j] === this.network.unserved;
    const scored: { i: number; cost: number }[] = [];
    for (const i of found) {
      if (layout.open[i] || among?.(i) === false) continue;
      const customers = sample[i] as number[];
      const outside = 1 - customers.filter(inside).length / customers.length;
      const cost =
        Math.max(0, reducedCost[i]) + profit[i] * (0.3 * outside ** 2 + 0.01 * (1 - Math.min(1, 5 * meanOpen[i])));
      scored.push({ i, cost: seeds.includes(i) ? -1 : cost * (0.2 + this.context.random.fraction()) });
    }
    this.context.meter.spend(5 * own.length + 100 * found.size);
    return scored.sort((a, b) => a.cost - b.cost).map(({ i }) => i);
  }

  /** Unserved customers whom one of the facilities could serve for less than their penalty. */
  private unservedNear(facilities: number[], most: number): number[] {
    const { network, layout, rows } = this;
    const { meter, random } = this.context;
    if (network.unserved < 0) return [];
    const penalty = layout.unserved.map((amount, j) => (amount > 0 ? costOfLane(network, network.unserved, j) : -1));
    rows.limitTo(penalty);
    const found = new Set<number>();
    for (const i of facilities) {
      rows.read(i);
      for (let l = rows.start; l < rows.end; l++)
        if (rows.cost[l] < penalty[rows.customer[l]]) found.add(rows.customer[l]);
      meter.spend(rows.end - rows.start);
    }
    meter.spend(penalty.length);
    return found.size > most ? random.shuffle([...found]).slice(0, most) : [...found];
  }
}
