import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { makeWhole } from '../../assignment/assign.js';
import { greedy } from '../../assignment/greedy.js';
import { bestScores } from '../../assignment/shortlist.js';
import { tryTransport } from '../../assignment/transport.js';
import { sum } from '../../model/arrays.js';
import { chargesLanes, withPrices } from '../../model/derived/charges.js';
import { type Coarse, coarsen } from '../../model/derived/coarsen.js';
import { FREE, statusOf } from '../../model/instance.js';
import { laneCount, penaltyOf } from '../../model/lanes/lookup.js';
import { onlyReachMatters } from '../../model/lanes/reach.js';
import { rowPricesOf, withSidePrices } from '../../model/multipliers.js';
import { type CostedPlan, uniform } from '../../model/network.js';
import type { Root } from '../bounding/root.js';
import { Incumbent } from '../incumbent.js';
import type { Solving } from '../solving.js';
import type { State } from '../state.js';

/** The coarse network has about this many customers for each open facility, or an eighth of all within these bounds. */
const GROUPS_PER_FACILITY = 15;
const FEW_GROUPS = 400;
const MANY_GROUPS = 2000;
/** Merging pays when it shrinks the network by this factor. */
const LEAST_SHRINKAGE = 3;
const LEAST_LANES = 100_000;
/** Once the coarse root is steady, the coarse search goes on for this share of the work that it has had. */
const AFTERMATH = 1.2;
/** It ends sooner at this gap, which is about what merging blurs. */
const CLOSE = 0.01;
/** Up to this many customers, a choice of facilities gets a flow of its own; beyond, a greedy assignment. */
const MOST_FOR_FLOW = 20_000;

/** A coarse plan is assigned once it is this much cheaper than the last; sooner than its turn, for a large gain. */
const SMALL_GAIN = 0.003;
const LARGE_GAIN = 0.2;
const LEAST_OPEN = 0.05;

/**
 * Starts the search of a network with very many customers to a facility on a copy in which like customers are merged.
 * There the ascent and the flows are several times faster. Its choices of facilities become plans, and its multipliers
 * the start of the real ascent.
 */
export class Merging {
  private work = 0;
  private endsAt = Infinity;
  private assigned: CostedPlan | null = null;
  private assignAt = 0;
  private lifted = false;

  private constructor(
    private readonly state: State,
    private readonly coarse: Coarse,
    private readonly rough: Incumbent,
    private readonly solver: Solving,
  ) {}

  /** Null if there is no plan to go by, or if merging would not shrink the network enough. */
  static of(state: State): Merging | null {
    const { network, best, context } = state;
    if (!best.plan) return null;
    const least = Math.min(MANY_GROUPS, Math.max(FEW_GROUPS, network.customers / 8));
    const wanted = Math.max(least, GROUPS_PER_FACILITY * sum(best.plan.open));
    if (
      network.customers < LEAST_SHRINKAGE * wanted ||
      laneCount(network) < LEAST_LANES ||
      !network.status.includes(FREE)
    )
      return null;
    // A group is reached only where all its members are, which blurs all that a covering question asks.
    if (onlyReachMatters(network)) return null;
    const coarse = coarsen(network, best.plan, wanted, context.random, context.meter);
    const rough = new Incumbent(coarse.network, 1e-3);
    return new Merging(state, coarse, rough, state.solve(rough));
  }

  need(): number {
    return this.work < this.endsAt ? 1 : 0;
  }

  run(): void {
    const { state, solver, rough } = this;
    const { meter } = state.context;
    const before = meter.work;
    solver.step();
    this.work += meter.work - before;
    const { root } = solver;
    // The thread that raises a team's bound leaves the rest of the coarse search to the others.
    const enough = state.context.tell ? root?.guides : solver.bound > (1 - CLOSE) * rough.cost;
    if (solver.done || (root?.steady && enough)) this.endsAt = 0;
    else if (root?.steady) this.endsAt = Math.min(this.endsAt, (1 + AFTERMATH) * this.work);
    const last = this.need() === 0;
    const gain = 1 - rough.cost / (this.assigned?.cost ?? 0.95 * state.best.cost);
    const early = this.work >= this.assignAt ? gain > SMALL_GAIN : gain > LARGE_GAIN;
    if (rough.plan && rough.plan !== this.assigned && (last || early)) this.assign();
    const due = last || (root?.guides && !this.lifted);
    if (!root || !due || root.bound === Infinity) return;
    this.lifted = true;
    state.root.resumeFrom(this.lift(root));
  }

  private assign(): void {
    const { network, context } = this.state;
    const { meter } = context;
    const before = meter.work;
    const { open } = this.rough.plan as CostedPlan;
    this.assigned = this.rough.plan;
    const guess = this.solver.root?.volume.relaxation.price ?? new Float64Array(network.facilities);
    const rough = tryTransport(this.coarse.network, open, guess, meter);
    const price = rough?.price ?? guess;
    const split =
      network.customers <= MOST_FOR_FLOW || !network.capacitated ? tryTransport(network, open, price, meter) : null;
    const chosen = uniform({ ...network, status: statusOf(open) });
    const rates = price.map((rate, i) => (rate < Infinity ? Math.max(0, rate) + (rough?.intake?.[i] ?? 0) : 0));
    this.state.submit(
      (split && makeWhole(network, split, LEAST_SWEEPS, context)) ??
        greedy(chosen, open, rates, meter) ??
        greedy(network, open, rates, meter),
    );
    this.assignAt = this.work + 3 * (meter.work - before);
  }

  /**
   * A customer pays for its best lane in the fractional plan at the capacity prices, and its share of what its group
   * pays beyond that.
   */
  private lift({ u, volume }: Root): Float64Array {
    const { network: coarse, groupOf } = this.coarse;
    const { network, context } = this.state;
    const { relaxation, meanOpen } = volume;
    relaxation.revisit(u);
    const price = relaxation.price.map((rate, i) =>
      meanOpen[i] > LEAST_OPEN ? rate + (relaxation.intake?.[i] ?? 0) : Infinity,
    );
    const prices = u.subarray(coarse.customers);
    const [rough, fine] = [coarse, network].map((each) =>
      bestScores(withPrices(each, rowPricesOf(coarse, u), context.meter), price, context.meter),
    );
    // A rate for each customer need not follow its demand.
    const shareOf = (j: number, g: number) => (network.geometry?.rate[j] ?? 0) / (coarse.geometry?.rate[g] ?? 1);
    const own = network.demand.map((units, j) => {
      const g = groupOf[j];
      const share = shareOf(j, g) || units / coarse.demand[g];
      const plain = share * u[g];
      const penalty = chargesLanes(network) ? Infinity : penaltyOf(network, j);
      const known = fine[j] < Infinity && rough[g] < Infinity;
      return Math.min(penalty, known ? Math.max(0, fine[j] + share * (u[g] - rough[g])) : plain);
    });
    return withSidePrices(network, own, prices);
  }
}
