import FlatQueue from 'flatqueue';
import { anneal } from '../assignment/anneal.js';
import { multipliersOf, transport } from '../assignment/transport.js';
import { statusOf } from '../model/instance.js';
import { type CostedPlan, sum } from '../model/network.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { chooseFacilities } from '../relaxation/solution.js';
import { type Effort, Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Context } from './context.js';
import type { OpenSet, OpenSetSink } from './facility-tree.js';
import { LaneTree } from './lane-tree.js';

const EFFORT: Effort = { iterations: 40, step: 0.3, patience: 4, freshness: 0.1, pricing: 100 };
/** A suggested choice leaves up to this share of a mean customer spare for each facility. */
const MOST_LOOSENESS = 0.05;
const QUEUE_BYTES = 32e6;
const MOST_REMEMBERED = 200_000;

/** No plan that opens just these facilities costs less than `bound`, which the multipliers go with. */
export interface BoundedSet extends OpenSet {
  readonly bound: number;
}

/**
 * Turns the facility tree's choices into plans. With multi sourcing that is one transportation problem. With single
 * sourcing a choice is bounded and queued for annealing, and a settled one also goes to the lane tree for its proof.
 */
export class OpenSets implements OpenSetSink {
  readonly lanes: LaneTree;
  private readonly queue = new FlatQueue<Omit<BoundedSet, 'u'>>();
  private readonly seen = new Set<number>();
  private readonly volume: Volume;
  private readonly started: number;
  private suggestionWork = 0;
  private floor = Infinity;

  /** Suggestions get at most `share` of all work. */
  constructor(
    private readonly best: Best,
    private readonly context: Context,
    private readonly share: number,
  ) {
    this.lanes = new LaneTree(best, context.meter);
    this.volume = new Volume(new Relaxation(best.network, context.meter));
    this.started = context.meter.work;
  }

  /** No plan on a settled set costs less, unless it is no cheaper than the best. */
  get bound(): number {
    return Math.min(this.floor, this.lanes.bound);
  }

  /** The lowest bound in the queue; Infinity if it is empty. */
  get nextBound(): number {
    return this.queue.peekValue() ?? Infinity;
  }

  suggest(relaxation: Relaxation, u: Float64Array): void {
    const { meter, random } = this.context;
    const before = meter.work;
    if (this.suggestionWork > this.share * (before - this.started)) return;
    const open = chooseFacilities(relaxation, MOST_LOOSENESS * random.fraction());
    if (this.isNew(open)) this.enqueue(this.assess({ open, u, price: relaxation.price }));
    this.suggestionWork += meter.work - before;
  }

  settle(set: OpenSet, bound: number): void {
    const assessed = this.assess(set);
    const least = Math.max(bound, assessed.bound);
    if (this.best.network.single && least < this.best.cutoff) {
      this.lanes.addOpenSet(assessed, least);
      if (this.isNew(set.open)) this.enqueue(assessed);
    } else this.floor = Math.min(this.floor, least);
  }

  /** Bounds a set by splitting demand, which with multi sourcing is its plan, and then by whole customers. */
  assess(set: OpenSet): BoundedSet {
    const { best, volume } = this;
    const { open } = set;
    const split = transport(best.network, open, set.price, this.context.meter);
    if (!split) return { ...set, bound: Infinity };
    if (!best.network.single) best.offer(split.plan);
    if (!best.network.single || split.bound >= best.cutoff) return { ...set, bound: split.bound };

    // The flow's duals are exact where facilities hold many customers; the given multipliers, where they hold few.
    const { relaxation } = volume;
    relaxation.status = statusOf(open);
    const given = relaxation.bound(set.u);
    const u = given > split.bound ? set.u.slice() : multipliersOf(split);
    const bound = volume.ascend(u, EFFORT, best.cutoff, best.target(Math.max(given, split.bound)));
    return { open, u, price: split.price, bound: Math.max(bound, split.bound) };
  }

  /** Anneals the queued set of lowest bound. The plan is null if its customers were not made to fit. */
  annealNext(sweeps: number): { plan: CostedPlan | null; bound: number } {
    const { network } = this.best;
    const { meter, random } = this.context;
    const { open, price, bound } = this.queue.pop() as BoundedSet;
    const split = transport(network, open, price, meter);
    const plan = split && anneal(network, split, sweeps, random, meter);
    this.best.offer(plan);
    return { plan, bound };
  }

  /** Remembers the set. It goes by a hash, so it may say no wrongly: no proof rests on it. */
  isNew(open: Uint8Array): boolean {
    if (this.seen.size > MOST_REMEMBERED) this.seen.clear();
    const mix = (hash: number, state: number, i: number) =>
      state ? Math.imul(hash ^ i, 0x9e3779b1) ^ (hash >>> 15) : hash;
    return this.seen.size < this.seen.add(open.reduce(mix, sum(open))).size;
  }

  private enqueue({ open, price, bound }: BoundedSet): void {
    const { network, cutoff } = this.best;
    if (this.nextBound >= cutoff || this.queue.length * price.byteLength > QUEUE_BYTES) this.queue.clear();
    if (network.single && bound < cutoff) this.queue.push({ open, price, bound }, bound);
  }
}
