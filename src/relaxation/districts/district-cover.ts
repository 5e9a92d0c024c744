import { FREE } from '../../model/instance.js';
import type { Network } from '../../model/network.js';
import type { Picker } from '../cover.js';
import { District } from './district.js';
import type { Districts } from './districts.js';

/** The districts' choices at one price for opening a facility. */
interface Choice {
  /** With the price's terms. */
  readonly bound: number;
  readonly countPrice: number;
  /** How many more are open than the count bound that the price stands for. */
  readonly slope: number;
  readonly chosen: number[][];
  readonly short: number[];
}

/** Picks the facilities district by district. The count bounds are met on average, by a price. */
export class DistrictCover implements Picker {
  readonly open: Float64Array;
  /** The solution z: the share of each customer that is served from outside its district. */
  readonly outside: Float64Array;
  relaxed = 0;
  work = 0;
  negligible = 0;
  private countPrice = 0;
  private readonly districts: District[];
  /** The highest value that each district paid for a facility. */
  private readonly dearest: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly division: Districts,
    private readonly value: Float64Array,
  ) {
    const { facilities, customers, demand, capacity } = network;
    this.open = new Float64Array(facilities);
    this.outside = new Float64Array(customers);
    this.dearest = new Float64Array(division.count);
    const lists = (of: Int32Array) => {
      const members = Array.from({ length: division.count }, (): number[] => []);
      of.forEach((district, k) => void members[district]?.push(k));
      return members;
    };
    const own = lists(division.ofCustomer);
    const rate = (j: number) => division.premium[j] / demand[j];
    this.districts = lists(division.ofFacility).map(
      (sites, k) =>
        new District(sites, Int32Array.from(own[k].sort((a, b) => rate(a) - rate(b))), demand, capacity, value),
    );
  }

  setPremiums(premium: Float64Array): void {
    for (const district of this.districts) district.setPremiums(premium);
  }

  reducedCost(i: number, value = this.value[i]): number {
    return value + this.countPrice - (this.dearest[this.division.ofFacility[i]] ?? 0);
  }

  solve(status: Uint8Array): number {
    const [a, b] = this.bracket(status);
    const best = a.bound > b.bound ? a : b;
    const mix = a.slope === b.slope ? 0 : a.slope / (a.slope - b.slope);
    this.open.fill(0);
    this.outside.fill(0);
    this.dearest.fill(0);
    this.countPrice = best.countPrice;
    if (this.network.unserved >= 0) this.open[this.network.unserved] = 1;
    for (const choice of a === b ? [a] : [a, b]) {
      this.districts.forEach((district, k) => {
        const weight = a === b ? 1 : choice === a ? 1 - mix : mix;
        if (weight === 0) return;
        for (const i of choice.chosen[k]) {
          this.open[i] += weight;
          if (status[i] === FREE) this.dearest[k] = Math.max(this.dearest[k], this.value[i] + this.countPrice);
        }
        district.addOutside(choice.short[k], weight, this.outside);
      });
    }
    for (const district of this.districts) {
      this.work += district.work;
      district.work = 0;
    }
    this.relaxed = best.bound;
    return best.bound;
  }

  /** Two choices on either side of the best price, which is sought from the last. */
  private bracket(status: Uint8Array): [Choice, Choice] {
    let a = this.choose(status, this.countPrice);
    let b = a;
    const scale = a.chosen.flat().reduce((most, i) => Math.max(most, Math.abs(this.value[i])), Math.abs(a.countPrice));
    for (let step = 0.004 * (scale || 1), k = 0; b.slope * a.slope > 0; step *= 4, k++) {
      a = b;
      const price = a.countPrice + Math.sign(a.slope) * step;
      b = this.choose(status, price * a.countPrice < 0 ? 0 : price);
      if (k > 40) return [b, b];
    }
    for (let k = 0; k < 8 && a.slope !== 0 && b.slope !== 0; k++) {
      const price = (b.bound - b.slope * b.countPrice - a.bound + a.slope * a.countPrice) / (a.slope - b.slope);
      const next = this.choose(status, price);
      const room = a.bound + a.slope * (price - a.countPrice) - next.bound;
      if (next.slope * a.slope > 0) a = next;
      else b = next;
      if (room <= 0.1 * this.negligible) break;
    }
    return [a, b];
  }

  private choose(status: Uint8Array, countPrice: number): Choice {
    const { minOpen, maxOpen, unserved } = this.network;
    let bound = unserved < 0 ? 0 : this.value[unserved] + countPrice;
    let count = unserved < 0 ? 0 : 1;
    for (const district of this.districts) {
      bound += district.solve(status, countPrice);
      count += district.chosen.length;
    }
    const limit = countPrice > 0 ? maxOpen : countPrice < 0 ? minOpen : Math.max(minOpen, Math.min(maxOpen, count));
    const [chosen, short] = [this.districts.map((each) => each.chosen), this.districts.map((each) => each.short)];
    return { bound: bound - countPrice * limit, countPrice, slope: count - limit, chosen, short };
  }
}
