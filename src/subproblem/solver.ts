import { anneal } from '../assignment/anneal.js';
import { greedy } from '../assignment/greedy.js';
import { pricesOfOpen } from '../assignment/shortlist.js';
import { transport } from '../assignment/transport.js';
import { FREE } from '../model/instance.js';
import { type Network, sum } from '../model/network.js';
import { pick } from '../model/part.js';
import { P } from '../model/tune.js';
import { Relaxation, startingMultipliers } from '../relaxation/relaxation.js';
import { Volume } from '../relaxation/volume.js';
import { Best } from './best.js';
import { boundary } from './boundary.js';
import type { Context } from './context.js';
import { type Duals, dualsAt } from './duals.js';
import { planByGlpk } from './glpk-plan.js';
import { Regions } from './region.js';
import { Scope } from './scope.js';
import { Tree } from './tree.js';

export class Solver {
  done = false;
  bound = 0;
  readonly u: Float64Array;
  private readonly scope: Scope;
  private readonly steps: Iterator<void>;
  private readonly network: Network;
  private regions?: Regions;
  private size = [P.size0 ?? 6, P.size1 ?? 4];
  log: number[] = [0, 0, 0, 0];
  tree?: Tree;

  constructor(
    readonly best: Best,
    private readonly context: Context,
    private readonly warm?: Float64Array,
  ) {
    this.network = best.network;
    this.scope = new Scope(best.network);
    this.u = warm ?? startingMultipliers(best.network);
    this.steps = this.search();
  }

  step(): void {
    this.done ||= this.steps.next().done === true;
  }

  private *search(): Generator<void> {
    const { network, best, context, u } = this;
    const { meter } = context;
    if (u.includes(Infinity)) {
      this.bound = best.cost;
      return;
    }
    const relaxation = new Relaxation(network, meter);
    const volume = new Volume(relaxation);
    let bound = relaxation.bound(u);
    const closed = () => {
      this.bound = Math.min(best.cost, Math.max(this.bound, best.roundUp(bound)));
      return bound >= best.cutoff;
    };
    const cover = () => Uint8Array.from(relaxation.cover.open, Math.round);
    if (bound < Infinity && !this.warm) {
      best.offer(greedy(network, cover(), relaxation.price, meter));
      closed();
      yield;
      this.polish(relaxation.price);
    }
    let step = this.warm ? 0.2 : 0.5;
    for (let round = 0; round < 6 && !closed(); round++) {
      const before = bound;
      const scale = Math.abs(bound) || best.cost;
      const target = Math.min(bound + 0.02 * scale, best.cost + 0.002 * scale);
      bound = volume.ascend(u, { iterations: 50, step, patience: 5, freshness: round < 2 ? 0.1 : 0.05, pricing: 13 }, best.cutoff, target, () => {});
      step = Math.min(0.5, Math.max(0.02, 2 * volume.step));
      if (closed()) return;
      const settled = bound - before < 0.05 * (Math.min(best.cost - bound, 0.01 * scale));
      if (!this.warm || settled || round === 5) {
        relaxation.bound(u);
        this.round(cover(), relaxation);
      }
      yield;
      if (settled) break;
    }
    if (closed()) return;
    const duals = dualsAt(relaxation, u);
    this.polish(duals.price);
    const tree = new Tree(this.scope, u, bound, best, context);
    this.tree = tree;
    (globalThis as any).DBG = () => `nodes ${tree.nodes} regions ${this.log} size ${this.size.map((x) => x.toFixed(1))} work ${(meter.work / 1e6) | 0}`;
    let treeWork = 0;
    let regionWork = 0;
    while (!tree.done) {
      const before = meter.work;
      const share = network.single ? (P.rshare ?? 2) : 0.2;
      if (!best.plan || regionWork + (P.head ?? 3e7) > share * treeWork || sum(best.plan.open) < 3) {
        tree.run(1e6);
        treeWork += meter.work - before;
      } else {
        this.improveRegion(duals);
        regionWork += meter.work - before;
      }
      this.bound = Math.max(this.bound, tree.bound);
      yield;
    }
    this.bound = tree.bound;
  }

  private round(open: Uint8Array, relaxation: Relaxation): void {
    const { network, best } = this;
    const { meter, random } = this.context;
    for (let extra = 0; extra < 4; extra++) {
      const split = transport(network, open, relaxation.price, meter);
      if (split && !best.wants(split.plan.cost)) return;
      const plan = split && (network.single ? anneal(network, split, 100, random, meter) : split.plan);
      if (plan) return void best.offer(plan);
      const shut = [...open.keys()].filter((i) => !open[i] && network.status[i] === FREE && network.capacity[i] > 0);
      if (shut.length === 0) break;
      open = open.slice();
      open[shut.reduce((a, b) => (relaxation.value[a] <= relaxation.value[b] ? a : b))] = 1;
    }
    best.offer(greedy(network, open, relaxation.price, meter));
  }

  private polish(price: Float64Array): void {
    const { network, best, context } = this;
    if (!best.plan) return;
    const scope =
      network.laneCost.length <= 40
        ? this.scope
        : this.scope.narrow(boundary(network, best.plan, pricesOfOpen(best.plan.open, price), 15, context), context.meter);
    const plan = scope && planByGlpk(scope.network, 0.25, context).plan;
    if (plan) best.offer(scope.lift(plan));
  }

  private improveRegion(duals: Duals): void {
    const { network, best, context } = this;
    if (!best.plan) return;
    if (this.regions?.plan !== best.plan) this.regions = new Regions(network, best.plan, duals, context);
    const kind = !network.single || context.random.fraction() < (P.kind ?? 0.5) ? 1 : 0;
    const size = Math.round(this.size[kind]);
    const scope = this.scope.narrow(this.regions.draw(size, kind ? Math.ceil((P.cand ?? 1) * size) + 2 : 0), context.meter);
    if (!scope) return;
    const { offset } = scope.network;
    const local = new Best(scope.network, 1e-6, best.cost, (plan) => best.offer(scope.lift(plan)));
    const tree = new Tree(new Scope(scope.network), pick(duals.u, scope.network.customerOrigin), best.cost - (P.rgap ?? 0.01) * (best.cost - offset), local, context, P.dfs !== 0);
    tree.run(P.rwork ?? 5e6);
    this.size[kind] = Math.max(2, Math.min(sum(best.plan.open), this.size[kind] * (tree.done ? 1.03 : (P.rshrink ?? 0.92))));
    this.log[2 * kind]++;
    if (local.plan) this.log[2 * kind + 1]++;
  }
}
