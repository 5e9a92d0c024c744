import { CLOSED } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { type Decisions, lift, type Part, restrict } from '../model/part.js';
import type { Plan } from '../model/plan.js';

/** A network that was cut, perhaps in several steps, out of the one being solved. */
export class Scope {
  constructor(
    readonly network: Network,
    private readonly parent?: Scope,
    private readonly part?: Part,
  ) {}

  /** Each facility's number in the network that this one was cut from. */
  get facilityOrigin(): Int32Array {
    return this.part?.facilityOrigin ?? Int32Array.from(this.network.status.keys());
  }

  /** The scope that is left after the decisions; null if they leave no plan. */
  narrow(decisions: Decisions, meter: Meter): Scope | null {
    const part = restrict(this.network, decisions);
    const { laneStart, customers } = this.network;
    let lanes = 0;
    for (let i = 0; i < decisions.status.length; i++)
      if (decisions.status[i] !== CLOSED) lanes += laneStart[i + 1] - laneStart[i];
    meter.spend(3000 + lanes + 10 * customers);
    return part && new Scope(part.network, this, part);
  }

  /** The plan of the outermost network that a plan of this one stands for. */
  lift(plan: Plan): Plan {
    return this.parent && this.part ? this.parent.lift(lift(this.part, plan)) : plan;
  }
}
