import { quantile, sum, where } from '../model/arrays.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { type Network, STRETCH } from '../model/network.js';
import { type Supply, upstreamOf } from '../model/supply/supply.js';
import { Cover } from './cover.js';
import { Knapsack } from './knapsack.js';
import type { Picks } from './picks.js';
import type { SideTerms } from './side-prices.js';

const INTAKE_SWING = 0.5;
const PLANT_SWING = 0.5;

/**
 * The plants' part in the relaxation. A facility buys its load where that is cheapest: from a plant that is open for
 * sure, at its cost plus a price σₚ for the plant's capacity, or else at a price πᵢ from the undecided plants. Each of those
 * is a continuous knapsack that sells to the facilities at their π, no more to each than its capacity. Its value goes to
 * a cover of its own. The multipliers are π for each facility, and then σ for each plant.
 */
export class SupplyPrices {
  /** What each facility pays for a unit. */
  readonly charge: Float64Array;
  /** The plant that it buys from; -1 for the undecided ones. */
  private readonly source: Int32Array;
  /** What each undecided plant sells: facilities, and units. */
  private readonly sales: { to: number[]; units: number[] }[];
  /** The most that each facility can take in. */
  private readonly room: Float64Array;
  private readonly capacity: Float64Array;
  private readonly knapsack: Knapsack;
  private readonly guess: Float64Array;
  private readonly value: Float64Array;
  private readonly cover: Cover;
  private status: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly supply: Supply,
    private readonly meter: Meter,
  ) {
    const { facilities, unserved } = network;
    this.charge = new Float64Array(facilities);
    this.source = new Int32Array(facilities);
    this.sales = Array.from(supply.plants, () => ({ to: [], units: [] }));
    this.room = network.capacity.map((units, i) => (i === unserved ? 0 : units * STRETCH + (supply.base?.[i] ?? 0)));
    this.capacity = supply.capacity.map((units) => units * STRETCH);
    this.knapsack = new Knapsack(this.room);
    this.guess = new Float64Array(supply.plants.length);
    const tier = { ...upstreamOf(network, supply, new Float64Array(0)), demand: Float64Array.of(supply.needed) };
    this.value = new Float64Array(supply.plants.length);
    this.cover = new Cover(tier, this.value);
    this.status = tier.status;
  }

  /**
   * Sets the charges, and puts each plant's reduced cost in its place in `fixedCost`. It also sets the σ of each undecided
   * plant, which has no effect yet, to the price of its knapsack, so that it is ready when the plant opens.
   */
  price(x: Float64Array, status: Uint8Array, fixedCost: Float64Array): SideTerms {
    const { charge, source, network, capacity } = this;
    const { plants, cost, base } = this.supply;
    const m = network.facilities;
    const undecided = plants.some((i) => status[i] === FREE);
    const decided = plants.some((i) => status[i] === OPEN);
    charge.set(x.subarray(0, m));
    source.fill(-1);
    // With none undecided, π is only the price of doing without, which the open plants undercut wherever they reach.
    const reached = new Uint8Array(m).fill(Number(undecided || !decided));
    let magnitude = 0;
    plants.forEach((plant, p) => {
      if (status[plant] === CLOSED) return;
      const earned = status[plant] === OPEN ? x[m + p] * capacity[p] : this.sell(p, x, status);
      if (status[plant] === FREE) x[m + p] = this.guess[p];
      this.value[p] = fixedCost[plant] - earned;
      magnitude += earned;
      for (let i = 0; status[plant] === OPEN && i < m; i++) {
        const rate = cost[p * m + i] + x[m + p];
        if (rate === Infinity || (reached[i] && rate > charge[i])) continue;
        [charge[i], source[i], reached[i]] = [rate, p, 1];
      }
      this.meter.spend(20 + 2 * m);
    });
    if (network.unserved >= 0) charge[network.unserved] = 0;
    for (let i = 0; base && i < m; i++) fixedCost[i] += charge[i] * base[i];
    return this.pickPlants(status, fixedCost, magnitude);
  }

  /** The main cover takes each plant by the sign of its reduced cost, and the terms make that up to this cover's value. */
  private pickPlants(status: Uint8Array, fixedCost: Float64Array, magnitude: number): SideTerms {
    const { cover } = this;
    const { plants } = this.supply;
    this.status = Uint8Array.from(plants, (i) => status[i]);
    cover.work = 0;
    const total = cover.solve(this.status);
    this.meter.spend(cover.work);
    if (total === Infinity) return { constant: Infinity, whole: 0, magnitude: 0 };
    let constant = cover.relaxed;
    plants.forEach((i, p) => {
      fixedCost[i] = cover.reducedCost(p);
      if (status[i] !== CLOSED) constant -= status[i] === OPEN ? fixedCost[i] : Math.min(0, fixedCost[i]);
    });
    return { constant, whole: total - cover.relaxed, magnitude: magnitude + Math.abs(constant) };
  }

  /** Adds the plants to the choice. The subgradient is what each facility buys at π less what it is sold, and what each sure plant makes beyond its capacity. */
  findExcess(open: Float64Array, picks: Picks, excess: Float64Array): void {
    const { source, network, capacity } = this;
    const { plants, base } = this.supply;
    const { facilities: m, demand } = network;
    excess.fill(0);
    for (let i = 0; i < m; i++) {
      if (open[i] === 0 || this.room[i] === 0) continue;
      let load = base?.[i] ?? 0;
      for (let k = picks.start[i]; k < picks.end[i]; k++) load += picks.share[k] * demand[picks.customer[k]];
      excess[source[i] < 0 ? i : m + source[i]] += open[i] * load;
    }
    plants.forEach((plant, p) => {
      const { to, units } = this.sales[p];
      open[plant] = this.cover.open[p];
      if (this.status[p] === OPEN) excess[m + p] -= capacity[p];
      else for (let k = 0; k < to.length && open[plant] > 0; k++) excess[to[k]] -= open[plant] * units[k];
    });
    this.meter.spend(m + network.customers);
  }

  get lowPrice(): number {
    return quantile(
      this.guess.filter((_, p) => this.status[p] === FREE && this.cover.open[p] > 0),
      0.3,
    );
  }

  /** How far each excess swings, with this many facilities open. */
  swings(count: number): number[] {
    const usual = sum(this.network.demand) / count || 1;
    const intakes = Array.from(this.room, (units) => INTAKE_SWING * Math.sqrt(units * Math.min(units, usual)) || 1);
    return [...intakes, ...Array.from(this.capacity, (units) => PLANT_SWING * Math.sqrt(units * usual) || 1)];
  }

  private sell(p: number, x: Float64Array, status: Uint8Array): number {
    const { knapsack, room } = this;
    const { cost } = this.supply;
    const m = room.length;
    const buyers: number[] = [];
    for (let i = 0; i < m; i++) {
      const margin = x[i] - cost[p * m + i];
      if (!(margin > 0) || room[i] === 0 || status[i] === CLOSED) continue;
      knapsack.profit[buyers.length] = margin * room[i];
      knapsack.weight[buyers.length] = room[i];
      buyers.push(i);
    }
    const earned = knapsack.relax(buyers.length, this.capacity[p], this.guess[p]);
    this.guess[p] = knapsack.price;
    const taken = where(buyers.length, (k) => knapsack.share[k] > 0);
    this.sales[p] = { to: taken.map((k) => buyers[k]), units: taken.map((k) => knapsack.share[k] * room[buyers[k]]) };
    this.meter.spend(50 + 8 * buyers.length);
    return earned;
  }
}
