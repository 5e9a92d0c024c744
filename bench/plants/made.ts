// Networks with plants: the European example, and 5 plants, 300 sites and 5,000 real towns.
import type { ApiInstance, Plant } from '../../src/contract/api.js';
import { fromApi } from '../api-problem.js';
import { REGIONS, townNetwork } from '../rules/made.js';
import { type Case, europeInstance, fromInstance, type Sources } from '../subjects.js';

/** Capacities are shares of all demand, and fixed costs are per unit of all demand. */
const PLANTS = [
  { id: 'Duisburg', lat: 51.43, lon: 6.77, size: 0.4, fixedCost: 24, unitCost: 30 },
  { id: 'Katowice', lat: 50.26, lon: 19.02, size: 0.35, fixedCost: 18, unitCost: 15 },
  { id: 'Bologna', lat: 44.49, lon: 11.34, size: 0.3, fixedCost: 20, unitCost: 25 },
  { id: 'Orleans', lat: 47.9, lon: 1.9, size: 0.25, fixedCost: 19, unitCost: 30 },
  { id: 'Craiova', lat: 44.32, lon: 23.8, size: 0.22, fixedCost: 14, unitCost: 10 },
];

const ALL_SIZES = PLANTS.reduce((sum, { size }) => sum + size, 0);

type Variant = (plant: (typeof PLANTS)[number], demand: number) => Plant;

export const VARIANTS = {
  /** They hold 15 % more than the demand. */
  'forced open': ({ size }, demand) => ({ status: 'open', capacity: Math.round((1.15 * size * demand) / ALL_SIZES) }),
  /** The three largest hold the demand, and no other three do. */
  'three or four': ({ size, fixedCost }, demand) => ({
    capacity: Math.round(size * demand),
    fixedCost: fixedCost * demand,
  }),
  unlimited: ({ fixedCost }, demand) => ({ fixedCost: fixedCost * demand }),
} satisfies Record<string, Variant>;

/** Full loads from a plant cost 40 % of what delivery costs, by the kilometre. */
export function townsWithPlants(variant: Variant): ApiInstance {
  const countries = Object.values(REGIONS).flatMap(({ open }) => Object.keys(open));
  const network = townNetwork(countries, 300, 5000, 3);
  const demand = network.customers.reduce((sum, customer) => sum + customer.demand, 0);
  const plants = PLANTS.map((plant) => {
    const { id, lat, lon, unitCost } = plant;
    return { id, lat, lon, unitCost, ...variant(plant, demand) };
  });
  return { ...network, plants, inboundCosts: { type: 'distance', rate: 0.4 } };
}

export const europeWithPlants = ({ server }: Sources): Promise<ApiInstance> =>
  europeInstance(server, 'rate=0.05&inboundRate=0.025', ['plants']);

export const withFreePlants = (instance: ApiInstance): ApiInstance => ({
  ...instance,
  plants: instance.plants?.map(({ capacity, fixedCost, ...plant }) => plant),
});

/** For plants that are unlimited and free, and reach every site: each site pays for its cheapest as a `unitCost`. */
export function asUnitCost(instance: ApiInstance): ApiInstance {
  const { plants = [] } = fromApi(instance);
  const cheapest = (i: number) =>
    Math.min(...plants.map(({ unitCost, inbound }) => unitCost + (inbound[i] ?? Infinity)));
  const facilities = instance.facilities.map((site, i) => ({ ...site, unitCost: (site.unitCost ?? 0) + cheapest(i) }));
  return { ...instance, facilities, plants: undefined, inboundCosts: undefined };
}

export const made = (name: string, make: (sources: Sources) => ApiInstance | Promise<ApiInstance>): Case => ({
  name,
  load: async (sources) => fromInstance(await make(sources)),
});
