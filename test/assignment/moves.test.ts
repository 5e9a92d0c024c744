import { expect } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { Loads } from '../../src/assignment/loads.js';
import { Moves } from '../../src/assignment/moves.js';
import { shortlist } from '../../src/assignment/shortlist.js';
import { Meter } from '../../src/model/meter.js';
import { property } from '../properties/seeds.js';
import { networkOf, planarProblem } from '../support/network.js';

/** From the problem's own costs: lanes, plus priced load up to capacity and the penalty beyond it. */
function recompute(problem, network, loads) {
  const load = new Float64Array(network.facilities);
  let cost = 0;
  loads.entry.forEach((entry, j) => {
    load[loads.lanes.facility[entry]] += problem.customers[j].demand;
    cost += problem.laneCost(loads.lanes.facility[entry], j);
  });
  const over = load.map((units, i) => units - network.capacity[i]);
  const penalty = (units, i) => (units > 0 ? loads.price[i] * units + loads.weight[i] * (units + loads.step) : 0);
  const energy = over.reduce((sum, units, i) => sum + penalty(units, i), cost);
  return { cost, energy, overloaded: over.filter((units) => units > 0).length };
}

for (const [kind, mostMoved] of [
  ['exchange', 4],
  ['eject', 3],
]) {
  property(`an ${kind} changes the energy by what it says`, 12, (seed) => {
    const random = createRandom(seed);
    const problem = planarProblem(seed, 'single', 6, seed % 3 ? 30 : 150, 1.05);
    const network = networkOf(problem);
    const price = network.capacity.map(() => random.real(0, 3));
    const lanes = shortlist(network, price, 4, new Meter());
    const start = Int32Array.from(network.demand, (_, j) => lanes.facility[lanes.start[j] + random.integer(0, 1)]);
    const loads = new Loads(network, lanes, price, start);
    loads.weight.set(price.map(() => random.real(1, 20)));
    const moves = new Moves(loads);
    const entries = [...loads.entriesWithin(Number.MAX_VALUE)];
    let longest = 0;
    for (let trial = 0; trial < 400; trial++) {
      const onto = random.pick(entries);
      if (loads.entry[loads.owner[onto]] === onto) continue;
      const limit = random.real(0, 300);
      const [before, places] = [recompute(problem, network, loads), loads.entry.slice()];
      const delta = moves[kind](onto, limit);
      expect(loads.entry, 'evaluating moves nothing').toEqual(places);
      if (delta === Infinity) continue;
      moves.apply();
      const after = recompute(problem, network, loads);
      expect(delta).toBeLessThan(limit);
      expect(after.energy - before.energy).toBeCloseTo(delta, 6);
      expect([loads.cost, loads.overloaded]).toEqual([expect.closeTo(after.cost, 6), after.overloaded]);
      longest = Math.max(longest, places.filter((entry, j) => entry !== loads.entry[j]).length);
    }
    expect(longest, 'customers in the longest move').toBeGreaterThanOrEqual(mostMoved);
  });
}
