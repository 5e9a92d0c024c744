import { sum, where } from '../../model/arrays.js';
import { type Rows, rowsOf } from '../../model/lanes/rows.js';
import type { Network } from '../../model/network.js';
import type { Plan } from '../../model/plan.js';
import type { Duals } from '../bounding/duals.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { Drawing, type Extent } from './drawing.js';
import { Layout } from './layout.js';
import { Neighbourhood } from './neighbourhood.js';
import { cutRegion, type Outline, pasteRegion, type Region } from './region.js';

/** A new plan for a region, which is not yet part of the whole. */
export interface Proposal {
  readonly outline: Outline;
  readonly region: Region;
  readonly gain: number;
  /** The facilities whose shipments it changes. */
  readonly touched: readonly number[];
  readonly made: number;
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
  private drawing!: Drawing;
  /** For each facility, the regions that it has been in, in vain, since it last changed. */
  private readonly tries: Float64Array;
  private changes = 0;
  /** The value of `changes` when each facility's shipments last changed. */
  private readonly changedAt: Int32Array;
  private readonly rows: Rows;

  constructor(
    private readonly network: Network,
    private readonly duals: () => Duals,
    private readonly context: Context,
  ) {
    this.tries = new Float64Array(network.facilities);
    this.changedAt = new Int32Array(network.facilities);
    this.rows = rowsOf(network, context.meter);
  }

  get openCount(): number {
    return this.drawing.used.length;
  }

  /** Whether the plan as it now stands breaks a constraint. */
  get broken(): boolean {
    return this.layout.broken;
  }

  /** Works on this plan from now on. */
  follow(plan: Plan): void {
    if (plan === this.followed) return;
    const before: Layout | undefined = this.layout;
    this.followed = plan;
    this.layout = new Layout(this.network, plan);
    this.context.meter.spend(10 * (plan.customer.length + plan.open.length));
    const { open, customers, load } = this.layout;
    const same = (i: number) =>
      open[i] === before?.open[i] && load[i] === before.load[i] && sum(customers[i]) === sum(before.customers[i]);
    this.changes++;
    for (const i of where(open.length, (i) => (open[i] || before?.open[i]) && !same(i)))
      this.changedAt[i] = this.changes;
    const moved = where(open.length, (i) => open[i] > (before?.open[i] ?? 0)).length;
    if (moved > 0.1 * sum(open)) this.neighbourhood = undefined;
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
    const proposal = this.propose(extent, improve);
    if (proposal) this.accept(proposal);
    return proposal?.gain ?? 0;
  }

  /** Draws a region and lets `improve` work on it. Null if that finds nothing new. */
  propose(extent: Extent, improve: (region: Region) => void): Proposal | null {
    const outline = this.drawing.outline(extent, this.neighbours());
    const { members, candidates } = outline;
    const region = cutRegion(this.network, this.layout, outline, this.duals(), this.context.meter);
    const before = region.best.plan;
    if (region.network.customers > 0) improve(region);
    for (const i of members) this.tries[i]++;
    for (const i of candidates) this.tries[i] += 0.5;
    const { plan } = region.best;
    if (!plan || plan === before) return null;
    const used = Array.from(new Set(plan.facility), (f) => region.facilityOrigin[f]);
    const touched = [...members, ...used.filter((i) => i !== this.network.unserved)];
    return { outline, region, gain: region.cost - plan.cost, touched, made: this.changes };
  }

  /** Whether nothing that the proposal rests on has changed since it was made. */
  stands({ touched, outline, made }: Proposal): boolean {
    return (
      touched.every((i) => this.changedAt[i] <= made) && outline.unserved.every((j) => this.layout.unserved[j] > 0)
    );
  }

  accept(...proposals: Proposal[]): void {
    this.changes++;
    for (const { outline, region, touched } of proposals) {
      pasteRegion(this.layout, outline, region);
      for (const i of touched) {
        this.tries[i] = 0;
        this.changedAt[i] = this.changes;
      }
    }
    this.noteChange();
  }

  private noteChange(): void {
    this.drawing = new Drawing(this.network, this.layout, this.duals, this.tries, this.rows, this.context);
    this.changed = true;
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
}
