import FlatQueue from 'flatqueue';
import { makeWhole, packs } from '../../assignment/assign.js';
import { multipliersOf, transport } from '../../assignment/transport.js';
import { sum } from '../../model/arrays.js';
import { statusOf } from '../../model/instance.js';
import { mostListed } from '../../model/lanes/subnetwork.js';
import type { CostedPlan } from '../../model/network.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { chooseFacilities } from '../../relaxation/solution.js';
import { type Effort, Volume } from '../../relaxation/volume.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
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
  /** Whether a settled set had too many lanes for the lane tree, so that its bound has to stand. */
  unproven = false;
  private readonly queue = new FlatQueue<Omit<BoundedSet, 'u'>>();
  private readonly seen = new Set<number>();
  private volume?: Volume;
  private readonly started: number;
  private suggestionWork = 0;
  private floor = Infinity;

  /** Suggestions get at most `share` of all work. */
  constructor(
    private readonly best: Incumbent,
    private readonly context: Context,
    private readonly share: number,
  ) {
    this.lanes = new LaneTree(best, context.meter);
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

  /** Takes no suggestion until the search has done this much more work. */
  suggestAfter(work: number): void {
    this.suggestionWork += this.share * work;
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
    const { network, cutoff } = this.best;
    const undecided = packs(this.best.network) && least < cutoff;
    const listable = !network.geometry || sum(set.open) * network.customers <= mostListed(network);
    if (undecided && this.isNew(set.open)) this.enqueue(assessed);
    if (undecided && listable) this.lanes.addOpenSet(assessed, least);
    else this.floor = Math.min(this.floor, least);
    this.unproven ||= undecided && !listable;
  }

  /** Bounds a set by splitting demand, which with multi sourcing is its plan, and then by whole customers. */
  assess(set: OpenSet): BoundedSet {
    const { best } = this;
    const { open } = set;
    const split = transport(best.network, open, set.price, this.context.meter, best.cutoff);
    if (!split) return { ...set, bound: Infinity };
    if (!packs(this.best.network) && split.plan.cost < best.cost) best.offer(split.plan);
    if (!packs(this.best.network) || split.bound >= best.cutoff) return { ...set, bound: split.bound };

    // The flow's duals are exact where facilities hold many customers; the given multipliers, where they hold few.
    this.volume ??= new Volume(new Relaxation(best.network, this.context.meter));
    const { volume } = this;
    const { relaxation } = volume;
    relaxation.status = statusOf(open);
    const given = relaxation.bound(set.u);
    const u = given > split.bound ? set.u.slice() : multipliersOf(best.network, split);
    const bound = volume.ascend(u, EFFORT, best.cutoff, best.target(Math.max(given, split.bound)));
    return { open, u, price: split.price, bound: Math.max(bound, split.bound) };
  }

  /** Anneals the queued set of lowest bound. The plan is null if its customers were not made to fit. */
  annealNext(sweeps: number): { plan: CostedPlan | null; bound: number } {
    const { network } = this.best;
    const { meter } = this.context;
    const { open, price, bound } = this.queue.pop() as BoundedSet;
    const split = transport(network, open, price, meter);
    return { plan: split && makeWhole(network, split, sweeps, this.context), bound };
  }

  /** Remembers the set. It goes by a hash, so it may say no wrongly: no proof rests on it. */
  isNew(open: Uint8Array): boolean {
    if (this.seen.size > MOST_REMEMBERED) this.seen.clear();
    const mix = (hash: number, state: number, i: number) =>
      state ? Math.imul(hash ^ i, 0x9e3779b1) ^ (hash >>> 15) : hash;
    return this.seen.size < this.seen.add(open.reduce(mix, sum(open))).size;
  }

  private enqueue({ open, price, bound }: BoundedSet): void {
    const { cutoff } = this.best;
    if (this.nextBound >= cutoff || this.queue.length * price.byteLength > QUEUE_BYTES) this.queue.clear();
    if (packs(this.best.network) && bound < cutoff) this.queue.push({ open, price, bound }, bound);
  }
}
