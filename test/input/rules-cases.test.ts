// Each rule from the request to the answer, on instances small enough to work out on paper.
import { expect, it } from 'vitest';
import { evaluate, solve } from '../../src/index.js';
import { expectValid, onALine } from './support.js';

const matrix = (...values) => ({ type: 'matrix', values });
const level = (share) => [{ within: 4, share }];
const sizes = [
  { id: 'shed', capacity: 25, fixedCost: 5 },
  { id: 'barn', capacity: 32, fixedCost: 15 },
  { id: 'hall', capacity: 55, fixedCost: 70 },
];
const growth = [
  { id: 'kept', capacity: 30 },
  { id: 'grown', capacity: 50, fixedCost: 150, unitCost: 0.5 },
];

it.each([
  ['a cost per trip', { costs: { type: 'distance', rate: 3, per: 'customer' } }, 130, ['west|east']],
  [
    'roads in place of straight lines',
    { east: { fixedCost: 400 }, distances: matrix([2, 13], [null, 1]) },
    420,
    ['west'],
  ],
  [
    'a radius beside a cost matrix',
    { costs: { ...matrix([2, 2], [2, 2]), per: 'unit', maxDistance: 9 } },
    300,
    ['west', 'east'],
  ],
  ['greenfield', { facilities: [], greenfield: {}, maxOpen: 1 }, 200, ['at:a']],
  ['a floor that pulls split demand', { east: { minLoad: 24 }, sourcing: 'multi' }, 240, ['west', 'east']],
  ['a floor that shuts a site', { east: { minLoad: 24 } }, 300, ['west']],
  ['one size to a site', { west: { sizes }, east: { status: 'closed' } }, 270, ['west hall']],
  [
    'an expansion',
    { west: { status: 'open', unitCost: 4, sizes: growth }, east: { fixedCost: 250 } },
    375,
    ['west grown'],
  ],
  ['either of two sites', { groups: [{ id: 'g', facilities: ['east', 'west'], maxOpen: 1 }] }, 300, ['west']],
  [
    'a site in a region',
    { east: { fixedCost: 250 }, groups: [{ id: 'g', facilities: ['east'], minOpen: 1 }] },
    350,
    ['west', 'east'],
  ],
  ['a budget', { budget: 199 }, 300, ['west']],
  [
    'a service level that forces a site',
    { east: { fixedCost: 450 }, serviceLevels: level(0.7) },
    550,
    ['west', 'east'],
  ],
  ['a service level that is just met', { east: { fixedCost: 450 }, serviceLevels: level(0.6) }, 300, ['west']],
])('solves %s', async (_, changes, objective, open) => {
  const instance = onALine(changes);
  const response = await solve({ instance, settings: { timeLimitSeconds: 2 } });
  expectValid('SolveResponse', response);
  expect(response).toMatchObject({ status: 'optimal', objective: expect.closeTo(objective, 6) });
  const { solution } = response;
  expect(solution.facilities.map(({ id, size }) => (size ? `${id} ${size}` : id))).toEqual(
    open.map((pattern) => expect.stringMatching(`^(${pattern})$`)),
  );
  const expected = { feasible: true, objective: expect.closeTo(objective, 6) };
  expect(await evaluate({ instance, solution })).toMatchObject({ ...expected, solution });
  expect(await evaluate({ instance, solution: solution.facilities.map(({ id }) => id) })).toMatchObject(expected);
});

it.each([
  ['floors above the demand', { west: { status: 'open', minLoad: 28 }, east: { status: 'open', minLoad: 28 } }],
  ['a service level beyond one site', { maxOpen: 1, serviceLevels: level(0.7) }],
])('finds no plan for %s', async (_, changes) => {
  const { status, reasons } = await solve({ instance: onALine(changes), settings: { timeLimitSeconds: 2 } });
  expect([status, reasons.length > 0]).toEqual(['infeasible', true]);
});
