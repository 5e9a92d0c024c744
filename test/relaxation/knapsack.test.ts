import { expect } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { Knapsack } from '../../src/relaxation/knapsack.js';
import { property } from '../properties/seeds.js';

function solve(weights, profits, capacity, guess, negligible = 0) {
  const knapsack = new Knapsack(Float64Array.from(weights));
  knapsack.weight.set(weights);
  knapsack.profit.set(profits);
  const relaxed = knapsack.relax(weights.length, capacity, guess);
  const bound = relaxed - knapsack.tighten(negligible);
  const total = (values) => values.reduce((sum, value, k) => sum + value * knapsack.share[k], 0);
  return { relaxed, bound, weight: total(weights), profit: total(profits) };
}

/** The textbook table, on weights in hundredths. */
function optimum(weights, profits, capacity) {
  const best = new Float64Array(Math.floor(capacity * 100) + 1);
  weights.forEach((weight, k) => {
    const units = Math.round(weight * 100);
    for (let c = best.length - 1; c >= units; c--) best[c] = Math.max(best[c], best[c - units] + profits[k]);
  });
  return best.at(-1);
}

function draw(seed, step) {
  const random = createRandom(seed);
  const weights = Array.from({ length: random.integer(1, 40) }, () => step * random.integer(1 / step, 35 / step));
  // Profits nearly in proportion to weight are the hard case, and the usual one here.
  const spread = random.pick([0.01, 0.3, 5]);
  const profits = weights.map((weight) => weight * random.real(3, 3 + spread));
  return { weights, profits, capacity: random.integer(0, 200) + random.pick([0.005, 0.505]), guess: random.real(0, 6) };
}

property('whole weights are packed best, by the table', 300, (seed) => {
  const { weights, profits, capacity, guess } = draw(seed, 1);
  const found = solve(weights, profits, capacity, guess);
  const best = optimum(weights, profits, capacity);
  expect(found.weight).toBeLessThanOrEqual(capacity);
  expect(found.profit).toBeCloseTo(best, 3);
  expect(found.bound).toBeGreaterThanOrEqual(best - 1e-9);
  expect(found.bound).toBeCloseTo(best, 2);
});

property('fractional weights get a packing and a bound around the best', 300, (seed) => {
  const { weights, profits, capacity, guess } = draw(seed, 0.01);
  const found = solve(weights, profits, capacity, guess);
  const best = optimum(weights, profits, capacity);
  expect(found.weight).toBeLessThanOrEqual(capacity);
  expect(found.bound).toBeGreaterThanOrEqual(best - 1e-9);
  if (weights.length <= 10)
    expect([found.profit, found.bound]).toEqual([expect.closeTo(best, 8), expect.closeTo(best, 8)]);
});

property('giving a little away keeps the bound', 100, (seed) => {
  const { weights, profits, capacity, guess } = draw(seed, seed % 2 ? 1 : 0.01);
  const { bound } = solve(weights, profits, capacity, guess, 5);
  const best = optimum(weights, profits, capacity);
  expect(bound).toBeGreaterThanOrEqual(best - 1e-9);
  expect(bound).toBeLessThanOrEqual(best + 5.01);
});

property('the relaxation takes items by falling ratio, from any guess', 100, (seed) => {
  const { weights, profits, capacity, guess } = draw(seed, 0.01);
  let room = capacity;
  let expected = 0;
  for (const k of [...weights.keys()].sort((a, b) => profits[b] / weights[b] - profits[a] / weights[a])) {
    const share = Math.min(1, room / weights[k]);
    expected += share * profits[k];
    room -= share * weights[k];
  }
  expect(solve(weights, profits, capacity, guess).relaxed).toBeCloseTo(expected, 8);
});
