import { pick, where } from '../../model/arrays.js';
import { type Decisions, lift, restrict } from '../../model/derived/part.js';
import { OPEN } from '../../model/instance.js';
import { listedSubnetwork } from '../../model/lanes/subnetwork.js';
import type { Meter } from '../../model/meter.js';
import type { ListedNetwork, Network } from '../../model/network.js';
import type { Plan } from '../../model/plan.js';

/** A listed network that was cut, perhaps in several steps, out of the one being solved. */
export class Scope {
  private constructor(
    readonly network: ListedNetwork,
    /** The plan of the outermost network that a plan of this one stands for. */
    readonly lift: (plan: Plan) => Plan,
  ) {}

  /** The network with just these facilities, all open. */
  static of(whole: Network, open: Uint8Array, meter: Meter): Scope {
    const facilities = Int32Array.from(where(open.length, (i) => open[i]));
    const selection = {
      facilities,
      customers: new Int32Array(whole.customers).map((_, j) => j),
      capacity: pick(whole.capacity, facilities),
      demand: whole.demand,
      status: new Uint8Array(facilities.length).fill(OPEN),
      minOpen: whole.minOpen,
      maxOpen: whole.maxOpen,
    };
    const network = { ...listedSubnetwork(whole, selection, meter), offset: whole.offset };
    return new Scope(network, (plan) => ({ ...plan, open, facility: plan.facility.map((i) => facilities[i]) }));
  }

  /** The scope that is left after the decisions; null if they leave no plan. */
  narrow(decisions: Decisions, meter: Meter): Scope | null {
    const part = restrict(this.network, decisions);
    meter.spend(3000 + this.network.laneCost.length + 10 * this.network.customers);
    return part && new Scope(part.network, (plan) => this.lift(lift(part, plan)));
  }
}
