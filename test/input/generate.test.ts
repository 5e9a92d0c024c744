import { expect, it } from 'vitest';
import { generateInstance } from '../../src/input/generate.js';
import { expectValid } from './support.js';

const total = (list, key) => list.reduce((sum, item) => sum + item[key], 0);
const size = { facilities: 200, customers: 600 };

it('repeats for a seed and differs between seeds', () => {
  const made = [1, 1, 2, 2 ** 32 + 1].map((seed) => JSON.stringify(generateInstance({ ...size, seed }).customers));
  expect(made.map((text) => made.indexOf(text))).toEqual([0, 0, 2, 3]);
});

it('follows the published recipe', () => {
  const instance = generateInstance({ ...size, capacityRatio: 10 });
  const { facilities, customers, costs } = instance;
  expectValid('Instance', instance);
  expect(costs).toEqual({ type: 'distance', rate: 10 });
  expect(new Set(customers.map(({ demand }) => demand))).toEqual(new Set(Array.from({ length: 31 }, (_, k) => 5 + k)));
  expect(total(facilities, 'capacity') / total(customers, 'demand')).toBeCloseTo(10, 3);
  for (const { capacity, fixedCost } of facilities) {
    expect(fixedCost).toBeGreaterThanOrEqual(100 * Math.sqrt(capacity));
    expect(fixedCost).toBeLessThanOrEqual(90 + 110 * Math.sqrt(capacity));
  }
});

it('clusters the customers, and charges more near them', () => {
  const { facilities, customers } = generateInstance({ ...size, kind: 'clustered' });
  expect(customers.every(({ x, y }) => Math.min(x, y) >= 0 && Math.max(x, y) <= 1)).toBe(true);
  const crowd = (site) => customers.filter(({ x, y }) => Math.hypot(x - site.x, y - site.y) < 0.08).length;
  const price = (sites) =>
    sites.reduce((sum, site) => sum + site.fixedCost / Math.sqrt(site.capacity), 0) / sites.length;
  const premium =
    price(facilities.filter((site) => crowd(site) > 30)) / price(facilities.filter((site) => !crowd(site)));
  expect(premium).toBeGreaterThan(1.08);
  expect(premium).toBeLessThan(1.2);
});

it('has a heavy tail on request', () => {
  const demands = generateInstance({ ...size, demand: 'heavy-tailed' }).customers.map(({ demand }) => demand);
  expect(Math.max(...demands)).toBeGreaterThan(10 * demands.toSorted((a, b) => a - b)[300]);
  expect(demands.some((demand) => !Number.isInteger(demand))).toBe(true);
});

it.each(['uniform', 'heavy-tailed'])('packs with single sourcing, for %s demand', (demand) => {
  for (const [m, n, capacityRatio] of [
    [3, 10, 2],
    [10, 50, 1.2],
    [30, 90, 1.5],
    [100, 100, 3],
    [100, 100, 5],
    [50, 20, 10],
  ]) {
    for (let seed = 1; seed <= 20; seed++) {
      const { facilities, customers } = generateInstance({ facilities: m, customers: n, capacityRatio, seed, demand });
      const room = facilities.map(({ capacity }) => capacity).sort((a, b) => a - b);
      for (const need of customers.map((customer) => customer.demand).sort((a, b) => b - a)) {
        const first = room.findIndex((left) => left >= need);
        expect(first, `${m} × ${n}, ratio ${capacityRatio}, seed ${seed}`).not.toBe(-1);
        room[first] -= need;
      }
    }
  }
});
