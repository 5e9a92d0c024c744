// Networks of 100 sites and 2,000 real towns, with rules that are set from their cheapest plans so as to bind.
import type { ApiInstance } from '../../src/contract/api.js';
import { distance } from '../distance.js';
import { createRandom } from '../random.js';
import { type Case, fromInstance } from '../subjects.js';
import { allTowns } from '../towns.js';

/**
 * Of a plan with no rules, proven within 0.2 % of the cheapest: the sites that it opens in each country, its fixed
 * costs, and the share of demand that it serves within a distance. They are written down, so that a change to the
 * search does not change the instances.
 */
export const REGIONS = {
  west: {
    seed: 1,
    open: { DE: 7, FR: 5, IT: 5, NL: 1, BE: 1, AT: 1, CH: 1, DK: 1 },
    fixedCost: 8_295_000,
    within: 80,
    share: 0.62,
  },
  east: {
    seed: 2,
    open: { PL: 6, RO: 3, CZ: 2, HU: 1, BG: 2, RS: 1, SK: 1, HR: 1 },
    fixedCost: 3_755_000,
    within: 100,
    share: 0.61,
  },
};

export type Region = keyof typeof REGIONS;

export const RULES = ['service', 'sizes', 'groups', 'budget', 'all'] as const;

/** A fixed cost grows with this power of the capacity. */
const ECONOMY_OF_SCALE = 0.7;
const SIZES = { small: 0.36, medium: 0.6, large: 1 };

/** These countries have one site exactly. Any other with fewer than three in the cheapest plan must have one more. */
const CAPPED = ['NL', 'BG'];

const rounded = (value: number) => Number(value.toPrecision(3));

export const plainNetwork = (region: Region): ApiInstance =>
  townNetwork(Object.keys(REGIONS[region].open), 100, 2000, REGIONS[region].seed);

/** The sites are the four largest towns of each country, and others drawn at random, none within 50 km of another. */
export function townNetwork(countries: string[], siteCount: number, townCount: number, seed: number): ApiInstance {
  const random = createRandom(seed);
  const towns = allTowns()
    .filter(({ country, lat }) => countries.includes(country) && lat > 40)
    .slice(0, townCount);
  const sites = new Set(countries.flatMap((name) => towns.filter(({ country }) => country === name).slice(0, 4)));
  while (sites.size < siteCount) {
    const town = random.pick(towns);
    if ([...sites].every((site) => distance(site, town) > 50)) sites.add(town);
  }
  const customers = towns.map(({ lat, lon, people }) => ({ lat, lon, demand: Math.round(people) }));
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  const facilities = [...sites].map(({ country, lat, lon }, i) => {
    const scale = random.real(0.7, 1.3);
    const fixedCost = rounded(3.5 * demand * scale ** ECONOMY_OF_SCALE * random.real(0.8, 1.2));
    return { id: `${country}-${i + 1}`, lat, lon, capacity: rounded((scale * demand) / 13), fixedCost };
  });
  return { facilities, customers, costs: { type: 'distance', rate: 1 } };
}

/** Each instance is the plain one with one kind of rule, or with all of them. Each has a plan. */
export function withRules(region: Region): Record<(typeof RULES)[number], ApiInstance> {
  const { open, fixedCost, within, share } = REGIONS[region];
  const plain = plainNetwork(region);
  const serviceLevels = [{ within, share: rounded(share + 0.2) }];
  const facilities = plain.facilities.map(({ capacity = 0, fixedCost = 0, ...site }) => ({
    ...site,
    sizes: Object.entries(SIZES).map(([id, scale]) => ({
      id,
      capacity: Math.round(scale * capacity),
      fixedCost: Math.round(scale ** ECONOMY_OF_SCALE * fixedCost),
      minLoad: Math.round(0.6 * scale * capacity),
    })),
  }));
  const groups = Object.entries(open).map(([id, count]) => ({
    id,
    facilities: plain.facilities.map((site) => String(site.id)).filter((name) => name.startsWith(id)),
    ...(CAPPED.includes(id) ? { minOpen: 1, maxOpen: 1 } : { minOpen: count < 3 ? count + 1 : 1 }),
  }));
  return {
    service: { ...plain, serviceLevels },
    sizes: { ...plain, facilities },
    groups: { ...plain, groups },
    budget: { ...plain, budget: rounded(0.85 * fixedCost) },
    // The service level takes nearly twice the sites, so it needs a larger budget, even with small ones.
    all: { ...plain, serviceLevels, facilities, groups, budget: rounded(1.08 * fixedCost) },
  };
}

export const ruled = (region: Region, rule: (typeof RULES)[number], sourcing: 'single' | 'multi'): Case => ({
  name: `${region} ${rule} ${sourcing}`,
  load: async () => fromInstance({ ...withRules(region)[rule], sourcing }),
});
