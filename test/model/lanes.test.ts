import { expect } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { shortlist } from '../../src/assignment/shortlist.js';
import { where } from '../../src/model/arrays.js';
import { withPenalties } from '../../src/model/lanes/elastic.js';
import { costOfLane, dearestLanes } from '../../src/model/lanes/lookup.js';
import { rowsOf } from '../../src/model/lanes/rows.js';
import { listBelow } from '../../src/model/lanes/subnetwork.js';
import { Meter } from '../../src/model/meter.js';
import { property } from '../properties/seeds.js';
import { networksOf } from '../support/network.js';
import { randomShape } from '../support/random-shape.js';

const shaped = (seed) => networksOf(randomShape(seed, seed % 2 ? 'single' : 'multi', 'large'));
const table = (network, cost = (i, j) => costOfLane(network, i, j)) =>
  Array.from(network.status, (_, i) => Array.from(network.demand, (_, j) => cost(i, j)));

property('measured lanes are the listed ones, and none passes its customer’s dearest', 40, (seed) => {
  const { listed, measured, numberOf } = shaped(seed);
  const costs = table(measured);
  expect(costs).toEqual(table(measured, (i, j) => costOfLane(listed, i, numberOf[j])));
  const dearest = dearestLanes(measured);
  expect(costs.some((row) => row.some((cost, j) => cost < Infinity && cost > dearest[j]))).toBe(false);
});

property('a row has every lane within the limits, as they change', 40, (seed) => {
  const { measured: network } = shaped(seed);
  const random = createRandom(seed);
  const someLane = (j) => Math.min(1e9, costOfLane(network, random.integer(0, network.facilities - 1), j));
  const limit = network.demand.map((_, j) => someLane(j));
  const rows = rowsOf(network, new Meter());
  rows.limitTo(limit);
  for (let j = 0; j < limit.length; j += 3) {
    limit[j] = someLane(j);
    rows.setLimit(j, limit[j]);
  }
  for (let i = 0; i < network.facilities; i++) {
    rows.read(i);
    const read = [...rows.customer.subarray(rows.start, rows.end)];
    expect([...rows.cost.subarray(rows.start, rows.end)]).toEqual(read.map((j) => costOfLane(network, i, j)));
    const within = (j) => costOfLane(network, i, j) <= limit[j];
    expect(read.filter(within)).toEqual(where(network.customers, within));
  }
  const below = (i, j) => (costOfLane(network, i, j) < limit[j] ? costOfLane(network, i, j) : Infinity);
  expect(table(listBelow(network, limit, new Meter()))).toEqual(table(network, below));
});

property('a shortlist has the same scores on either kind of lanes', 40, (seed) => {
  const { listed, measured, numberOf } = shaped(seed);
  const random = createRandom(seed);
  const scale = random.pick([0, 0.1, 100]);
  const price = listed.capacity.map(() => (random.chance(0.4) ? Infinity : scale * random.real(0, 1)));
  const width = random.pick([1, 3, 12]);
  const [fromList, fromCells] = [listed, measured].map((network) => shortlist(network, price, width, new Meter()));
  const scores = ({ score, start, end }, j) => [...score.subarray(start[j], end[j])];
  expect([...numberOf.keys()].map((j) => scores(fromCells, j))).toEqual([...numberOf].map((j) => scores(fromList, j)));
});

property('penalties are added where there are none, and no other lane changes', 30, (seed) => {
  const { listed, measured } = shaped(seed);
  for (const network of [listed, measured]) {
    const elastic = withPenalties(
      network,
      network.demand.map((_, j) => 1e6 + j),
    );
    const before = (i, j) => (i < network.facilities ? costOfLane(network, i, j) : Infinity);
    const expected = (i, j) => (i === elastic.unserved && before(i, j) === Infinity ? 1e6 + j : before(i, j));
    expect(table(elastic)).toEqual(table(elastic, expected));
  }
});
