import { sum, where } from '../arrays.js';
import { longestWithin } from '../distances.js';
import { laneLength, squaredChord } from '../geometry.js';
import { CLOSED, FREE, type Instance, OPEN } from '../instance.js';
import type { Reason } from '../reason.js';
import type { ServiceLevel } from '../rules.js';
import { greatestChoice, withStatus } from './choice.js';
import { type Choose, coversOf, mostCovered } from './covering.js';
import { NONE } from './finder.js';
import { MARGIN, type Reach, reachOf, surelyAbove, total } from './reach.js';
import { starvedGroups } from './starved.js';
import { figure, lengthInWords, percent, roundedTowards, sites } from './words.js';

/** No plan serves more than `most` from within the distance. */
interface Ceiling {
  readonly most: number;
  /** Completes "within 300 km of". */
  readonly of: string;
  readonly cure: string;
}

/** The levels that too little demand can meet. They share the work, and where there are too many, the first have it. */
export function serviceReasons(instance: Instance, stepWork: number): Reason[] {
  const demand = sum(instance.demand);
  const size = instance.geometry ? 50 * instance.demand.length : instance.laneFacility.length;
  const levels = (instance.rules?.serviceLevels ?? []).filter(({ share }) => share * demand > 0);
  const tried = levels.slice(0, Math.ceil(stepWork / (size + 1)));
  return tried.flatMap((level) => {
    const work = stepWork / tried.length;
    const wanted = level.share * demand;
    for (const ceiling of ceilings(reachOf(narrowed(instance, level.within), work), wanted, work)) {
      if (surelyAbove(wanted, ceiling.most)) return [inWords(instance, level, demand, ceiling)];
    }
    return [];
  });
}

function inWords(instance: Instance, { within, share }: ServiceLevel, demand: number, ceiling: Ceiling): Reason {
  const most = roundedTowards((100 * ceiling.most) / demand, 100 * share);
  const message =
    `At most ${most} % of demand can be within ${lengthInWords(instance, within)} of ${ceiling.of}, but the service ` +
    `level asks for ${percent(share)}. Lower its share, raise its distance, or ${ceiling.cure}.`;
  return { code: 'service-level', message };
}

/** The instance with its lanes no longer than `within`. Where they are measured, a rounding longer. */
function narrowed(instance: Instance, within: number): Instance {
  const longest = longestWithin(instance, within);
  if (instance.geometry) {
    const { radius, squaredReach } = instance.geometry;
    const chord = radius === 0 ? longest : 2 * Math.sin(Math.min(Math.PI, longest / radius) / 2);
    const geometry = { ...instance.geometry, squaredReach: Math.min(squaredReach, chord * chord * (1 + 1e-12)) };
    return { ...instance, geometry };
  }
  const { distances } = instance;
  const laneStart = new Int32Array(instance.laneStart.length);
  const kept = new Int32Array(instance.laneFacility.length);
  let count = 0;
  for (let j = 0; distances && j + 1 < laneStart.length; j++) {
    for (let lane = instance.laneStart[j]; lane < instance.laneStart[j + 1]; lane++) {
      const i = instance.laneFacility[lane];
      const length = distances.byLane
        ? distances.byLane[lane]
        : laneLength(distances.radius, squaredChord(distances, i, j));
      if (length <= longest) kept[count++] = i;
    }
    laneStart[j + 1] = count;
  }
  // No proof reads a lane's cost.
  return { ...instance, laneStart, laneFacility: kept.subarray(0, count), laneCost: new Float64Array(0) };
}

/** The plainest and cheapest first. */
function* ceilings(reach: Reach, wanted: number, work: number): Generator<Ceiling> {
  const { instance } = reach;
  const { demand, capacity, status, sourcing } = instance;
  const finder = reach.finder();
  const near = where(demand.length, (j) => demand[j] > 0 && finder.find(j, 0) !== NONE);
  const inReach = total(demand, near);
  const largest = demand.reduce((a, b) => Math.max(a, b), 0);
  const tooSmall = (size: number) => capacity.some((limit, i) => status[i] !== CLOSED && limit < size);
  const able = sourcing === 'single' && tooSmall(largest) ? ' and is large enough' : '';
  yield { most: inReach, of: `a facility that may open${able}`, cure: 'add facilities' };

  const starved = tooSmall(inReach) ? starvedGroups(reach, near) : [];
  const short = new Set(starved.flatMap(({ customers }) => customers));
  const held = total(
    capacity,
    starved.flatMap(({ facilities }) => facilities),
  );
  const most =
    held +
    total(
      demand,
      near.filter((j) => !short.has(j)),
    );
  yield { most, of: 'a facility with room for it', cure: 'add capacity there' };

  const limits = [...byCount(instance), ...byBudget(instance)];
  const covers = limits.length > 0 && coversOf(reach, near, work / 8);
  if (!covers) return;
  for (const { choose, ...words } of limits)
    yield { most: mostCovered(covers, capacity, choose, wanted, work), ...words };
}

type Limit = Omit<Ceiling, 'most'> & { readonly choose: Choose };

function byCount(instance: Instance): Limit[] {
  const { maxOpen, status, capacity } = instance;
  const richest = greatestChoice(instance, maxOpen);
  const count = richest(capacity).facilities.length;
  if (count === status.length - withStatus(instance, CLOSED).length) return [];
  const choose: Choose = (worth, share) => {
    for (const i of richest(worth).facilities) share[i] = 1;
  };
  const grouped = instance.rules?.groups && greatestChoice(instance, Infinity)(capacity).groups.length > 0;
  if (!grouped) return [{ choose, of: sites(count), cure: 'raise maxOpen' }];
  if (count < maxOpen) return [{ choose, of: 'the facilities that the groups allow', cure: "raise a group's maxOpen" }];
  return [{ choose, of: `${sites(count)} that the groups allow`, cure: "raise maxOpen or a group's" }];
}

/** The continuous knapsack, without the facilities that the budget cannot pay for whole. */
function byBudget(instance: Instance): Limit[] {
  const { fixedCost, rules } = instance;
  const budget = rules?.budget ?? Infinity;
  const [forced, free] = [withStatus(instance, OPEN), withStatus(instance, FREE)];
  const spare = budget * MARGIN - total(fixedCost, forced);
  if (total(fixedCost, free) <= spare) return [];
  const affordable = free.filter((i) => fixedCost[i] <= spare);
  const choose: Choose = (worth, share) => {
    for (const i of forced) share[i] = 1;
    const yields = (i: number) => (fixedCost[i] === 0 ? Infinity : worth[i] / fixedCost[i]);
    let left = spare;
    for (const i of affordable.toSorted((a, b) => Math.sign(yields(b) - yields(a)) || a - b)) {
      share[i] = fixedCost[i] <= left ? 1 : left / fixedCost[i];
      left = Math.max(0, left - fixedCost[i]);
    }
  };
  return [{ choose, of: `the facilities that a budget of ${figure(budget)} pays for`, cure: 'raise the budget' }];
}
