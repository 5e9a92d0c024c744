import { type CostedPlan, sum } from '../model/network.js';
import { Best } from './best.js';
import type { Context } from './context.js';
import type { Duals } from './duals.js';
import { Regions } from './region.js';
import { reassignRegion } from './region-search.js';

const MOST_ELITES = 30;

interface Elite {
  readonly own: Best;
  /** Of its choice of facilities. */
  readonly bound: number;
  /** Grows by one each time that all of it has been reassigned in vain. */
  effort: number;
  regions?: Regions;
}

/**
 * Good single-source plans on different facilities, raced against each other. One annealing run says little about a
 * choice of facilities, since tight ones improve slowly; so the plan with the most to hope for is improved next.
 */
export class Elites {
  private elites: Elite[] = [];

  constructor(
    private readonly best: Best,
    private readonly duals: Duals,
    private readonly context: Context,
  ) {}

  add(plan: CostedPlan, bound: number): void {
    const own = new Best(this.best.network, 0, (better) => this.best.offer(better));
    own.adopt(plan);
    this.elites.push({ own, bound, effort: 1 });
  }

  has(plan: CostedPlan): boolean {
    return this.elites.some(({ own }) => own.cost <= plan.cost);
  }

  /** How much better assignments alone could make the best plan, at most. */
  get room(): number {
    return this.elites.reduce((most, { own, bound }) => (this.leads(own) ? own.cost - bound : most), 0);
  }

  get hopeful(): boolean {
    return this.elites.some(({ bound }) => bound < this.best.cutoff);
  }

  private leads(own: Best): boolean {
    return own.cost <= (this.best.plan?.cost ?? Infinity);
  }

  /** Returns how much the plan that it worked on gained. */
  improve(): number {
    const { best, context } = this;
    this.elites = this.elites
      .filter(({ own, bound }) => bound < best.cutoff || this.leads(own))
      .sort((a, b) => hope(a) - hope(b))
      .slice(0, MOST_ELITES);
    const elite = this.elites[0];
    const plan = elite.own.plan as CostedPlan;
    if (elite.regions?.plan !== plan) elite.regions = new Regions(best.network, plan, this.duals, context);
    const size = elite.regions.randomSize(14);
    if (!reassignRegion(elite.regions, size, elite.own, context)) elite.effort += Math.min(1, size / sum(plan.open));
    return plan.cost - elite.own.cost;
  }
}

function hope({ own, bound, effort }: Elite): number {
  return own.cost - (0.5 * (own.cost - bound)) / effort ** 0.5;
}
