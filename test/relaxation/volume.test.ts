import { expect } from 'vitest';
import { Meter } from '../../src/model/meter.js';
import { Relaxation } from '../../src/relaxation/relaxation.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { Volume } from '../../src/relaxation/volume.js';
import { property, SOURCINGS } from '../properties/seeds.js';
import { networkOf, planarProblem } from '../support/network.js';

for (const sourcing of SOURCINGS) {
  property(`an ascent rises, and returns no more than its multipliers prove, ${sourcing}`, 20, (seed) => {
    const network = networkOf(planarProblem(seed, sourcing, 30, seed % 2 ? 20 : 150, 6));
    const relaxation = new Relaxation(network, new Meter());
    const u = startingMultipliers(network, new Meter());
    const start = relaxation.bound(u);
    const effort = { iterations: 40, step: 0.3, patience: 3, freshness: 0.1, pricing: 10 };
    let onCore = false;
    const bound = new Volume(relaxation).ascend(u, effort, Infinity, 1.2 * start, () => {
      onCore ||= relaxation.core.inUse;
    });
    expect(onCore).toBe(seed % 2 === 0);
    expect(bound).toBeGreaterThan(start);
    expect(bound).toBeLessThanOrEqual(new Relaxation(network, new Meter()).bound(u, Infinity) + 0.01);
  });
}
