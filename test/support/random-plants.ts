// Plants for a random instance. They are drawn round a hidden supply of its hidden plan, which they meet exactly or
// with room to spare. In some instances their capacities or lanes are then strained past it.
import { fromApi } from '../../bench/api-problem.js';
import type { Problem } from '../../bench/problem.js';
import type { Random } from '../../bench/random.js';
import type { Places } from './random-places.js';

/** `loads` are those of the facilities in the hidden plan. */
export function addPlants(random: Random, places: Places, loads: number[], count: number): void {
  const { given, place, price, fixedCost } = places;
  const { chance, pick, real } = random;
  const all = Array.from({ length: count }, (_, p) => p);
  const strained = pick([undefined, undefined, undefined, undefined, 'capacity', 'lanes']);
  // With no plant to spare, the capacities decide whether there is a plan.
  const tight = strained === 'capacity' || chance(0.25);
  const sure = pick(all);
  const used = all.filter((p) => p === sure || tight || chance(0.5));
  const sent = all.map(() => loads.map(() => 0));
  for (const [i, load] of loads.entries()) {
    const share = pick([1, 1, 0.5, 0.25]);
    sent[pick(used)][i] += share * load;
    sent[pick(used)][i] += (1 - share) * load;
  }

  const demand = loads.reduce((a, b) => a + b, 0);
  const tightness = strained === 'capacity' ? 1 / (1 + pick([1e-4, 1e-4, 0.1, 0.6])) : pick([1, 1, 1.02]);
  const limited = tight ? 1 : pick([0, 0.6, 1]);
  const dearness = pick([0, 0.3, 1, 1, 4]);
  const handled = pick([0, 0.7]);
  const forcing = pick([0, 0, 0.4, 1]);
  given.plants = all.map((p) => {
    const load = used.includes(p) ? sent[p].reduce((a, b) => a + b, 0) : real(0.2, 1) * demand;
    return {
      ...(chance(0.9) && { id: `p${p}` }),
      ...place(),
      ...(chance(limited) && { capacity: load * (tight ? tightness : pick([1, 1.1, 1.5, 3])) }),
      ...(dearness > 0 && chance(0.9) && { fixedCost: dearness * fixedCost() }),
      ...(chance(handled) && { unitCost: price(2) }),
      ...(chance(used.includes(p) ? forcing : 0.4) && { status: used.includes(p) || chance(0.3) ? 'open' : 'closed' }),
    };
  });

  const needed = (p: number, i: number) => sent[p][i] > 0 && strained !== 'lanes';
  const sparse = strained === 'lanes' || chance(0.5);
  const located = !given.distances && Object.keys(place()).length > 0;
  given.inboundCosts =
    located && chance(0.6) ? byDistance(random, places, sparse, needed) : byPair(random, places, sparse, needed);
}

type Needed = (plant: number, facility: number) => boolean;

/** The radius is some lane's own length. */
function byDistance({ pick }: Random, { given, price }: Places, sparse: boolean, needed: Needed) {
  const { plants } = fromApi({ ...given, inboundCosts: { type: 'distance', rate: 1 } });
  const lengths = plants.flatMap(({ inbound }) => inbound);
  const kept = plants.flatMap(({ inbound }, p) => inbound.filter((_, i) => needed(p, i)));
  return {
    type: 'distance',
    rate: price(5) / (Math.max(...lengths) || 1),
    ...(sparse && { maxDistance: kept.length > 0 ? Math.max(...kept) : pick(lengths) }),
  };
}

function byPair({ chance, pick }: Random, { given, price }: Places, sparse: boolean, needed: Needed) {
  const { plants, facilities } = fromApi(given);
  const missing = sparse ? pick([0.3, 0.6]) : 0;
  const values = plants.map((_, p) => facilities.map((_, i) => (!needed(p, i) && chance(missing) ? null : price(3))));
  const lanes = values
    .flatMap((row, p) => row.map((cost, i) => ({ plant: plants[p].id, facility: facilities[i].id, cost })))
    .filter(({ cost }) => cost !== null)
    .reverse();
  return lanes.length === 0 || chance(0.5) ? { type: 'matrix', values } : { type: 'lanes', lanes };
}

/**
 * The same problem with no plants, where they are unlimited and free: a facility pays for its cheapest as a unit cost,
 * and one that none can supply has no lanes.
 */
export function withPlantsAsUnitCost({ plants, ...problem }: Problem): Problem {
  const available = plants.filter(({ status }) => status !== 'closed');
  const cheapest = problem.facilities.map((_, i) =>
    Math.min(...available.map(({ unitCost, inbound }) => unitCost + (inbound[i] ?? Infinity))),
  );
  const facilities = problem.facilities.map((site, i) => {
    const dearer = (built) => ({ ...built, unitCost: built.unitCost + (cheapest[i] < Infinity ? cheapest[i] : 0) });
    return { ...dearer(site), sizes: site.sizes?.map(dearer) };
  });
  return { ...problem, facilities, laneCost: (i, j) => (cheapest[i] < Infinity ? problem.laneCost(i, j) : null) };
}
