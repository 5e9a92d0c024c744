import { where } from '../../model/arrays.js';
import { costOfLane } from '../../model/lanes/lookup.js';
import { type Rows, rowsOf } from '../../model/lanes/rows.js';
import { mostListed } from '../../model/lanes/subnetwork.js';
import type { Network } from '../../model/network.js';
import type { Plan } from '../../model/plan.js';
import type { Duals } from '../bounding/duals.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { Layout } from './layout.js';
import { Neighbourhood } from './neighbourhood.js';
import { cutRegion, type Outline, pasteRegion, type Region } from './region.js';

/** A region is begun at the worst of this many facilities. */
const TOURNAMENT = 3;

/** How large a region is to be. */
export interface Extent {
  /** Open facilities. */
  readonly size: number;
  /** Shut facilities for each open one. */
  readonly candidates: number;
  /** If given, the candidates are among these. */
  readonly among?: (i: number) => boolean;
}

/**
 * Improves a plan region by region (POPMUSIC; Taillard and Voß 2002), at a cost for each that does not grow with the
 * network.
 */
export class Regions {
  /** The plan that the layout was made from, or last handed out. */
  private followed?: Plan;
  private layout!: Layout;
  private neighbourhood?: Neighbourhood;
  private renewAt = 0;
  private changed = false;
  private used: number[] = [];
  /** For each facility, the regions that it has been in, in vain, since it last changed. */
  private readonly tries: Float64Array;
  private readonly rows: Rows;

  constructor(
    private readonly network: Network,
    private readonly duals: () => Duals,
    private readonly context: Context,
  ) {
    this.tries = new Float64Array(network.facilities);
    this.rows = rowsOf(network, context.meter);
  }

  get openCount(): number {
    return this.used.length;
  }

  /** Works on this plan from now on. */
  follow(plan: Plan): void {
    if (plan === this.followed) return;
    const before = this.layout?.open;
    this.followed = plan;
    this.layout = new Layout(this.network, plan);
    this.context.meter.spend(10 * (plan.customer.length + plan.open.length));
    const moved = before ? where(before.length, (i) => plan.open[i] > before[i]).length : Infinity;
    if (moved > 0.1 * this.used.length) this.neighbourhood = undefined;
    else if (this.neighbourhood) this.neighbourhood.layout = this.layout;
    this.noteChange();
  }

  /** Offers the plan as it now stands, and returns whether it was taken. */
  handOver(best: Incumbent): boolean {
    const taken = best.offer(this.layout.toPlan());
    this.context.meter.spend(30 * this.network.customers);
    const same = taken && best.plan?.open.every((open, i) => open === this.layout.open[i]);
    this.followed = same ? (best.plan as Plan) : undefined;
    return taken;
  }

  /** Draws a region, lets `improve` work on it, and keeps what that finds. Returns the gain. */
  improve(extent: Extent, improve: (region: Region) => void): number {
    const outline = this.draw(extent);
    const region = cutRegion(this.network, this.layout, outline, this.duals(), this.context.meter);
    const before = region.best.cost;
    if (region.network.customers > 0) improve(region);
    const gain = before - region.best.cost;
    for (const i of outline.members) this.tries[i] = gain > 0 ? 0 : this.tries[i] + 1;
    for (const i of outline.candidates) this.tries[i] = gain > 0 ? 0 : this.tries[i] + 0.5;
    if (!(gain > 0)) return 0;
    pasteRegion(this.layout, outline, region);
    this.noteChange();
    return gain;
  }

  private noteChange(): void {
    const { open } = this.layout;
    this.used = where(open.length, (i) => open[i] && i !== this.network.unserved);
    this.changed = true;
  }

  private draw({ size, candidates: each, among }: Extent): Outline {
    const { network, layout, used } = this;
    const { random } = this.context;
    const near = this.neighbours();
    const members = new Set<number>();
    const seeds: number[] = [];
    const wanted = Math.min(size, used.length);
    // With the count at a bound, a facility can move only within a region, so some regions are in two places.
    const count = used.length + Number(network.unserved >= 0);
    const apart = each > 0 && (count === network.maxOpen || count === network.minOpen) && random.fraction() < 0.4;
    while (members.size < wanted) {
      const seed = this.seed(each > 0 && random.fraction() < 0.3 && seeds.length < wanted, members);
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
    return { members: [...members], candidates, border: [...border], unserved };
  }

  private neighbours(): Neighbourhood {
    const { meter } = this.context;
    if (this.neighbourhood && !(this.changed && meter.work > this.renewAt)) return this.neighbourhood;
    const { price } = this.duals();
    const before = meter.work;
    this.neighbourhood = new Neighbourhood(this.network, this.layout, price, this.context);
    this.renewAt = meter.work + 20 * (meter.work - before);
    this.changed = false;
    return this.neighbourhood;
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
