import {
  type Customer,
  type Facility,
  type Layout,
  loadsOf,
  type Problem,
  supplyProblem,
} from '../../bench/problem.js';
import { createRandom, type Random } from '../../bench/random.js';
import { CLOSED, FREE, type ListedInstance, OPEN, type Sourcing } from '../../src/model/instance.js';
import type { Plan } from '../../src/model/plan.js';

/** `small` is within reach of brute force, `medium` of HiGHS. */
const SIZES = {
  small: { facilities: [1, 6], customers: [1, 8] },
  medium: { facilities: [5, 10], customers: [10, 24] },
} as const;

export type Size = keyof typeof SIZES;

export interface RandomProblem extends Problem {
  /** Whether magnitudes run from 1e-3 to 1e9, where a floating-point solver's proofs cannot be trusted. */
  readonly wide: boolean;
}

/** Draws a number whose usual size is `typical`. */
export const NUMBERS: Record<string, (random: Random, typical: number) => number> = {
  whole: (random, typical) => random.integer(1, 2 * typical),
  ties: (random, typical) => typical * random.integer(1, 2),
  tenths: (random, typical) => random.integer(1, 2 * typical) / 10,
  real: (random, typical) => typical * random.real(0.05, 2),
  wide: (random) => Number((10 ** random.real(-3, 9)).toPrecision(3)),
  extremes: (random) => random.pick([1e-3, 1, 1e3, 1e8]) * random.integer(1, 10),
};

/** Each feature is switched on for a share of the seeds, so that features meet in every combination. */
export function randomProblem(seed: number, sourcing: Sourcing, size: Size = 'small'): RandomProblem {
  const random = createRandom(seed);
  const m = random.integer(...SIZES[size].facilities);
  const n = random.integer(...SIZES[size].customers);
  const wide = random.chance(0.25);
  const styles = wide ? ['wide', 'extremes'] : ['whole', 'whole', 'ties', 'tenths', 'real'];
  const quantity = NUMBERS[random.pick(styles)];
  const money = NUMBERS[random.pick(styles)];
  /** For `share` of the instances, a coin that falls true at `rate`; for the rest, never. */
  const feature = (share: number, rate: number) => {
    const on = random.chance(share);
    return () => on && random.chance(rate);
  };

  const free = feature(0.2, random.pick([0.2, 0.6, 1]));
  const price = (typical: number) => (free() ? 0 : money(random, typical));

  const idle = feature(0.25, 0.25);
  const optional = feature(0.35, random.pick([0.3, 1]));
  const customers: Customer[] = Array.from({ length: n }, (_, j) => ({
    id: `c${j}`,
    demand: idle() ? 0 : quantity(random, 10),
    penalty: optional() ? price(random.pick([5, 30])) : Infinity,
  }));

  const unlimited = feature(0.2, 0.4);
  const empty = feature(0.15, 0.2);
  const handled = feature(0.3, 0.7);
  const decided = feature(0.3, 0.35);
  const fixedSize = random.pick([5, 100, 500]);
  const facilities: Facility[] = capacities(random, m, customers).map((capacity, i) => ({
    id: `f${i}`,
    capacity: unlimited() ? Infinity : empty() ? 0 : capacity,
    fixedCost: price(fixedSize),
    unitCost: handled() ? price(2) : 0,
    status: decided() ? random.pick(['open', 'open', 'closed'] as const) : 'candidate',
  }));

  const missing = feature(0.45, random.pick([0.1, 0.3, 0.5]));
  const perUnit = random.chance(0.6);
  const costs = facilities.map(() =>
    customers.map(({ demand }) => (missing() ? null : perUnit ? price(5) * demand : price(40))),
  );

  const minOpen = random.chance(0.25) ? random.integer(1, m) : 0;
  const maxOpen = random.chance(0.3) ? random.pick([minOpen || 1, random.integer(minOpen, m), m]) : Infinity;
  return { sourcing, facilities, customers, minOpen, maxOpen, wide, laneCost: (i, j) => costs[i][j] };
}

/** Loose, tight or short capacities; or those of a hidden packing, exact or off by a hair. */
export function capacities(random: Random, m: number, customers: readonly { demand: number }[]): number[] {
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  if (random.chance(0.3)) {
    const loads = new Array(m).fill(0);
    for (const customer of customers) loads[random.integer(0, m - 1)] += customer.demand;
    const factor = random.pick([1, 1, 1, 1.02, 1.1, 1 - 1e-6]);
    return loads.map((load) => Number((load * factor).toPrecision(15)));
  }
  const ratio = random.pick([0.9, 1.05, 1.2, 1.5, 2, 2, 3, 3, 5, 8]);
  const equal = random.chance(0.25);
  const weights = Array.from({ length: m }, () => (equal ? 1 : random.real(0.2, 1)));
  const weight = weights.reduce((sum, value) => sum + value, 0);
  const whole = customers.every((customer) => Number.isInteger(customer.demand));
  return weights.map((value) => (whole ? Math.ceil : Number)((value / weight) * ratio * demand));
}

export function toInstance(problem: Problem): ListedInstance {
  const { facilities, customers, sourcing, minOpen, maxOpen, groups, budget, serviceLevels } = problem;
  const laneStart = [0];
  const laneFacility: number[] = [];
  const laneCost: number[] = [];
  const lengths: number[] = [];
  for (const j of customers.keys()) {
    for (const i of facilities.keys()) {
      const cost = problem.laneCost(i, j);
      if (cost === null) continue;
      laneFacility.push(i);
      laneCost.push(cost);
      if (serviceLevels) lengths.push(problem.distance(i, j));
    }
    laneStart.push(laneCost.length);
  }
  const lenient = (field, best) =>
    Float64Array.from(facilities, (site) => best(...(site.sizes ?? [site]).map((size) => size[field] ?? 0)));
  const minLoad = lenient('minLoad', Math.min);
  const rules = {
    ...(minLoad.some(Boolean) && { minLoad }),
    ...(facilities.some(({ sizes }) => sizes) && {
      sizes: facilities.map(({ sizes = [] }) => sizes.map((size) => ({ ...size, minLoad: size.minLoad ?? 0 }))),
    }),
    ...(groups && {
      groups: groups.map((group) => ({ ...group, facilities: Int32Array.from(group.facilities).sort() })),
    }),
    ...(budget !== undefined && { budget }),
    ...(serviceLevels && { serviceLevels }),
  };
  return {
    sourcing,
    facilityIds: facilities.map(({ id }) => id),
    capacity: lenient('capacity', Math.max),
    fixedCost: lenient('fixedCost', Math.min),
    unitCost: lenient('unitCost', Math.min),
    status: Uint8Array.from(facilities, ({ status }) => ({ candidate: FREE, open: OPEN, closed: CLOSED })[status]),
    customerIds: customers.map(({ id }) => id),
    demand: Float64Array.from(customers, ({ demand }) => demand),
    unservedPenalty: Float64Array.from(customers, ({ penalty }) => penalty),
    laneStart: Int32Array.from(laneStart),
    laneFacility: Int32Array.from(laneFacility),
    laneCost: Float64Array.from(laneCost),
    minOpen,
    maxOpen,
    ...(Object.keys(rules).length > 0 && { rules }),
    ...(serviceLevels && { distances: { byLane: Float64Array.from(lengths) } }),
  };
}

export function toPlan(problem: Problem, { open, sizes, shipments, inbound }: Layout): Plan {
  return {
    open: Uint8Array.from(problem.facilities, (_, i) => (open.includes(i) ? 1 + (sizes?.[i] ?? 0) : 0)),
    customer: Int32Array.from(shipments, ({ customer }) => customer),
    facility: Int32Array.from(shipments, ({ facility }) => facility),
    amount: Float64Array.from(shipments, ({ amount }) => amount),
    ...(inbound && { inbound: toPlan(supplyProblem(problem, []), inbound) }),
  };
}

export function fromPlan({ open, customer, facility, amount, inbound }: Plan): Layout {
  return {
    open: [...open.keys()].filter((i) => open[i]),
    sizes: Array.from(open, (state) => state - 1),
    shipments: Array.from(amount, (units, k) => ({ facility: facility[k], customer: customer[k], amount: units })),
    ...(inbound && { inbound: fromPlan(inbound) }),
  };
}

/** Any open set and any shipments, with no regard for lanes, capacity or status: as from an older instance. */
export function randomLayout(problem: Problem, random: Random): Layout {
  const { facilities, customers } = problem;
  const open = [...facilities.keys()].filter(() => random.chance(0.7));
  const from = () =>
    open.length > 0 && random.chance(0.95) ? random.pick(open) : random.integer(0, facilities.length - 1);
  const careless = random.chance(0.4);
  const shipments = customers.flatMap(({ demand }, customer) => {
    const shares = careless ? random.pick([[1], [1], [], [0.5], [1.5], [0.25, 0.75]]) : [1];
    const sources = new Map(shares.map((share) => [from(), share * demand]));
    return demand > 0 ? [...sources].map(([facility, amount]) => ({ facility, customer, amount })) : [];
  });
  const sizes = facilities.map((site) => (site.sizes ? random.integer(0, site.sizes.length - 1) : 0));
  const inbound = problem.plants && randomLayout(supplyProblem(problem, loadsOf(problem, shipments)), random);
  return { open, sizes, shipments, ...(inbound && { inbound }) };
}
