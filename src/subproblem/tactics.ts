import type { CostedPlan } from '../model/network.js';
import type { Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Coarse } from './coarse.js';
import type { Context } from './context.js';
import { type Duals, dualsAt } from './duals.js';
import { Elites } from './elites.js';
import { FacilityTree } from './facility-tree.js';
import { OpenSets } from './open-sets.js';
import { polish } from './polish.js';
import { Luck, Portfolio, type Tactic } from './portfolio.js';
import { Regions } from './region.js';
import { relocateRegion } from './region-search.js';

/** The work of a tree's turn. */
const TURN = 2e5;
const MOST_SWEEPS = 150;
/** A gain below this share of the gap is no success. */
const WORTHWHILE = 0.002;

/** Everything after the root: two trees that bound, and the heuristics that share the work with them. */
export class Tactics {
  private readonly duals: Duals;
  private readonly sets: OpenSets;
  private readonly tree: FacilityTree;
  private readonly elites: Elites;
  private readonly portfolio: Portfolio;
  private regions?: Regions;

  constructor(
    volume: Volume,
    root: { u: Float64Array; bound: number },
    coarse: Coarse | null,
    private readonly best: Best,
    private readonly context: Context,
  ) {
    this.duals = dualsAt(volume.relaxation, root.u);
    this.sets = new OpenSets(best, context, 0.15);
    this.tree = new FacilityTree(volume, root, this.sets, best, context);
    this.elites = new Elites(best, this.duals, context);
    const heuristics = [
      this.annealing(),
      this.reassigning(),
      this.relocating(),
      this.packing(),
      { share: () => (coarse && !coarse.done ? 4 : 0), run: () => coarse?.run() },
    ].map(({ share, run }) => ({ share: () => (context.zeal ?? 1) * share(), run }));
    this.portfolio = new Portfolio([...this.trees(), ...heuristics], context.meter);
  }

  get done(): boolean {
    return this.tree.done && this.sets.lanes.done;
  }

  get bound(): number {
    return Math.min(this.tree.bound, this.sets.bound);
  }

  step(): void {
    const { best, elites, duals } = this;
    if (best.network.single && best.plan && !elites.has(best.plan)) {
      elites.add(best.plan, this.sets.assess({ ...duals, open: best.plan.open }).bound);
    }
    this.portfolio.step();
  }

  /** The lane tree matters only while it holds the bound back. */
  private trees(): Tactic[] {
    const { tree } = this;
    const { lanes } = this.sets;
    const laneShare = () => (tree.done ? 2 : lanes.bound <= tree.bound ? 0.2 : 0.03);
    return [
      { share: () => (tree.done ? 0 : 1), run: () => tree.run(TURN) },
      { share: () => (lanes.done ? 0 : laneShare()), run: () => lanes.run(TURN) },
    ];
  }

  /** Runs grow with the search, so that an easy instance is never kept waiting for a long one. */
  private annealing(): Tactic {
    const { sets, tree, best } = this;
    return {
      share: () => (sets.nextBound < best.cutoff ? 1.5 * Math.max(0.2, this.assignmentShare) : 0),
      run: () => {
        const sweeps = Math.min(MOST_SWEEPS, (tree.work + sets.lanes.work) / (400 * best.network.customers));
        const { plan, bound } = sets.annealNext(sweeps * Math.min(1, 2 * this.assignmentShare));
        if (plan) this.elites.add(plan, bound);
      },
    };
  }

  private reassigning(): Tactic {
    const luck = new Luck(1, 0.4, 1);
    return {
      share: () => (this.elites.hopeful ? 2 * this.assignmentShare * luck.share : 0),
      run: () => luck.record(this.elites.improve() > WORTHWHILE * this.gap),
    };
  }

  /** Waits until the tree has shown itself not to be trivial, and gets more where its nodes are slow. */
  private relocating(): Tactic {
    const { tree, best, context } = this;
    const luck = new Luck(0.3, 0.1, 8);
    const wanted = () => best.plan && !tree.done && (tree.nodes > 10 || tree.work > 1e7);
    return {
      share: () => (wanted() ? luck.share * Math.min(6, Math.max(1, tree.work / tree.nodes / 1e6)) : 0),
      run: () => {
        const plan = best.plan as CostedPlan;
        if (this.regions?.plan !== plan) this.regions = new Regions(best.network, plan, this.duals, context);
        relocateRegion(this.regions, Math.min(1, 2 * this.assignmentShare), best, context);
        luck.record(plan.cost - (best.plan as CostedPlan).cost > WORTHWHILE * this.gap);
      },
    };
  }

  private packing(): Tactic {
    const luck = new Luck(0.05, 0.01, 0.2);
    const { best, tree } = this;
    return {
      share: () => (best.network.single && tree.nodes + this.sets.lanes.nodes > 20 ? luck.share : 0),
      run: () => luck.record(polish(best, this.duals.price, this.context)),
    };
  }

  private get gap(): number {
    return this.best.cost - this.bound;
  }

  /** The part of the gap that lies in the best plan's assignment, not in its choice of facilities. */
  private get assignmentShare(): number {
    return this.best.plan && this.gap > 0 ? Math.min(1, Math.max(0.02, this.elites.room / this.gap)) : 1;
  }
}
