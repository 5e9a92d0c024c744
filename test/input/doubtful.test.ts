import { expect, it } from 'vitest';
import { codes, convert, raw, twoByTwo } from './support.js';

const around = (customer) => ({
  facilities: [{ lat: 41.9, lon: -87.6 }],
  customers: [
    { lat: 40.7, lon: -74 },
    { lat: 34, lon: -118.2 },
    { lat: 29.8, lon: -95.4 },
    { id: 'odd', ...customer },
  ].map((place) => ({ ...place, demand: 1 })),
  costs: { type: 'distance', rate: 1 },
});

it.each([
  [{ lat: 0, lon: 0 }, ['place-at-zero']],
  [{ lat: 33.7, lon: 84.4 }, ['place-far-away']],
  [{ lat: -84.4, lon: 33.7 }, ['place-far-away']],
  [{ lat: 21.3, lon: -157.9 }, []],
])('judges a customer at %j', async (place, warned) => {
  const { warnings } = await convert(raw(around(place)));
  expect(codes(warnings)).toEqual(warned);
  for (const { message } of warnings) expect(message).toContain('the customer "odd"');
});

it.each([
  ['alpha=0.5', ['unused-setting']],
  ['subproblemSolver=glpk', ['unused-setting']],
  ['subproblemSolver=glpk&algorithm=blind', []],
  ['subproblemSolver=hybrid', []],
  ['alpha=0.5&algorithm=mip', ['unused-setting']],
  ['alpha=0.5&algorithm=tabu-search', []],
])('judges the settings %s', async (query, warned) => {
  expect(codes((await convert(raw(twoByTwo(), query))).warnings)).toEqual(warned);
});
