import { propagate } from '../../model/constraints/ledger.js';
import { hasRules } from '../../model/derived/carry.js';
import { CLOSED, FREE, forcedOpen, OPEN } from '../../model/instance.js';
import { fixFacilities } from '../../relaxation/fixing.js';
import type { Relaxation } from '../../relaxation/relaxation.js';
import { followPlants } from '../../relaxation/start.js';
import type { Effort, Volume } from '../../relaxation/volume.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { leadingPlants, Pseudocosts } from './branching.js';
import { refutes } from './refutation.js';
import { type Node, Tree } from './tree.js';

interface FacilityNode extends Node {
  readonly status: Uint8Array;
  readonly u: Float64Array;
  /** The facility that was decided last, and how far that moved its averaged y. */
  readonly branch?: { facility: number; change: number };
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

/** Branches on which facilities open (after Görtz and Klose 2012). */
export class FacilityTree extends Tree<FacilityNode> {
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
  ) {
    super(best, context.meter, plunge);
    this.pseudocosts = new Pseudocosts(best.network, (context.heuristicWeight ?? 1) > 1 ? context.random : undefined);
    this.plants = leadingPlants(best.network);
    this.add({ ...root, status: best.network.status, bytes: 0 });
  }

  /** Whether the node that is next was made by deciding one of a few plants, or has such left to decide. */
  get amongPlants(): boolean {
    const { next, plants } = this;
    return next !== undefined && plants.some((i) => next.status[i] === FREE || next.branch?.facility === i);
  }

  /** A decision on one of a few plants moves all the multipliers, so it gets a guess at them and a longer ascent. */
  private ascend({ bound, branch }: FacilityNode, u: Float64Array): number {
    const { best, volume } = this;
    if (!branch || !this.plants.includes(branch.facility)) {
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
    relaxation.cover.assumeCostUpTo(best.cost);
    const bound = Math.max(node.bound, this.ascend(node, u));
    if (node.branch) {
      const { facility, change } = node.branch;
      this.pseudocosts.learn(
        facility,
        status[facility] === OPEN,
        change,
        Math.max(0, Math.min(bound, best.cost) - node.bound),
      );
    }
    if (this.prunes(bound) || refutes(relaxation, u, best)) return;

    relaxation.revisit(u);
    fixFacilities(relaxation, this.prunes);
    if (!propagate(best.network, status)) return;
    if (!status.includes(FREE)) {
      this.sink.settle({ open: forcedOpen(status), u, price: relaxation.price }, bound);
      return;
    }
    this.sink.suggest(relaxation, u);

    const facility = this.pseudocosts.choose(status, volume.meanOpen);
    const share = volume.meanOpen[facility];
    const child = (state: number): FacilityNode => {
      const decided = status.slice();
      decided[facility] = state;
      const branch = { facility, change: state === OPEN ? 1 - share : share };
      return { status: decided, u, bound, branch, bytes: u.byteLength + status.length + 500 };
    };
    const opens = share > 0.3;
    this.frontier.push(child(opens ? CLOSED : OPEN));
    return child(opens ? OPEN : CLOSED);
  }
}
