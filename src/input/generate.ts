// Seeded instances after Cornuéjols, Sridharan and Thizy (1991).

import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { ApiInstance, GenerateRequest } from '../contract/api.js';
import { sum } from '../model/arrays.js';

type Uniform = (low: number, high: number) => number;

interface Spot {
  x: number;
  y: number;
}

const RATE = 10;
/** The standard deviation of a cluster along each axis. */
const SPREAD = 0.05;
/** The share by which a facility at the centre of a cluster costs more. */
const PREMIUM = 0.2;

export function generateInstance(options: GenerateRequest): ApiInstance {
  const { kind = 'uniform', facilities: m, customers: n, capacityRatio = 5, seed = 1, sourcing = 'single' } = options;
  const random = mersenne((seed % 2 ** 32) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x9e3779b1));
  const uniform: Uniform = (low, high) => low + (high - low) * uniformFloat64(random);

  const clusters = kind === 'clustered' ? Math.min(20, Math.max(2, Math.round(Math.sqrt(n) / 4))) : 0;
  const centres = Array.from({ length: clusters }, () => spotIn(0.1, 0.9, uniform));
  const shares = Array.from({ length: m }, () => uniform(10, 160));
  const totalShare = sum(shares);

  // Half of the largest facility at most, so that no customer is too large to be served whole.
  const largest = (capacityRatio * shares.reduce((a, b) => Math.max(a, b))) / totalShare / 2;
  const demands =
    options.demand === 'heavy-tailed'
      ? heavyTailed(n, largest, uniform)
      : Array.from({ length: n }, () => Math.floor(uniform(5, 36)));
  const customers = demands.map((demand, j) => ({
    id: `c${j + 1}`,
    demand,
    ...(clusters > 0 ? spotNear(centres[Math.floor(uniform(0, clusters))], uniform) : spotIn(0, 1, uniform)),
  }));

  const scale = (capacityRatio * sum(demands)) / totalShare;
  const facilities = shares.map((share, i) => {
    const spot = spotIn(0, 1, uniform);
    const capacity = Math.ceil(share * scale * 100) / 100;
    const fixedCost =
      (uniform(0, 90) + uniform(100, 110) * Math.sqrt(capacity)) * (1 + PREMIUM * nearness(spot, centres));
    return { id: `f${i + 1}`, capacity, fixedCost: round(fixedCost, 2), ...spot };
  });

  const name = `${kind}-${m}x${n}-ratio${capacityRatio}-seed${seed}${options.demand === 'heavy-tailed' ? '-heavy' : ''}`;
  return { name, sourcing, facilities, customers, costs: { type: 'distance', rate: RATE } };
}

/**
 * Pareto demands from 5 up, of index 1.5. The tail is cut at 35 or at `largestShare` of the total, whichever is more.
 */
function heavyTailed(count: number, largestShare: number, uniform: Uniform): number[] {
  const draws = Array.from({ length: count }, () => 5 / (1 - uniform(0, 1)) ** (1 / 1.5));
  const cut = Math.max(35, largestShare * sum(draws.map((draw) => Math.min(draw, 35))));
  return draws.map((draw) => round(Math.min(draw, cut), 3));
}

function spotIn(low: number, high: number, uniform: Uniform): Spot {
  return { x: round(uniform(low, high), 6), y: round(uniform(low, high), 6) };
}

/** Normal about the centre, by Box and Muller, and drawn again if it leaves the unit square. */
function spotNear(centre: Spot, uniform: Uniform): Spot {
  for (;;) {
    const radius = SPREAD * Math.sqrt(-2 * Math.log(1 - uniform(0, 1)));
    const angle = uniform(0, 2 * Math.PI);
    const x = centre.x + radius * Math.cos(angle);
    const y = centre.y + radius * Math.sin(angle);
    if (Math.min(x, y) >= 0 && Math.max(x, y) <= 1) return { x: round(x, 6), y: round(y, 6) };
  }
}

/** 1 at the centre of a cluster, falling to nearly 0 a few spreads away. */
function nearness({ x, y }: Spot, centres: readonly Spot[]): number {
  const distance = Math.min(...centres.map((centre) => Math.hypot(x - centre.x, y - centre.y)));
  return Math.exp(-((distance / (2 * SPREAD)) ** 2) / 2);
}

function round(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}
