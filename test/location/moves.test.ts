import { expect } from 'vitest';
import { Flips } from '../../src/location/flips.js';
import { Interchange } from '../../src/location/interchange.js';
import { rankLanes } from '../../src/location/ranked-lanes.js';
import { sum, where } from '../../src/model/arrays.js';
import { costOfLane } from '../../src/model/lanes/lookup.js';
import { property } from '../properties/seeds.js';
import { contextFor, networksOf, towns } from '../support/network.js';
import { bothKinds } from '../support/random-shape.js';

/** Each customer from its cheapest open facility, or at its fallback. */
function costOf(network, open, fallback) {
  const members = where(open.length, (i) => open[i]);
  const lanes = network.demand.map((_, j) =>
    Math.min(fallback?.[j] ?? Infinity, ...members.map((i) => costOfLane(network, i, j))),
  );
  return sum(lanes) + sum(members.map((i) => network.fixedCost[i]));
}

const flipped = (open, ...facilities) => open.map((state, i) => (facilities.includes(i) ? 1 - state : state));

property('interchange ends where no open, close or swap pays', 24, (seed) => {
  const { random, meter } = contextFor(seed);
  const extras = [{}, { maxOpen: 4 }, { minOpen: 9 }][seed % 3];
  const networks = networksOf(bothKinds(towns(seed, 25, 60, { fixedCost: 100 * (seed % 4) }, extras)));
  const network = seed % 2 ? networks.listed : networks.measured;
  const search = new Interchange(network, new Uint8Array(25), random, meter);
  search.descend(Infinity);
  const { open, cost } = search.toPlan();
  const allowed = (choice) => sum(choice) >= network.minOpen && sum(choice) <= network.maxOpen;
  expect([allowed(open), cost]).toEqual([true, expect.closeTo(costOf(network, open), 6)]);
  const neighbours = [...open.keys()].flatMap((i) => [
    flipped(open, i),
    ...where(25, (r) => open[r] > open[i]).map((r) => flipped(open, i, r)),
  ]);
  expect(Math.min(...neighbours.filter(allowed).map((choice) => costOf(network, choice)))).toBeGreaterThan(cost - 1e-6);
});

property('flips know exactly what each facility would change', 12, (seed) => {
  const { random, meter } = contextFor(seed);
  const costs = { type: 'distance', rate: 1, maxDistance: 45 };
  const { listed: network } = networksOf(bothKinds(towns(seed, 30, 30, { fixedCost: 50 }, { costs, maxOpen: 29 })));
  const fallback = network.demand.map((units) => 100 * units);
  const flips = new Flips(network, rankLanes(network, meter), fallback);
  for (let k = 0; k < 12; k++) {
    flips.moveTo(flipped(flips.open, random.below(30), random.below(6)));
    for (const j of flips.uncovered.slice(0, 2)) flips.raise(j, 7);
    const { open, gain, loss } = flips;
    for (let i = 0; i < 30; i++) {
      const change = costOf(network, flipped(open, i), fallback) - costOf(network, open, fallback);
      expect(open[i] ? loss[i] - 50 : 50 - gain[i]).toBeCloseTo(change, 6);
    }
    if (flips.uncovered.length === 0) expect(flips.cost).toBeCloseTo(costOf(network, open), 6);
  }
});
