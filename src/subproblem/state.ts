import type { CostedPlan, Network } from '../model/network.js';
import { DistrictBound } from './bounding/district-bound.js';
import { Root } from './bounding/root.js';
import { Trees } from './bounding/trees.js';
import type { Context } from './context.js';
import type { Incumbent } from './incumbent.js';
import { Regions } from './regions/regions.js';
import type { Solving } from './solving.js';

/** The plans that are kept for recombination. */
const POOL_SIZE = 6;
const WIDE_GAP = 0.04;

/** A plan that breaks only soft constraints, and its cost with the breach at the root's prices. */
export interface NearMiss {
  readonly plan: CostedPlan;
  readonly priced: number;
}

/** What a solver on a copy has of a context, beyond the means of the solver that starts it. */
export type CopyRole = Pick<Context, 'heuristicWeight' | 'countGlpkImprovement'>;

/** What the operators of one solver share. */
export class State {
  readonly network: Network;
  readonly root: Root;
  readonly trees: Trees;
  readonly districts: DistrictBound;
  /** The latest plans that were made afresh rather than from the incumbent. */
  readonly pool: CostedPlan[] = [];
  /** Plans on promising facilities, with the facilities' bound, that wait to be improved. */
  readonly entrants: { plan: CostedPlan; bound: number }[] = [];
  /** How much better assignments alone could make the incumbent, at most; Infinity until that is known. */
  assignmentRoom = Infinity;
  /** The most promising plan that waits to be brought within the rules. */
  nearMiss?: NearMiss;
  /** Whether the root's fractional plan has been rounded yet. */
  rounded = false;
  /** The bound of a copy that allows all that the network does. */
  copyBound = 0;
  private drawn?: Regions;

  constructor(
    readonly best: Incumbent,
    readonly context: Context,
    u: Float64Array,
    warm: boolean,
    /** Starts a solver on another network, for heuristics that search a copy. */
    readonly solve: (best: Incumbent, role?: CopyRole) => Solving,
  ) {
    this.network = best.network;
    this.root = new Root(best, u, warm, context);
    this.districts = new DistrictBound(this.root, best, context.meter, context.tell);
    this.trees = new Trees(this.root, best, context);
  }

  get bound(): number {
    return Math.max(this.root.bound, this.districts.bound, this.trees.bound, this.copyBound);
  }

  get gap(): number {
    return Math.max(0, this.best.cost - this.bound);
  }

  get relativeGap(): number {
    return this.gap / (this.best.cost || 1);
  }

  /** The part of the gap that lies in the incumbent's assignment, not in its choice of facilities. */
  get assignmentShare(): number {
    return this.gap > 0 ? Math.min(1, Math.max(0.02, this.assignmentRoom / this.gap)) : 1;
  }

  /** The delay for an operator that assigns all customers afresh, which takes long where there are very many. */
  get flowDelay(): number {
    return this.network.capacitated ? 10 * Math.max(0, this.network.customers - 2000) ** 2 : 0;
  }

  /** Whether a rounding will soon replace the incumbent, and with it all work on its regions. */
  get awaitsRounding(): boolean {
    return !this.rounded && this.network.capacitated && this.flowDelay === 0 && this.relativeGap > WIDE_GAP;
  }

  /** The regions of the incumbent, which must exist. */
  get regions(): Regions {
    this.drawn ??= new Regions(this.network, () => this.root.duals, this.context);
    this.drawn.follow(this.best.plan as CostedPlan);
    return this.drawn;
  }

  /** Offers a plan that was made afresh, and the best of it and the incumbent part by part. */
  submit(plan: CostedPlan | null): void {
    if (!plan) return;
    const { best, pool } = this;
    const before = best.plan;
    best.cross(plan, this.context.meter);
    const other = before && plan.cost < before.cost ? before : plan;
    if (before && !pool.some(({ cost }) => cost === other.cost)) pool.unshift(other);
    pool.length = Math.min(pool.length, POOL_SIZE);
  }
}
