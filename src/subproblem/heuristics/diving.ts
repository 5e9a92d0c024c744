import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { type Means, makeWhole, packs } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import { sum, where } from '../../model/arrays.js';
import { propagate } from '../../model/constraints/ledger.js';
import { mend } from '../../model/constraints/mend.js';
import { CLOSED, FREE, forcedOpen, OPEN } from '../../model/instance.js';
import { uniform } from '../../model/network.js';
import type { Random } from '../../model/random.js';
import type { CountLimit } from '../../relaxation/counts.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { Rounding } from '../../relaxation/rounding.js';
import { type Effort, Volume } from '../../relaxation/volume.js';
import { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { descend } from './descent.js';
import { stepwise } from './steps.js';

const EFFORT: Effort = { iterations: 30, step: 0.2, patience: 3, freshness: 0.07, pricing: 100 };
/** A facility that the fractional plan opens this far is opened without more ado. */
const SURE = 0.9;
/** Each round also opens this share of the facilities in doubt. */
const PACE = 0.3;
/** A facility with less of its profit left is hardly wanted. Opening it frees no others, so the dive ends there. */
const LEAST_FRESH = 0.6;
/** After a round, this many shut facilities stay free for each that is still to be chosen. */
const SPARES = 8;
/** The margin grows after a dive that breaks a rule, and otherwise shrinks. */
const FIRST_MARGIN = 0.01;
const MOST_MARGIN = 0.1;
/** Dives within a node's count limits reach plans that no local move leads to, and so get this many times the work. */
const COUNTED_NEED = 8;

/**
 * Opens the facilities that the relaxation is surest of, raises the bound again, and so on until all are chosen.
 * Yields between rounds. Returns null if the bound reaches `cutoff` first.
 */
export function* dive(
  best: Incumbent,
  start: Float64Array,
  cutoff: number,
  { meter, random }: Means,
  limits: readonly CountLimit[] = [],
) {
  const { network } = best;
  const relaxation = new Relaxation(network, meter);
  const volume = new Volume(relaxation);
  const status = network.status.slice();
  const u = start.slice();
  relaxation.status = status;
  relaxation.cover.limitCounts(limits);
  relaxation.cover.assumeCostUpTo(best.cost);
  for (let bound = relaxation.bound(u); ; ) {
    bound = volume.ascend(u, EFFORT, cutoff, Math.max(best.target(bound), 1.002 * bound));
    if (bound >= cutoff) return null;
    const { meanOpen } = volume;
    const share = meanOpen.map((mean) => mean * (0.8 + 0.4 * random.fraction()));
    const chosen = new Rounding(relaxation, u, share).upTo(sum(meanOpen));
    const doubtful = chosen.filter(({ facility }) => meanOpen[facility] < SURE);
    const left = doubtful.slice(Math.ceil(PACE * doubtful.length));
    for (const { facility } of chosen) status[facility] = OPEN;
    const last = left.length === 0 || doubtful[0].fresh < LEAST_FRESH;
    if (last)
      return { open: mend(network, forcedOpen(status), relaxation.value, meter), u, price: relaxation.price, bound };
    for (const { facility } of left) status[facility] = FREE;
    if (!propagate(network, status)) return null;

    const { cover } = relaxation;
    const unwanted = where(status.length, (i) => status[i] === FREE && meanOpen[i] < 0.01 && !cover.open[i]);
    unwanted.sort((a, b) => cover.reducedCost(a) - cover.reducedCost(b));
    for (const i of unwanted.slice(SPARES * (left.length + 2))) status[i] = CLOSED;
    yield;
  }
}

/** A dive ends near the limit of a soft constraint, on either side. So it aims inside, by about this share of the limit. */
function withMargins(best: Incumbent, margin: number, random: Random): Incumbent {
  const { constraints } = best.network;
  if (!constraints?.soft) return best;
  const limit = constraints.limit.map((most, r) =>
    r < constraints.soft ? most * (1 - 2 * margin * random.fraction()) : most,
  );
  const tighter = new Incumbent(uniform({ ...best.network, constraints: { ...constraints, limit } }), best.tolerance);
  if (best.plan) tighter.limit = 1.01 * best.cost;
  return tighter;
}

/** Dives from the root, or within the counts of the tree's most promising node, and descends from where it lands. */
export function diving(state: State): Operator {
  const { best, network, context, root, trees } = state;
  let margin = FIRST_MARGIN;
  const turns = stepwise(function* () {
    const { u, limits } = trees.lead ?? { u: root.u, limits: [] };
    const set = yield* dive(withMargins(best, margin, context.random), u, best.cost + state.gap, context, limits);
    const split = set && tryTransport(network, set.open, set.price, context.meter);
    margin = set && !split ? Math.min(MOST_MARGIN, 1.5 * margin) : 0.7 * margin;
    if (!set) return;
    const plan = split && makeWhole(network, split, LEAST_SWEEPS, context);
    state.submit(plan);
    if (plan && packs(network)) state.entrants.push({ plan, bound: set.bound });
    yield* descend(
      network,
      set.open,
      split?.price ?? set.price,
      (better) => state.submit(better),
      () => best.cost,
      context,
    );
  });
  return {
    shares: [0.05, 2],
    delay: 1e7 + state.flowDelay,
    need: () => (best.doubtful && root.guides ? 10 : trees.lead ? COUNTED_NEED : Number(root.level && trees.choosing)),
    run: turns.run,
  };
}
