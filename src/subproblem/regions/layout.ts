import { completed } from '../../assignment/inbound.js';
import { usageOf } from '../../model/constraints/constraints.js';
import { Meter } from '../../model/meter.js';
import type { Network } from '../../model/network.js';
import { Shipments } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';

/** A plan that can be changed a few facilities at a time. */
export class Layout {
  readonly open: Uint8Array;
  /** Each facility's customers, and what it ships to them. */
  readonly customers: number[][];
  readonly amounts: number[][];
  readonly load: Float64Array;
  /** A facility that serves each customer. */
  readonly owner: Int32Array;
  /** What each customer's penalty is paid on. */
  readonly unserved: Float64Array;
  private usage?: Float64Array;
  private supplied?: Plan;

  constructor(
    private readonly network: Network,
    plan: Plan,
  ) {
    this.open = plan.open.slice();
    this.customers = Array.from(plan.open, () => []);
    this.amounts = Array.from(plan.open, () => []);
    this.load = new Float64Array(network.facilities);
    this.owner = new Int32Array(network.customers);
    this.unserved = new Float64Array(network.customers);
    for (let k = 0; k < plan.customer.length; k++) this.ship(plan.facility[k], plan.customer[k], plan.amount[k]);
  }

  /** What the plan takes of each constraint. */
  get used(): Float64Array {
    this.usage ??= usageOf(this.network, this.toPlan());
    return this.usage;
  }

  get broken(): boolean {
    const limit = this.network.constraints?.limit;
    return limit !== undefined && this.used.some((units, r) => units > limit[r]);
  }

  /** The cheapest flows from its plants. */
  get inbound(): Plan | undefined {
    this.supplied ??= completed(this.network, this.toPlan(), new Meter())?.inbound;
    return this.supplied;
  }

  clear(i: number): void {
    this.customers[i] = [];
    this.amounts[i] = [];
    this.load[i] = 0;
  }

  ship(i: number, j: number, amount: number): void {
    this.usage = undefined;
    this.supplied = undefined;
    this.owner[j] = i;
    if (i === this.network.unserved) {
      this.unserved[j] += amount;
      return;
    }
    this.load[i] += amount;
    const known = amount < this.network.demand[j] ? this.customers[i].indexOf(j) : -1;
    if (known >= 0) this.amounts[i][known] += amount;
    else {
      this.customers[i].push(j);
      this.amounts[i].push(amount);
    }
  }

  toPlan(): Plan {
    const shipments = new Shipments(this.owner.length);
    this.customers.forEach((own, i) => {
      for (let k = 0; k < own.length; k++) shipments.add(own[k], i, this.amounts[i][k]);
    });
    this.unserved.forEach((amount, j) => {
      if (amount > 0) shipments.add(j, this.network.unserved, amount);
    });
    return shipments.toPlan(this.open.slice());
  }
}
