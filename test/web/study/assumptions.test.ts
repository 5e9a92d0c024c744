import { expect, test } from 'vitest';
import { assumptionsOf, toInstance, withEdit, withoutRules } from '../../../src/web/study/assumptions.js';
import { fewestSites, networkOf } from '../../../src/web/study/network.js';
import { isSameBasis, NO_ASSUMPTIONS } from '../../../src/web/study/study.js';

const places = {
  facilities: [
    { id: 'a', capacity: 5, fixedCost: 9, lat: 50, lon: 1 },
    { id: 'b', capacity: 3, status: 'open', lat: 51, lon: 1 },
  ],
  customers: [{ id: 'c', demand: 7, lat: 52, lon: 2 }],
};
const instance = { ...places, costs: { type: 'distance', rate: 1 } };
const sent = (given, assumptions) =>
  JSON.parse(JSON.stringify(toInstance(given, { ...NO_ASSUMPTIONS, ...assumptions })));

test('a whole instance comes back from its own assumptions as it was', () => {
  const whole = {
    ...places,
    costs: { type: 'distance', rate: 2, per: 'customer', maxDistance: 900 },
    plants: [{ id: 'p', lat: 49, lon: 0 }],
    inboundCosts: { type: 'distance', rate: 0.5, maxDistance: 700 },
    groups: [{ id: 'g', facilities: ['a'], maxOpen: 1 }],
    greenfield: { fixedCost: 4, sizes: [{ id: 's' }] },
    serviceLevels: [{ within: 300, share: 0.57 }],
    ...{ sourcing: 'multi', minOpen: 1, maxOpen: 2, budget: 50, unservedPenalty: 8, distanceUnit: 'mi', detour: 1.3 },
  };
  expect(sent(whole, assumptionsOf(whole))).toEqual(whole);
  expect(sent(whole, {})).not.toHaveProperty('budget');
});

test('an assumption that the data has no use for is left out', () => {
  const tabled = {
    facilities: [{ id: 'a' }],
    customers: [{ id: 'c', demand: 1 }],
    costs: { type: 'matrix', per: 'unit', values: [[1]] },
  };
  const leftOver = {
    rate: 3,
    maxDistance: 5,
    detour: 2,
    greenfield: {},
    added: [{ id: 'n', x: 0, y: 0 }],
    serviceLevels: [{ within: 1, percent: 50 }],
  };
  expect(sent(tabled, leftOver)).toEqual(tabled);
});

test('edits change only their own fields, on listed, added and greenfield sites', () => {
  const sites = [
    { id: 'a', capacity: null },
    { id: 'at:c', status: 'open' },
    { id: 'gone', status: 'open' },
  ];
  const assumptions = { sites, greenfield: { fixedCost: 2 }, added: [{ id: 'new', lat: 0, lon: 1 }], demandChange: 10 };
  const { facilities, customers, greenfield } = sent(instance, assumptions);
  expect(facilities).toEqual([
    { id: 'a', fixedCost: 9, lat: 50, lon: 1 },
    places.facilities[1],
    { id: 'new', lat: 0, lon: 1 },
    { id: 'at:c', fixedCost: 2, status: 'open', lat: 52, lon: 2 },
  ]);
  expect(greenfield).toBeUndefined();
  expect(customers[0].demand).toBeCloseTo(7.7, 12);
  expect(networkOf(instance, { ...NO_ASSUMPTIONS, ...assumptions }).firstGreenfield).toBe(3);
});

test('undoing an edit or a rule makes a plan current again', () => {
  const basis = (changes) => ({ source: '1', assumptions: { ...changes, ...NO_ASSUMPTIONS, ...changes } });
  const closed = withEdit([], { id: 'a', status: 'closed' });
  expect(isSameBasis(basis({}), basis({ sites: closed }))).toBe(false);
  expect(
    isSameBasis(basis({}), basis({ budget: undefined, sites: withEdit(closed, { id: 'a', status: undefined }) })),
  ).toBe(true);
  expect([false, true].map((anyCount) => isSameBasis(basis({}), basis({ maxOpen: 3 }), anyCount))).toEqual([
    false,
    true,
  ]);
});

test('today’s network is costed at the same prices, and under none of the planner’s rules', () => {
  const sites = [
    { id: 'a', status: 'closed', fixedCost: 3 },
    { id: 'b', status: 'closed' },
  ];
  const rules = { maxOpen: 1, budget: 1, maxDistance: 1, serviceLevels: [{ within: 1, percent: 1 }] };
  const plain = withoutRules({ ...NO_ASSUMPTIONS, ...rules, rate: 2, detour: 1.2, sites });
  expect(plain).toEqual({ ...NO_ASSUMPTIONS, rate: 2, detour: 1.2, sites: [{ id: 'a', fixedCost: 3 }] });
});

test('the curve starts where the capacities can hold the demand', () => {
  const fewest = (demandChange) => fewestSites(networkOf(instance, { ...NO_ASSUMPTIONS, demandChange }));
  expect([-50, 0].map(fewest)).toEqual([1, 2]);
});
