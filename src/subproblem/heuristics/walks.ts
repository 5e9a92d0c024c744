import { Flips } from '../../location/flips.js';
import { type RankedLanes, rankLanes } from '../../location/ranked-lanes.js';
import { tabuWalk } from '../../location/tabu.js';
import { Weighting } from '../../location/weighting.js';
import { sum, where } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { FREE, forcedOpen, OPEN } from '../../model/instance.js';
import { laneCount } from '../../model/lanes/lookup.js';
import type { CostedPlan, ListedNetwork } from '../../model/network.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';

const MOST_LANES = 3e6;
const TURN = 2e6;
/** Of a tabu walk, in moves. */
const PATIENCE = 100;
/** The shortest run of row weighting. */
const WORK_PER_LANE = 300;

const ranked = new WeakMap<ListedNetwork, RankedLanes>();

/** The walks need a short list of lanes, and neither capacities nor rules. */
function walkable({ network, trees }: State): boolean {
  return (
    !network.capacitated &&
    !hasRules(network) &&
    !network.geometry &&
    laneCount(network) <= MOST_LANES &&
    trees.choosing
  );
}

/** A start at `open`, where an uncovered customer costs `extra` more than its dearest lane. */
function flipsAt({ network, context }: State, open: Uint8Array, extra: number): Flips {
  const listed = network as ListedNetwork;
  const lanes = ranked.get(listed) ?? rankLanes(listed, context.meter);
  ranked.set(listed, lanes);
  const fallback = network.demand.map((_, j) => lanes.cost[lanes.start[j + 1] - 1] + extra);
  const flips = new Flips(network, lanes, fallback);
  context.meter.spend(lanes.cost.length);
  flips.moveTo(open);
  return flips;
}

/** Tabu search from the incumbent, of which a random share is closed first. */
export function tabu(state: State): Operator {
  const { network, best, context } = state;
  const { random, meter } = context;
  let flips: Flips | undefined;
  return {
    shares: [0.25, 2],
    delay: 3e6 + 20 * laneCount(network),
    need: () => Number(walkable(state) && best.plan !== null),
    run() {
      const { open, cost } = best.plan as CostedPlan;
      flips ??= flipsAt(state, open, (2 * cost) / sum(open));
      for (const end = meter.work + TURN; meter.work < end; ) {
        const share = random.fraction() ** 2;
        const start = (best.plan as CostedPlan).open.map((isOpen, i) =>
          network.status[i] === FREE && random.fraction() < share ? 0 : isOpen,
        );
        const newcomer = random.below(start.length);
        if (network.status[newcomer] === FREE) start[newcomer] = 1;
        flips.moveTo(start);
        tabuWalk(network, flips, PATIENCE, best, random, meter);
      }
    },
  };
}

/** Row weighting, started afresh after runs whose lengths follow Luby's sequence. */
export function weighting(state: State): Operator {
  const { network, best, context } = state;
  const { random, meter } = context;
  let walk: Weighting | undefined;
  let left = 0;
  let runs = 0;
  let sparse = true;
  return {
    shares: [0.25, 2],
    delay: 3e6 + 20 * laneCount(network),
    need: () => Number(walkable(state) && sparse),
    run() {
      for (const end = meter.work + TURN; meter.work < end && sparse; ) {
        if (!walk || left <= 0) {
          const step = (best.plan?.cost ?? best.cost) / network.customers;
          const fresh = runs % 2 === 1 || !best.plan;
          const flips = flipsAt(state, fresh ? forcedOpen(network.status) : (best.plan as CostedPlan).open, step);
          // With a lane to most facilities, or to one that is open anyway, no customer is hard to reach.
          const { start, facility } = flips.lanes;
          const hard = (j: number) =>
            start[j + 1] - start[j] < network.facilities / 2 && network.status[facility[start[j + 1] - 1]] !== OPEN;
          sparse = where(network.customers, hard).length > 0.5 * network.customers;
          walk = new Weighting(network, flips, step, random);
          runs++;
          left = WORK_PER_LANE * facility.length * luby(runs);
        }
        const work = Math.min(left, TURN);
        if (sparse) walk.walk(work, best, meter);
        left -= work;
      }
    },
  };
}

/** 1, 1, 2, 1, 1, 2, 4, 1, … */
function luby(k: number): number {
  const power = 2 ** Math.floor(Math.log2(k + 1));
  return power === k + 1 ? power / 2 : luby(k - power + 1);
}
