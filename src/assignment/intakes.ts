import { where } from '../model/arrays.js';
import type { Network, Nodes } from '../model/network.js';
import type { Supply } from '../model/supply/supply.js';
import type { Terminals } from './flow.js';
import { insertLane, type Shortlist, withMoreCustomers } from './shortlist.js';

/**
 * Both tiers as one transportation problem. Each open facility is also a customer, its intake, whose demand is the
 * facility's capacity. The intake is served by plants, or for nothing by the facility itself, which must be exactly full.
 * So the plants supply just what the facility ships to real customers. The part of the intake that stands for a minimum
 * load, or for a load decided earlier, is a second customer that only plants may serve.
 */
export class Intakes implements Terminals {
  readonly facilities: number;
  /** The real customers, and then the intakes. */
  readonly demand: Float64Array;
  /** With the plants' own. */
  readonly capacity: Float64Array;
  readonly minLoad: Float64Array;
  private readonly intakes: { facility: number; units: number; optional: boolean }[] = [];

  /** `stretch` is the factor of tolerance for the plants' capacities. */
  constructor(
    private readonly network: Network,
    private readonly supply: Supply,
    private readonly open: Uint8Array,
    { capacity, minLoad }: Pick<Nodes, 'capacity' | 'minLoad'>,
    stretch: number,
  ) {
    this.facilities = network.facilities;
    this.capacity = capacity.slice();
    this.minLoad = capacity.map((units, i) => (i === network.unserved ? 0 : units));
    for (const i of where(open.length, (i) => open[i] && i !== network.unserved)) {
      const least = Math.min(capacity[i], minLoad?.[i] ?? 0);
      const needed = least + (supply.base?.[i] ?? 0);
      if (capacity[i] > least) this.intakes.push({ facility: i, units: capacity[i] - least, optional: true });
      if (needed > 0) this.intakes.push({ facility: i, units: needed, optional: false });
    }
    supply.plants.forEach((i, p) => {
      this.capacity[i] = stretch * supply.capacity[p];
    });
    this.demand = Float64Array.from([...network.demand, ...this.intakes.map(({ units }) => units)]);
  }

  /** The real customers' lanes, and all of the intakes'. */
  extend(lanes: Shortlist, price: Float64Array): Shortlist {
    const { network, supply, open, intakes } = this;
    const plants = where(supply.plants.length, (p) => open[supply.plants[p]] && supply.capacity[p] > 0);
    const longer = withMoreCustomers(lanes, intakes.length, plants.length + 1);
    intakes.forEach(({ facility, units, optional }, k) => {
      const add = (from: number, rate: number) =>
        rate < Infinity && insertLane(longer, network.customers + k, from, rate * units, (rate + price[from]) * units);
      if (optional) add(facility, 0);
      for (const p of plants) add(supply.plants[p], supply.cost[p * network.facilities + facility]);
    });
    return longer;
  }
}
