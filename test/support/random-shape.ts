// Random problems on coordinates, in the shapes that planners ask about.

import { fromApi } from '../../bench/api-problem.js';
import { distance, type Spot } from '../../bench/distance.js';
import { createRandom, type Random } from '../../bench/random.js';
import { buildInstance } from '../../src/input/build-instance.js';
import { transportCost } from '../../src/model/geometry.js';
import type { ListedInstance, MeasuredInstance, Sourcing } from '../../src/model/instance.js';
import { capacities, type RandomProblem } from './random-instance.js';

/**
 * `small` is within reach of brute force and `medium` of HiGHS. `large` fills several cells of a spatial index, and
 * `unlisted` has more pairs than the search lists where it has little room for lanes.
 */
const SIZES = {
  small: { facilities: [1, 6], customers: [1, 8] },
  medium: { facilities: [5, 10], customers: [10, 24] },
  large: { facilities: [17, 90], customers: [40, 160] },
  unlisted: { facilities: [90, 160], customers: [230, 320] },
} as const;

/** Each draws a place. Places on a grid coincide, and many of their distances are equal. */
export const TERRAINS: Record<string, (random: Random) => Spot> = {
  plane: ({ real }) => ({ x: real(0, 100), y: real(0, 100) }),
  grid: ({ integer }) => ({ x: integer(0, 5) / 10, y: integer(0, 5) / 10 }),
  line: ({ integer }) => ({ x: integer(-40, 40), y: 0 }),
  'one spot': ({ chance, real }) => (chance(0.85) ? { x: 7, y: 7 } : { x: real(0, 20), y: real(0, 20) }),
  islands: ({ integer, real }) => ({ x: 1000 * integer(0, 2) + real(0, 30), y: real(0, 30) }),
  country: ({ real }) => ({ lat: real(45, 55), lon: real(0, 20) }),
  globe: ({ real }) => ({ lat: real(-90, 90), lon: real(-180, 180) }),
  poles: ({ pick, real }) => ({ lat: pick([1, 1, 1, -1]) * pick([90, real(87, 90)]), lon: real(-180, 180) }),
  antimeridian: ({ integer, pick, real }) => ({
    lat: integer(-2, 2),
    lon: pick([1, -1]) * pick([180, real(177, 180)]),
  }),
};

const DEMANDS: Record<string, (random: Random) => number> = {
  equal: () => 1,
  whole: ({ integer }) => integer(1, 20),
  tenths: ({ integer }) => integer(1, 20) / 10,
  'heavy-tailed': ({ real }) => Number((1 / real(0.002, 1)).toFixed(3)),
};

export interface RandomShape {
  /** As the service takes it. */
  readonly given: ReturnType<typeof drawInstance>;
  /** Has the service's own lane costs, found pair by pair, so that no oracle differs from it by a rounding. */
  readonly problem: RandomProblem;
  readonly listed: ListedInstance;
  /** With room for so many lanes in a list. */
  measured(maxLanes?: number): MeasuredInstance;
}

export function randomShape(seed: number, sourcing: Sourcing, size: keyof typeof SIZES = 'small'): RandomShape {
  const random = createRandom(seed);
  const given = drawInstance(
    random,
    sourcing,
    random.integer(...SIZES[size].facilities),
    random.integer(...SIZES[size].customers),
  );
  return { given, ...bothKinds(given) };
}

/** An instance with costs by distance, read with its lanes listed and with them measured. */
export function bothKinds(given): Omit<RandomShape, 'given'> {
  const read = (maxLanes: number) => buildInstance({ instance: given, locate: () => ({ pointer: '' }) }, { maxLanes });
  const measured = (maxLanes = 1e6) => {
    const instance = read(-1);
    return { ...instance, geometry: { ...instance.geometry, maxLanes } };
  };
  const { geometry } = measured();
  const laneCost = (i: number, j: number) => {
    const cost = transportCost(geometry, i, j);
    return cost < Infinity ? cost : null;
  };
  return { problem: { ...fromApi(given), laneCost, wide: false }, listed: read(Infinity), measured };
}

/** Each feature is switched on for a share of the seeds, so that features meet in every combination. */
function drawInstance(random: Random, sourcing: Sourcing, m: number, n: number) {
  const feature = (share: number, rate: number) => {
    const on = random.chance(share);
    return () => on && random.chance(rate);
  };
  const terrain = random.pick(Object.values(TERRAINS));
  const quantity = random.pick(Object.values(DEMANDS));
  const spots = Array.from({ length: n }, () => terrain(random));
  const atCustomer = feature(0.5, 0.9);
  const sites = Array.from({ length: m }, (_, i) => (atCustomer() ? spots[i % n] : terrain(random)));

  const rate = random.chance(0.2) ? 0 : random.pick([1, 0.05]);
  const per = random.chance(0.25) ? 'customer' : 'unit';
  const lengths = spots.map((spot) => sites.map((site) => distance(site, spot)).sort((a, b) => a - b));
  const usual = Math.max(0.1, random.pick(lengths)[m >> 1] * (rate || 1));
  // The radius is some lane's own length: any, or the shortest of the remotest customer, who then has only far ones.
  const remotest = Math.max(...lengths.map(([nearest]) => nearest));
  const radii = [remotest, remotest, Math.max(remotest, random.pick(lengths)[m >> 1]), random.pick(lengths)[m >> 2]];
  const maxDistance = random.chance(rate === 0 ? 0.9 : 0.45) ? random.pick(radii) : undefined;

  const idle = feature(0.2, 0.2);
  const optional = feature(0.35, random.pick([0.3, 1, 1]));
  const penalty = usual * random.pick([0, 0.5, 1, 1, 5]);
  const customers = spots.map((spot, j) => ({
    id: `c${j}`,
    ...spot,
    demand: idle() ? 0 : quantity(random),
    ...(optional() && { unservedPenalty: penalty * random.integer(1, 2) }),
  }));

  const unlimited = feature(0.45, random.pick([0.3, 1, 1]));
  const empty = feature(0.1, 0.2);
  const handled = feature(0.25, 0.7);
  const decided = feature(0.3, Math.min(0.35, 4 / m));
  const fixed = random.pick([0, 0, 0.3, 3, 30]) * usual * (per === 'unit' ? 5 : 1);
  const alike = random.chance(0.3);
  // Few sites of many must be able to hold the demand, or a binding count would mostly leave no plan.
  const few = random.chance(0.4) ? random.integer(1, Math.ceil(m / 2)) : undefined;
  const facilities = capacities(random, m, customers).map((capacity, i) => ({
    id: `f${i}`,
    ...sites[i],
    ...(!unlimited() && { capacity: empty() ? 0 : capacity * Math.floor(m / (few ?? m)) }),
    fixedCost: alike ? Math.ceil(fixed) : fixed * random.real(0.5, 1.5),
    unitCost: handled() ? usual * random.real(0, 1) : 0,
    status: decided() ? random.pick(['open', 'open', 'closed']) : 'candidate',
  }));

  return {
    sourcing,
    facilities,
    customers,
    costs: { type: 'distance', rate, per, maxDistance },
    ...(few !== undefined && { maxOpen: few }),
    ...(random.chance(0.25) && { minOpen: few ?? random.integer(1, m) }),
  };
}
