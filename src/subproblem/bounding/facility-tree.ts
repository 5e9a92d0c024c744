import { propagate } from '../../model/constraints/ledger.js';
import { hasRules } from '../../model/derived/carry.js';
import { CLOSED, FREE, forcedOpen, OPEN } from '../../model/instance.js';
import type { CountLimit } from '../../relaxation/counts.js';
import { fixFacilities } from '../../relaxation/fixing.js';
import type { Relaxation } from '../../relaxation/relaxation.js';
import { followPlants } from '../../relaxation/start.js';
import type { Effort, Volume } from '../../relaxation/volume.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import type { Areas } from './areas.js';
import { leadingPlants, Pseudocosts } from './branching.js';
import { refutes } from './refutation.js';
import { type Node, Tree } from './tree.js';

/** The counts that a node allows, and the multipliers that its ascent starts from. */
export interface Counted {
  readonly limits: readonly CountLimit[];
  readonly u: Float64Array;
}

interface FacilityNode extends Node, Counted {
  readonly status: Uint8Array;
  /** Its share of the tree, which halves with each branching. */
  readonly weight: number;
  /** What was decided last: down (side 0) or up (1), and how far that moved the averaged y or count. */
  readonly branch?: { facility?: number; area?: number; side: number; change: number };
}

/** A choice of facilities, with the multipliers and capacity prices that led to it. */
export interface OpenSet {
  readonly open: Uint8Array;
  readonly u: Float64Array;
  readonly price: Float64Array;
}

export interface OpenSetSink {
  /** A relaxation, just evaluated at u, whose choice may be good. */
  suggest(relaxation: Relaxation, u: Float64Array): void;
  /** A choice that the tree is done with: whatever plan it allows is now for the sink to find or rule out. */
  settle(set: OpenSet, bound: number): void;
}

const EFFORT: Effort = { iterations: 40, step: 0.3, patience: 3, freshness: 0.07, pricing: 100 };
const AFTER_PLANT: Effort = { iterations: 40, step: 0.5, patience: 2, freshness: 0.2, pricing: 20 };
const LEAST_STEP = 0.005;
const STEP_BACK = 6;
const MOST_ROUNDS = 5;

/** Branches on which facilities open (after Görtz and Klose 2012) and, given `areas`, on how many open in each. */
export class FacilityTree extends Tree<FacilityNode> {
  /** How far branching on areas has raised the mean bound of the leaves. The lowest follows only later. */
  headway = 0;
  private readonly pseudocosts: Pseudocosts;
  private readonly plants: number[];
  private step = EFFORT.step;

  constructor(
    private readonly volume: Volume,
    root: { u: Float64Array; bound: number },
    private readonly sink: OpenSetSink,
    best: Incumbent,
    context: Context,
    plunge?: number,
    private readonly areas?: Areas,
  ) {
    super(best, context.meter, plunge);
    this.pseudocosts = new Pseudocosts(best.network, (context.heuristicWeight ?? 1) > 1 ? context.random : undefined);
    this.plants = leadingPlants(best.network);
    this.add({ ...root, status: best.network.status, limits: [], weight: 1, bytes: 0 });
  }

  /** The node that is next, if it limits any count. */
  get lead(): Counted | undefined {
    return this.next?.limits.length ? this.next : undefined;
  }

  /** Whether the node that is next was made by deciding one of a few plants, or has such left to decide. */
  get amongPlants(): boolean {
    const { next, plants } = this;
    return next !== undefined && plants.some((i) => next.status[i] === FREE || next.branch?.facility === i);
  }

  /** A decision on one of a few plants moves all the multipliers, so it gets a guess at them and a longer ascent. */
  private ascend({ bound, branch }: FacilityNode, u: Float64Array): number {
    const { best, volume } = this;
    if (!this.plants.includes(branch?.facility ?? -1)) {
      const reached = volume.ascend(u, { ...EFFORT, step: this.step }, best.cutoff, best.target(bound));
      // The prices of rules can make L so sharp that the usual first step only wastes iterations.
      if (hasRules(best.network))
        this.step = Math.min(EFFORT.step, Math.max(LEAST_STEP, Math.sqrt(this.step * STEP_BACK * volume.step)));
      return reached;
    }
    followPlants(volume.relaxation, u);
    let reached = volume.ascend(u, AFTER_PLANT, best.cutoff, Math.min(1.002 * best.cost, 1.05 * bound));
    for (
      let round = 0, gain = Infinity;
      round < MOST_ROUNDS && gain > 0.2 * (best.cutoff - reached) && reached < best.cutoff;
      round++
    ) {
      const effort = { ...EFFORT, step: Math.max(EFFORT.step, volume.step) };
      gain = volume.ascend(u, effort, best.cutoff, best.target(Math.max(bound, reached))) - reached;
      reached += gain;
    }
    return reached;
  }

  protected explore(node: FacilityNode): FacilityNode | undefined {
    const { best, volume } = this;
    const { relaxation } = volume;
    const status = node.status.slice();
    if (!propagate(best.network, status)) return;
    const u = node.u.slice();
    relaxation.status = status;
    relaxation.cover.limitCounts(node.limits);
    relaxation.cover.assumeCostUpTo(best.cost);
    const bound = Math.max(node.bound, this.ascend(node, u));
    this.learn(node, Math.max(0, Math.min(bound, best.cost) - node.bound));
    if (this.prunes(bound) || refutes(relaxation, u, best)) return;

    relaxation.revisit(u);
    fixFacilities(relaxation, this.prunes);
    if (!propagate(best.network, status)) return;
    if (!status.includes(FREE)) {
      this.sink.settle({ open: forcedOpen(status), u, price: relaxation.price }, bound);
      return;
    }
    this.sink.suggest(relaxation, u);
    const bytes = u.byteLength + status.length + 500;
    const [next, other] = this.children({ status, limits: node.limits, u, bound, weight: node.weight / 2, bytes });
    this.frontier.push(other);
    return next;
  }

  private learn({ branch, weight }: FacilityNode, gain: number): void {
    if (!branch) return;
    const { facility, area, side, change } = branch;
    const rate = gain / Math.max(0.05, change);
    if (facility !== undefined) this.pseudocosts.learn(facility, side, rate);
    if (area === undefined) return;
    this.areas?.learn(area, side, rate);
    this.headway += weight * gain;
  }

  /** The two sides of the most promising branching, the likelier first. */
  private children(node: FacilityNode): FacilityNode[] {
    const { areas, pseudocosts } = this;
    const { meanOpen } = this.volume;
    const facility = pseudocosts.choose(node.status, meanOpen);
    const share = meanOpen[facility];
    const split = this.plants.includes(facility) ? undefined : areas?.choose(meanOpen, this.best.cost - node.bound);
    if (areas && split && split.promise > pseudocosts.promise(facility, share)) {
      const fraction = split.count % 1;
      return (fraction > 0.5 ? [1, 0] : [0, 1]).map((side) => ({
        ...node,
        limits: areas.narrowed(node.limits, split, side),
        branch: { area: split.area, side, change: Math.abs(side - fraction) },
      }));
    }
    return (share > 0.3 ? [1, 0] : [0, 1]).map((side) => {
      const status = node.status.slice();
      status[facility] = side ? OPEN : CLOSED;
      return { ...node, status, branch: { facility, side, change: Math.abs(side - share) } };
    });
  }
}
