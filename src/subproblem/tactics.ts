import type { CostedPlan } from '../model/network.js';
import { P } from '../model/tune.js';
import { Anchor } from '../relaxation/anchor.js';
import type { Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Coarse } from './coarse.js';
import type { Context } from './context.js';
import { type Duals, dualsAt } from './duals.js';
import { Elites } from './elites.js';
import { FacilityTree } from './facility-tree.js';
import { OpenSets } from './open-sets.js';
import { polish } from './polish.js';
import { Luck, Portfolio } from './portfolio.js';
import { Regions } from './region.js';
import { relocateRegion } from './region-search.js';

/** A tree's turn. */
const SLICE = 2e5;

/** Everything after the root: two trees that bound, and the heuristics that share the work with them. */
export class Tactics {
  private readonly duals: Duals;
  private readonly sets: OpenSets;
  private readonly tree: FacilityTree;
  private readonly elites: Elites;
  private readonly portfolio: Portfolio;
  private readonly relocation = new Luck(P.l0 ?? 0.3, P.l1 ?? 0.1, P.l2 ?? 8);
  private readonly reassignment = new Luck(1, P.e1 ?? 0.4, 1);
  private readonly polishing = new Luck(0.05, 0.01, 0.2);
  private regions?: Regions;

  constructor(
    volume: Volume,
    root: { u: Float64Array; bound: number },
    coarse: Coarse | null,
    private readonly best: Best,
    private readonly context: Context,
  ) {
    this.duals = dualsAt(volume.relaxation, root.u);
    if (!P.noanchor) volume.relaxation.anchor = new Anchor(best.network, this.duals.u, this.duals.value);
    this.sets = new OpenSets(best, context, P.share ?? 0.15);
    this.tree = new FacilityTree(volume, root, this.sets, best, context.meter);
    this.elites = new Elites(best, this.duals, context);
    const { tree, sets, elites } = this;
    const { lanes } = sets;
    this.portfolio = new Portfolio(
      [
        { share: () => (coarse && !coarse.done ? (P.sCo ?? 4) : 0), run: () => coarse?.run() },
        { share: () => (tree.done ? 0 : 1), run: () => tree.run(SLICE) },
        { share: () => (lanes.done ? 0 : lanes.bound > tree.bound ? 0.03 : tree.done ? (P.sLane2 ?? 2) : (P.sLane ?? 0.2)), run: () => lanes.run(SLICE) },
        { share: () => (sets.nextBound < best.cutoff ? (P.sSets ?? 1.5) * Math.max(0.2, this.assignmentShare) : 0), run: () => this.annealNextSet() },
        { share: () => (elites.hopeful ? (P.sElite ?? 2) * this.assignmentShare * this.reassignment.share : 0), run: () => this.reassignment.record(elites.improve() > 0.002 * (best.cost - this.bound)) },
        { share: () => (best.plan && (tree.nodes > 10 || tree.work > 1e7) && !tree.done ? this.relocation.share * Math.min(P.big ?? 6, Math.max(1, tree.work / tree.nodes / 1e6)) : 0), run: () => this.relocate() },
        { share: () => (P.pol ?? 1) * this.polishing.share * (best.network.single && tree.nodes + lanes.nodes > 20 ? 1 : 0), run: () => this.polishing.record(polish(best, this.duals.price, context)) },
      ],
      context.meter,
    );
    (globalThis as any).DBG = () => `nodes ${tree.nodes}+${lanes.nodes} work ${this.portfolio.spent.map((a) => (a / 1e6) | 0)} as ${this.assignmentShare.toFixed(2)}`;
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

  /** The part of the gap that lies in the best plan's assignment, not in its choice of facilities. */
  private get assignmentShare(): number {
    const { best } = this;
    return best.plan ? Math.min(1, Math.max(0.02, this.elites.room / (best.cost - this.bound))) : 1;
  }

  private annealNextSet(): void {
    const { plan, bound } = this.sets.annealNext(this.sweeps * Math.min(1, 2 * this.assignmentShare));
    if (plan) this.elites.add(plan, bound);
  }

  /** Annealing runs grow with the search, so that an easy instance is never kept waiting for a long one. */
  private get sweeps(): number {
    return Math.min(P.sweeps ?? 150, (this.tree.work + this.sets.lanes.work) / ((P.ramp ?? 400) * this.best.network.customers));
  }

  private relocate(): void {
    const { best, duals, context } = this;
    const plan = best.plan as CostedPlan;
    if (this.regions?.plan !== plan) this.regions = new Regions(best.network, plan, duals, context);
    const size = this.regions.randomSize(P.size1 ?? 10);
    relocateRegion(this.regions, size, Math.min(1, 2 * this.assignmentShare), best, context);
    this.relocation.record(plan.cost - (best.plan as CostedPlan).cost > 0.002 * (plan.cost - this.bound));
  }
}
