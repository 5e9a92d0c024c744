import FlatQueue from 'flatqueue';
import { anneal } from '../assignment/anneal.js';
import { transport } from '../assignment/transport.js';
import { CLOSED, OPEN } from '../model/instance.js';
import { type CostedPlan, sum } from '../model/network.js';
import { P } from '../model/tune.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { type Effort, Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Context } from './context.js';
import type { OpenSet, OpenSetSink } from './facility-tree.js';
import { LaneTree } from './lane-tree.js';

const EFFORT: Effort = { iterations: P.sit ?? 40, step: P.sstep ?? 0.3, patience: 4, freshness: 0.1, pricing: 100 };
const MOST_REMEMBERED = 200_000;

/** A choice of facilities that waits to have its customers assigned. */
export interface Candidate {
  readonly open: Uint8Array;
  readonly price: Float64Array;
  readonly bound: number;
}

/**
 * Turns the facility tree's choices into plans. With multi sourcing that is one transportation problem. With single
 * sourcing a choice is bounded and queued for annealing, and a settled one also goes to the lane tree for its proof.
 */
export class OpenSets implements OpenSetSink {
  readonly lanes: LaneTree;
  private readonly queue = new FlatQueue<Candidate>();
  private readonly seen = new Set<number>();
  private readonly volume: Volume;
  private readonly started: number;
  private suggestionWork = 0;
  private floor = Infinity;

  constructor(
    private readonly best: Best,
    private readonly context: Context,
    private readonly share = P.share ?? 0.15,
  ) {
    this.lanes = new LaneTree(best, context.meter);
    this.volume = new Volume(new Relaxation(best.network, context.meter));
    this.started = context.meter.work;
  }

  /** No plan on a settled set costs less, unless it is no cheaper than the best. */
  get bound(): number {
    return Math.min(this.floor, this.lanes.bound);
  }

  suggest(relaxation: Relaxation, u: Float64Array): void {
    const { meter, random } = this.context;
    const before = meter.work;
    if (this.suggestionWork > this.share * (before - this.started)) return;
    const set = { open: relaxation.chooseFacilities((P.loose ?? 0.05) * random.fraction()), u, price: relaxation.price };
    if (!this.isNew(set.open)) return;
    if (this.best.network.single) this.enqueue(set);
    else this.best.offer(transport(this.best.network, set.open, set.price, meter)?.plan ?? null);
    this.suggestionWork += meter.work - before;
  }

  settle(set: OpenSet, bound: number): void {
    const split = transport(this.best.network, set.open, set.price, this.context.meter);
    if (!split) return;
    if (!this.best.network.single) {
      this.best.offer(split.plan);
      this.floor = Math.min(this.floor, split.plan.cost);
      return;
    }
    // The flow's duals bound the set at once, to the last digit, where the volume algorithm only comes close.
    const u = set.u.map((_, j) => split.lanes.score[split.lanes.start[j]]);
    const settled = { ...set, u: split.plan.cost > bound ? u : set.u };
    const least = Math.max(bound, split.plan.cost * (1 - 1e-12));
    this.lanes.addOpenSet(settled, least);
    if (least < this.best.cutoff && this.isNew(set.open)) this.enqueue(settled);
  }

  boundOf(open: Uint8Array, u: Float64Array): number {
    const { best, volume } = this;
    const { relaxation } = volume;
    relaxation.status = open.map((state) => (state ? OPEN : CLOSED));
    return volume.ascend(u.slice(), EFFORT, best.cutoff, best.target(relaxation.bound(u)));
  }

  private enqueue(set: OpenSet): void {
    const bound = this.boundOf(set.open, set.u);
    if (bound < this.best.cutoff) this.queue.push({ open: set.open, price: this.volume.relaxation.price.slice(), bound }, bound);
  }

  /** The lowest bound in the queue; Infinity if it is empty. */
  get nextBound(): number {
    return this.queue.peekValue() ?? Infinity;
  }

  /** Anneals the queued set of lowest bound. The plan is null if its customers were not made to fit. */
  annealNext(sweeps: number): { plan: CostedPlan | null; bound: number } {
    const { network } = this.best;
    const { meter, random } = this.context;
    const { open, price, bound } = this.queue.pop() as Candidate;
    const split = transport(network, open, price, meter);
    const plan = split && split.plan.cost < this.best.cutoff ? anneal(network, split, sweeps, random, meter) : null;
    this.best.offer(plan);
    return { plan, bound };
  }

  /** By a hash, so it may say no wrongly: no proof rests on it. */
  isNew(open: Uint8Array): boolean {
    if (this.seen.size > MOST_REMEMBERED) this.seen.clear();
    const hash = open.reduce((mixed, state, i) => (state ? Math.imul(mixed ^ i, 0x9e3779b1) ^ (mixed >>> 15) : mixed), sum(open));
    return this.seen.size < this.seen.add(hash).size;
  }
}
