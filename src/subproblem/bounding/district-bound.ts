import { sum } from '../../model/arrays.js';
import { chargesLanes, withoutPlants, withPrices } from '../../model/derived/charges.js';
import { FREE } from '../../model/instance.js';
import { penaltyOf } from '../../model/lanes/lookup.js';
import { listBelow } from '../../model/lanes/subnetwork.js';
import type { Meter } from '../../model/meter.js';
import { inheritPrices, rowPricesOf } from '../../model/multipliers.js';
import { DistrictRelaxation } from '../../relaxation/districts/district-relaxation.js';
import { findDistricts } from '../../relaxation/districts/districts.js';
import type { Tell } from '../../relaxation/team/notes.js';
import { Volume } from '../../relaxation/volume.js';
import type { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { Root } from './root.js';

/** While the gap is wide, the heuristics have this much work to themselves, since it is most likely the plan's. */
const WIDE_GAP = 0.05;
const HEAD_START = 2e8;
/** A district that changes its mind turns the subgradient right round, so the average has to be a long one. */
const EFFORT = { iterations: 40, patience: 8, freshness: 0.02, pricing: 50, resumes: true };
/** For up to this many turns the ascent only gathers its average. Its share is then up to `MOST_TRUST` times the usual. */
const INCUBATION = 8;
const MOST_TRUST = 60;
/** It seldom gains more than this share of what the districts promise. */
const KEPT = 0.5;
const FIRST_STEP = 0.1;
const LEAST_STEP = 0.003;
/** The ceilings on the multipliers, as multiples of the root's: the first that leaves few enough lanes counts. */
const HEADROOM = [2.5, 1.6, 1.25];

interface Ascent {
  readonly volume: Volume<DistrictRelaxation>;
  readonly multipliers: Float64Array;
  readonly promise: number;
  step: number;
  turns: number;
}

/** A second bound at the root, from the relaxation by districts. */
export class DistrictBound {
  bound = 0;
  /** Null if there are no districts to be had. */
  private ascent?: Ascent | null;

  constructor(
    private readonly root: Root,
    private readonly best: Incumbent,
    private readonly meter: Meter,
    private readonly tell?: Tell,
  ) {}

  operator(): Operator {
    const { root, best } = this;
    const applies = best.network.capacitated && best.network.status.includes(FREE);
    let since = Infinity;
    const due = () => {
      since = Math.min(since, this.meter.work);
      return best.plan && (root.bound > (1 - WIDE_GAP) * best.cost || this.meter.work > since + HEAD_START);
    };
    return {
      shares: [0.05, 3],
      delay: 1.5e8,
      need: () => Number(applies && this.ascent !== null && root.level && due()) * this.trust(),
      run: () => this.ascend(),
    };
  }

  /** Until the ascent has begun to gain, its share goes by what the districts promise. */
  private trust(): number {
    const { ascent, best, root } = this;
    if (!ascent || ascent.turns >= INCUBATION || this.bound > root.bound + 0.1 * ascent.promise) return 1;
    return 1 + MOST_TRUST * Math.min(1, ((KEPT * ascent.promise) / (best.cost - root.bound)) ** 2 || 0);
  }

  private ascend(): void {
    const { best, root } = this;
    this.ascent ??= this.begin();
    if (!this.ascent) return;
    const { volume, multipliers, step } = this.ascent;
    const reached = volume.ascend(
      multipliers,
      { ...EFFORT, step },
      best.cutoff,
      best.target(Math.max(root.bound, this.bound)),
    );
    this.ascent.step = Math.max(LEAST_STEP, 1.3 * volume.step);
    this.ascent.turns++;
    this.bound = Math.max(this.bound, reached);
  }

  private begin(): Ascent | null {
    const { root, best, meter } = this;
    const { network } = best;
    const duals = root.localDuals;
    const own = duals.u.subarray(0, network.customers);
    const usual = (0.1 * sum(own)) / sum(network.demand);
    for (const headroom of HEADROOM) {
      const ceiling = own.map((u, j) => {
        const penalty = chargesLanes(network) ? Infinity : penaltyOf(network, j);
        return Math.min(penalty, u + (headroom - 1) * (Math.abs(u) + usual * network.demand[j]));
      });
      // A facility may take a lane at any cost to reach its minimum load.
      const listed = listBelow(network, network.minLoad ? ceiling.map(() => Infinity) : ceiling, meter);
      if (!listed) continue;
      const multipliers = inheritPrices(listed, own, duals.u);
      const prices = multipliers.subarray(own.length);
      const charged = withoutPlants(
        withPrices(listed, rowPricesOf(listed, multipliers), meter),
        listed.status,
        duals.intake,
        meter,
      );
      const districts = findDistricts(charged, { ...duals, u: own, ceiling }, meter);
      if (!districts) continue;
      const volume = new Volume(new DistrictRelaxation(listed, districts, ceiling, meter, this.tell));
      const start = Float64Array.from([...own, ...districts.premium, ...prices]);
      return { volume, multipliers: start, promise: districts.promise, step: FIRST_STEP, turns: 0 };
    }
    return null;
  }
}
