import { expect } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { FREE, OPEN } from '../../src/model/instance.js';
import { Cover } from '../../src/relaxation/cover.js';
import { property } from '../properties/seeds.js';

property('the cover bounds every choice, within nested counts and with one facility forced', 1500, (seed) => {
  const random = createRandom(seed);
  const facilities = random.integer(1, 9);
  const grain = random.pick([1, 7, 0.37]);
  const capacity = Float64Array.from({ length: facilities }, () => grain * random.integer(0, 9));
  // Ties are where a count is easily missed.
  const value = capacity.map(() => (seed % 3 ? random.real(-10, 30) : 10 * random.integer(-1, 1)));
  const status = Uint8Array.from(capacity, () => random.pick([0, 0, 0, 0, 1, 2]));
  const counted = random.chance(0.5);
  const minOpen = counted ? random.integer(0, 3) : 0;
  const maxOpen = counted ? minOpen + random.integer(0, 3) : facilities;
  const demand = Float64Array.of(grain * (random.integer(0, 20) + 0.5));
  const network = { single: true, facilities, capacity, status, demand, minOpen, maxOpen };

  const part = (from, to) => {
    const least = random.integer(0, 2);
    const members = Int32Array.from(status.keys()).slice(from, to);
    return { members, least, most: random.pick([least, least + 1, Infinity]) };
  };
  const areas = [part(0, 2), part(4, 7), part(0, 4)];
  const limits = areas.filter(({ members }) => seed % 2 && members.length > 0 && random.chance(0.5));

  const total = (values, open) => open.reduce((sum, y, i) => sum + y * values[i], 0);
  const allowed = (open) => {
    const count = open.filter(Boolean).length;
    const obeys = open.every((y, i) => status[i] === FREE || y === (status[i] === OPEN ? 1 : 0));
    const within = limits.every(({ members, least, most }) => {
      const own = members.filter((i) => open[i]).length;
      return own >= least && own <= most;
    });
    return obeys && within && count >= minOpen && count <= maxOpen && total(capacity, open) >= demand[0];
  };
  const choices = Array.from({ length: 2 ** facilities }, (_, bits) => Array.from(status, (__, i) => (bits >> i) & 1));
  const least = (keep) =>
    Math.min(
      ...choices
        .filter(allowed)
        .filter(keep)
        .map((open) => total(value, open)),
    );

  const cover = new Cover(network, value);
  cover.limitCounts(limits);
  const bound = cover.solve(status);
  const best = least(() => true);
  if (best === Infinity) return expect(bound).toBe(Infinity);
  expect(bound).toBeLessThanOrEqual(best + 1e-9);
  if (!counted && limits.length === 0) expect(bound).toBeCloseTo(best, 2);
  expect(allowed([...cover.rounded()])).toBe(true);
  for (const i of status.keys()) {
    const cost = cover.reducedCost(i);
    const against = least((open) => open[i] === (cost > 0 ? 1 : 0));
    if (status[i] === FREE) expect(cover.relaxed + Math.abs(cost)).toBeLessThanOrEqual(against + 1e-9);
  }
});
