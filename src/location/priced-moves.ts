import { sum } from '../model/arrays.js';
import { Ledger } from '../model/constraints/ledger.js';
import { FREE } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { Knapsack } from '../relaxation/knapsack.js';
import { NearestTwo } from './nearest-two.js';

const LACK = 0.25;

/** Opens a facility, closes one, or both; -1 stands for none. */
export interface Move {
  readonly opens: number;
  readonly closes: number;
  /** The open facility whose customers the new one takes most of. */
  readonly rival: number;
  /** Of the new facility's capacity. */
  readonly price: number;
  /** The change in cost, as the capacity prices suggest it. It tends to be too low. */
  readonly estimate: number;
}

/** The same for moves that differ only in which shut facility near the same rival they open. */
export function kindOf({ rival, closes, opens }: Move, { facilities }: Network): number {
  return (rival * (facilities + 1) + closes) * 2 + Number(opens < 0);
}

/**
 * The moves that may pay where capacities bind, best first. Customers are valued at their lanes' costs plus the
 * capacity prices, and a new facility takes a knapsack of them. `swaps` has, for each shut facility that draws
 * customers, the open one that it would best replace.
 */
export function pricedMoves(network: Network, open: Uint8Array, price: Float64Array, meter: Meter) {
  const { status, fixedCost, capacity, minLoad, minOpen, maxOpen } = network;
  const ledger = new Ledger(network.constraints, open);
  const nearest = new NearestTwo(network, open, price, meter);
  const { members, loss } = nearest;
  const closing = loss.map((lost, r) =>
    open[r] && status[r] === FREE
      ? lost + price[r] * (price[r] < 0 ? (minLoad?.[r] ?? 0) : capacity[r]) - fixedCost[r]
      : Infinity,
  );
  const spare = members.reduce((units, r) => units + capacity[r], -sum(network.demand));
  const weak = members.filter((r) => closing[r] < Infinity).sort((a, b) => closing[a] - closing[b]);
  const moves: Move[] = [];
  const consider = (opens: number, closes: number, rival: number, estimate: number, rate = 0) => {
    const count = members.length + Number(opens >= 0) - Number(closes >= 0);
    const room = spare + (opens < 0 ? 0 : capacity[opens]) - (closes < 0 ? 0 : capacity[closes]);
    if (estimate < 0 && count >= minOpen && count <= maxOpen && room >= 0 && ledger.allows(opens, closes))
      moves.push({ opens, closes, rival, estimate, price: rate });
  };
  for (const r of weak) consider(-1, r, r, closing[r]);

  const newcomer = new Newcomer(network, nearest, meter);
  const swaps = new Int32Array(open.length).fill(-1);
  const openings: Move[] = [];
  for (let i = 0; i < open.length; i++) {
    if (open[i] || status[i] !== FREE || capacity[i] === 0) continue;
    nearest.rows.read(i);
    const alone = fixedCost[i] - newcomer.profit(i, -1);
    const rival = newcomer.rival(closing, (r) => ledger.allows(i, r));
    if (ledger.allows(i, -1) || rival < 0 || ledger.allows(i, weak[0] ?? -1))
      openings.push({ opens: i, closes: -1, rival, estimate: alone, price: newcomer.price });
    consider(i, -1, rival, alone, newcomer.price);
    if (rival < 0) continue;
    swaps[i] = rival;
    consider(i, rival, rival, fixedCost[i] - newcomer.profit(i, rival) + closing[rival], newcomer.price);
  }
  // A facility may also move far: the best places to open go with the cheapest to close.
  const drawn = new Set<number>();
  for (const { opens, rival, estimate, price: rate } of openings.sort((a, b) => a.estimate - b.estimate)) {
    const r = weak[drawn.size];
    if (r === undefined || drawn.has(rival)) continue;
    drawn.add(rival);
    if (r !== rival) consider(opens, r, rival, estimate + closing[r], rate);
  }
  return { moves: moves.sort((a, b) => a.estimate - b.estimate), swaps };
}

/** Values the facility whose row was just read. */
class Newcomer {
  private readonly knapsack: Knapsack;
  private readonly overlap: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly nearest: NearestTwo,
    private readonly meter: Meter,
  ) {
    this.knapsack = new Knapsack(network.demand);
    this.overlap = new Float64Array(network.facilities);
  }

  get price(): number {
    return this.knapsack.price;
  }

  /** What its best customers gain, once those of `closed` have gone to their second choice. */
  profit(i: number, closed: number): number {
    const { knapsack, network } = this;
    const { first, near, next } = this.nearest;
    const { customer, cost, start, end } = this.nearest.rows;
    const { profit, weight } = knapsack;
    let [count, load] = [0, 0];
    for (let l = start; l < end; l++) {
      const j = customer[l];
      const gain = (first[j] === closed ? next[j] : near[j]) - cost[l];
      if (gain <= 0) continue;
      profit[count] = gain;
      load += network.demand[j];
      weight[count++] = network.demand[j];
    }
    knapsack.work = 0;
    const most = knapsack.relax(count, network.capacity[i], knapsack.price);
    this.meter.spend(20 + end - start + knapsack.work);
    // What it lacks of its minimum load is taken to lose a share of what each unit of the rest gains.
    const lacking = (network.minLoad?.[i] ?? 0) - load;
    return lacking > 0 && load > 0 ? most * (1 - (LACK * lacking) / load) : most;
  }

  /** The free facility that is cheapest to close once it is open, among those that it draws customers from and may replace. */
  rival(closing: Float64Array, allowed: (r: number) => boolean): number {
    const { overlap, knapsack, network } = this;
    const { first, near, next } = this.nearest;
    const { customer, cost, start, end } = this.nearest.rows;
    const touched: number[] = [];
    for (let l = start; l < end; l++) {
      const j = customer[l];
      const made = next[j] - Math.max(near[j], cost[l] + knapsack.price * network.demand[j]);
      if (cost[l] >= next[j] || first[j] < 0) continue;
      if (overlap[first[j]] === 0) touched.push(first[j]);
      overlap[first[j]] += Math.max(made, Number.MIN_VALUE);
    }
    let rival = -1;
    let least = Infinity;
    for (const r of touched) {
      if (closing[r] - overlap[r] < least && allowed(r)) [rival, least] = [r, closing[r] - overlap[r]];
      overlap[r] = 0;
    }
    this.meter.spend(end - start);
    return rival;
  }
}
