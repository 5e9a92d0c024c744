// The instances of other shapes that the benchmark makes itself.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { ApiInstance, Solution, SolveResponse } from '../../src/contract/api.js';
import { asJson, type Server } from '../server.js';
import { type Case, europeFile, europeInstance, fromInstance, generated } from '../subjects.js';
import { sweepInstance } from '../sweep.js';
import { allTowns, townsOf } from '../towns.js';

export function swept(seed: number): Case {
  const { name, instance } = sweepInstance(seed);
  return { name, load: async () => fromInstance(instance) };
}

/** Four instances, of which the two with even demand take their capacity ratios in turn. */
export function generatedSquares(seed: number): Case[] {
  return (['uniform', 'clustered'] as const).flatMap((kind, k) => {
    const options = { facilities: 1000, customers: 1000, kind, seed };
    return [
      generated({ ...options, capacityRatio: [5, 10, 20][(seed + k) % 3] }),
      generated({ ...options, capacityRatio: 10, demand: 'heavy-tailed' }),
    ];
  });
}

/** One site for 20 customers. The square is always the unit one, so a dearer rate stands for a larger area. */
export function atSameDensity(customers: number): Case {
  const spread = (instance: ApiInstance): ApiInstance => ({
    ...instance,
    costs: { type: 'distance', rate: 10 * Math.sqrt(customers / 1000) },
  });
  return {
    ...generated({ facilities: customers / 20, customers, capacityRatio: 10 }, spread),
    name: String(customers),
  };
}

/** The 20,000 largest towns of the world, or of a country and its surroundings, with people as demand. */
export function greenfieldTowns(region: string, maxOpen: number): Case {
  return {
    name: `${region} 20000 p${maxOpen}`,
    async load() {
      const towns = region === 'world' ? allTowns().slice(0, 20_000) : townsOf(region, 20_000);
      const customers = towns.map(({ lat, lon, people }) => ({ lat, lon, demand: people }));
      return fromInstance({ greenfield: {}, customers, costs: { type: 'distance', rate: 1 }, maxOpen });
    },
  };
}

let solvedEurope: Promise<{ instance: ApiInstance; solution: Solution }> | undefined;

async function solveEurope(server: Server) {
  const instance = await europeInstance(server, 'rate=0.05');
  const { solution } = (await server.post<SolveResponse>('/v1/solve', asJson({ instance }))).answer;
  if (!solution) throw new Error('The European example got no plan');
  return { instance, solution };
}

/** Europe with one of its open sites closed. A warm row starts from the plan in which that site was open. */
export function closings(warm: boolean): Case[] {
  return parse<{ id: string }>(readFileSync(europeFile('facilities')), { columns: true }).map(({ id: closed }) => ({
    name: closed,
    async load({ server }) {
      solvedEurope ??= solveEurope(server);
      const { instance, solution } = await solvedEurope;
      if (!solution.facilities.some(({ id }) => id === closed)) return null;
      const facilities = instance.facilities.map((site) =>
        site.id === closed ? { ...site, status: 'closed' as const } : site,
      );
      return fromInstance({ ...instance, facilities }, warm ? solution : undefined);
    },
  }));
}
