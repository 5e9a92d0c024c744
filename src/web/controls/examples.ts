import type { GenerateRequest } from '../../contract/api.js';
import { byId } from '../dom.js';
import type { Loader, Planner } from '../planning/planner.js';

const EUROPE_RATE = '0.05';

const europe: Loader = async (client, signal) => {
  const files = new FormData();
  for (const part of ['facilities', 'customers']) {
    files.set(part, await client.example(`europe/${part}.csv`, signal), `${part}.csv`);
  }
  const converted = await client.convert(files, new URLSearchParams({ rate: EUROPE_RATE }), signal);
  return { ...converted, title: 'Europe', credit: 'Cities: GeoNames, CC BY 4.0' };
};

function clusters(title: string, size: Pick<GenerateRequest, 'facilities' | 'customers'>): Loader {
  return async (client, signal) => {
    const instance = await client.generate({ kind: 'clustered', ...size }, signal);
    return { instance, warnings: [], title };
  };
}

const EXAMPLES: Record<string, Loader> = {
  europe,
  clusters: clusters('Generated clusters', { facilities: 60, customers: 800 }),
  large: clusters('Large generated clusters', { facilities: 200, customers: 10_000 }),
};

/** Wires the example buttons, and loads the first example. */
export function mountExamples(planner: Planner): void {
  for (const [name, loader] of Object.entries(EXAMPLES)) {
    byId(`example-${name}`).addEventListener('click', () => planner.load(loader));
  }
  planner.load(europe);
}
