import { anneal, LEAST_SWEEPS } from '../assignment/anneal.js';
import { transport } from '../assignment/transport.js';
import { coarsen } from '../model/coarsen.js';
import { type CostedPlan, sum } from '../model/network.js';
import { Best } from './best.js';
import type { Context } from './context.js';

/** The coarse network has about this many customers for each facility that must open, and this many at least. */
const GROUPS_PER_FACILITY = 20;
const LEAST_GROUPS = 600;

/** What `Coarse` needs of the solver, which in turn uses it. */
type Stepper = { done: boolean; step(): void };

/**
 * Chooses facilities for a network of very many customers on a copy with the customers merged, where the search is
 * several times faster, and assigns the real customers to each better choice.
 */
export class Coarse {
  private assigned: CostedPlan | null = null;
  private assigning = 0;

  private constructor(
    private readonly best: Best,
    private readonly rough: Best,
    private readonly solver: Stepper,
    private readonly context: Context,
  ) {}

  /** Null if merging would not shrink the network enough. `open` is a guess at the facilities that open. */
  static of(best: Best, open: Uint8Array, context: Context, solve: (rough: Best) => Stepper): Coarse | null {
    const groupSize = Math.floor(
      (1.4 * best.network.customers) / Math.max(LEAST_GROUPS, GROUPS_PER_FACILITY * sum(open)),
    );
    const network = groupSize < 4 ? null : coarsen(best.network, groupSize, context.random, context.meter);
    const rough = network && new Best(network, 1e-3);
    return rough && new Coarse(best, rough, solve(rough), context);
  }

  get done(): boolean {
    return this.solver.done;
  }

  /** Searches for some times the work that the last assignment took, then assigns again. */
  run(): void {
    const { best, rough, solver } = this;
    const { network } = best;
    const { meter, random } = this.context;
    const end = meter.work + Math.max(4 * this.assigning, 10 * network.laneCost.length);
    while (!solver.done && meter.work < end) solver.step();
    if (!rough.plan || rough.plan === this.assigned) return;

    const before = meter.work;
    this.assigned = rough.plan;
    const free = new Float64Array(network.facilities);
    const guess = transport(rough.network, rough.plan.open, free, meter)?.price ?? free;
    const split = transport(network, rough.plan.open, guess, meter);
    if (split && split.plan.cost < best.cutoff) {
      best.offer(network.single ? anneal(network, split, LEAST_SWEEPS, random, meter) : split.plan);
    }
    this.assigning = meter.work - before;
  }
}
