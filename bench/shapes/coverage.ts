// Questions of reach alone, on the largest towns of a country. Every town is a customer and a candidate site.
import type { ApiInstance } from '../../src/contract/api.js';
import { createRandom } from '../random.js';
import { type Case, fromInstance } from '../subjects.js';
import { townsOf } from '../towns.js';

const TOWNS = 4000;
/** A radius in km at which about 100 to 300 sites reach all towns, and a count at which some towns are left out. */
const COUNTRIES = { US: [80, 100], FR: [30, 80], DE: [25, 80], BR: [90, 100], IT: [20, 80], MX: [50, 80] };

type Question = 'fewest' | 'cheapest' | 'most-covered';

/** The fewest sites that reach every town; the cheapest, with rents from 50 to 150; or the most people for a count. */
export function coverage(question: Question): Case[] {
  return Object.entries(COUNTRIES).map(([country, [maxDistance, maxOpen]], k) => ({
    name: `${question} ${country}`,
    async load() {
      const random = createRandom(k + 1);
      const towns = townsOf(country, TOWNS);
      const rent = { fewest: () => 1, cheapest: () => random.integer(50, 150), 'most-covered': () => 0 }[question];
      const instance: ApiInstance = {
        facilities: towns.map(({ lat, lon }) => ({ lat, lon, fixedCost: rent() })),
        customers: towns.map(({ lat, lon, people }) => ({ lat, lon, demand: people })),
        costs: { type: 'distance', rate: 0, maxDistance },
        ...(question === 'most-covered' && { maxOpen, unservedPenalty: 1 }),
      };
      return fromInstance(instance);
    },
  }));
}
