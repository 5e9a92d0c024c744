import { expect } from 'vitest';
import { fromApi } from '../../bench/api-problem.js';
import { withPlantsAsUnitCost } from '../support/random-plants.js';
import { randomPlants, readRules } from '../support/random-rules.js';
import { run, solve } from './judge.js';
import { searchProperties } from './search-properties.js';
import { property, SOURCINGS } from './seeds.js';

searchProperties('with plants', randomPlants, 0.4);

for (const sourcing of SOURCINGS) {
  property(`plants that are unlimited and free are a unit cost, ${sourcing}`, 12, (seed) => {
    const drawn = randomPlants(seed, sourcing).given;
    const given = { ...drawn, plants: drawn.plants.map(({ capacity, fixedCost, ...plant }) => plant) };
    const settings = { seed, gapTolerance: 0, timeLimitSeconds: 5 };
    const plain = run(withPlantsAsUnitCost(fromApi(given)), settings);
    const outcome = solve(readRules(given, seed % 2 === 0 ? 1e6 : undefined), settings);
    expect(['optimal', 'infeasible']).toContain(plain.status);
    expect(outcome.status).toBe(plain.status);
    if (plain.plan)
      expect(Math.abs(outcome.objective - plain.objective), 'difference').toBeLessThanOrEqual(1e-6 * plain.objective);
  });
}
