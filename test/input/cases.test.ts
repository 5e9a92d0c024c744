// Small requests whose answers can be worked out on paper, through the whole service.
import request from 'supertest';
import { afterAll, expect, it } from 'vitest';
import { createApp } from '../../src/http/app.js';
import { expectValid } from './support.js';

const app = createApp({ workers: 1 });
afterAll(() => app.close());

/** Facilities as [id, capacity, fixedCost, rest], customers as [id, demand, rest], and costs or their matrix. */
function ask(facilities, customers, costs, { settings, ...rest } = {}) {
  const instance = {
    facilities: facilities.map(([id, capacity, fixedCost, more]) => ({ id, capacity, fixedCost, ...more })),
    customers: customers.map(([id, demand, more]) => ({ id, demand, ...more })),
    costs: Array.isArray(costs) ? { type: 'matrix', per: 'unit', values: costs } : costs,
    ...rest,
  };
  return { instance, settings };
}

const NORTH = ['north', 100, 500];
const SOUTH = ['south', 80, 300];
const SITES = [NORTH, SOUTH];
const SHOPS = [
  ['a', 60],
  ['b', 50],
];
const COSTS = [
  [2, 6],
  [5, 1],
];
const BY_DISTANCE = { type: 'distance', rate: 1 };
const at = (x) => ({ x, y: 0 });
const fiji = (lon) => ({ lat: -17, lon });
const threeSixes = (sourcing) =>
  ask(
    [
      ['p', 10, 1],
      ['q', 10, 1],
    ],
    [...'abc'].map((id) => [id, 6]),
    [
      [1, 1, 1],
      [2, 2, 2],
    ],
    { sourcing },
  );

it.each([
  ['two facilities that are both needed', ask(SITES, SHOPS, COSTS), 970],
  [
    'one unit beside a million, which a closed facility must not ship',
    ask(
      [
        ['p', 2e6, 1000],
        ['q', 2e6, 1000],
      ],
      [
        ['tiny', 1],
        ['huge', 1e6],
      ],
      [
        [1, 5000],
        [5000, 1],
      ],
      { sourcing: 'multi', settings: { gapTolerance: 0 } },
    ),
    1_002_001,
  ],
  [
    '0.1 + 0.2 in 0.3',
    ask(
      [['p', 0.3, 1]],
      [
        ['a', 0.1],
        ['b', 0.2],
      ],
      [[10, 10]],
    ),
    4,
  ],
  [
    'ids that collide when joined, are long, or name properties',
    ask(
      [
        ['a_b', 10, 5],
        ['a', 10, 5],
        ['__proto__', 10, 1],
      ],
      [
        ['c', 10],
        ['b_c', 10],
        ['constructor', 4],
        ['x'.repeat(300), 6],
      ],
      [
        [1, 9, 9, 9],
        [9, 1, 9, 9],
        [9, 9, 1, 1],
      ],
    ),
    41,
  ],
  [
    'an unused facility that must stay open',
    ask(
      [
        [...NORTH, { status: 'open' }],
        ['south', 200, 300],
      ],
      SHOPS,
      [
        [9, 9],
        [1, 1],
      ],
    ),
    910,
  ],
  [
    'a customer that only the farthest facility can hold',
    ask(
      Array.from({ length: 12 }, (_, k) => [`s${k}`, k < 11 ? 3 : 50, 1, at(k + 1)]),
      [['a', 20, at(0)]],
      BY_DISTANCE,
    ),
    241,
  ],
  [
    'maxOpen',
    ask(
      [...'pqr'].map((id) => [id, 9, 0]),
      [...'abc'].map((id) => [id, 1]),
      [
        [0, 4, 9],
        [4, 0, 5],
        [9, 5, 0],
      ],
      { maxOpen: 1 },
    ),
    9,
  ],
  [
    'minOpen met by an unused facility',
    ask(
      [
        ['north', 200, 500],
        ['south', 1, 300],
      ],
      SHOPS,
      COSTS,
      { minOpen: 2 },
    ),
    1220,
  ],
  [
    'a penalty that beats a second facility',
    ask(
      SITES,
      [
        ['a', 60],
        ['b', 50, { unservedPenalty: 3 }],
      ],
      COSTS,
    ),
    750,
  ],
  [
    'no demand',
    ask(
      SITES,
      [
        ['a', 0],
        ['b', 0],
      ],
      COSTS,
    ),
    0,
  ],
  [
    'neighbours across the date line',
    ask(
      [
        ['east', 9, 0, fiji(179.5)],
        ['far', 9, 0, fiji(-170)],
      ],
      [['a', 2, fiji(-179.5)]],
      BY_DISTANCE,
    ),
    212.672537,
  ],
  ['demand that fits only when split', threeSixes('multi'), 28],
])('solves %s', async (_, sent, objective) => {
  const { body } = await request(app).post('/v1/solve').send(sent).expect(200);
  expectValid('SolveResponse', body);
  expect(body).toMatchObject({ status: 'optimal', objective: expect.closeTo(objective, 5), gap: expect.closeTo(0, 3) });
});

it.each([
  ['customers that do not pack', threeSixes('single'), []],
  [
    'too little capacity',
    ask(
      SITES,
      [
        ['a', 95],
        ['b', 78],
        ['c', 14],
      ],
      [
        [1, 1, 1],
        [1, 1, 1],
      ],
    ),
    ['187', '180'],
  ],
  [
    'a customer out of reach',
    ask(
      [['p', 9, 0, at(0)]],
      [
        ['near', 1, at(3)],
        ['remote', 1, at(11)],
      ],
      { ...BY_DISTANCE, maxDistance: 10 },
    ),
    ['remote'],
  ],
  [
    'a group that exceeds the facility in its reach',
    ask(
      [
        ['island', 10, 1],
        ['mainland', 500, 1],
      ],
      [
        ['harbour', 7],
        ['village', 7],
        ['city', 7],
      ],
      [
        [1, 1, 1],
        [null, null, 1],
      ],
      { sourcing: 'multi' },
    ),
    ['harbour', 'village', 'island'],
  ],
])('finds no plan for %s', async (_, sent, mentions) => {
  const { body } = await request(app).post('/v1/solve').send(sent).expect(200);
  expectValid('SolveResponse', body);
  expect(body).toMatchObject({ status: 'infeasible', stopReason: 'infeasible', objective: null, solution: null });
  for (const text of mentions) expect(JSON.stringify(body.reasons)).toContain(text);
});

it.each([
  [
    'an id used twice',
    ask(
      SITES,
      [
        ['twin', 1],
        ['twin', 2],
      ],
      COSTS,
    ),
    ['twin'],
  ],
  [
    'a transposed matrix',
    ask(
      SITES,
      [...SHOPS, ['c', 1]],
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    ),
    ['/instance/costs/values', 'transpose'],
  ],
  [
    'text in the matrix',
    ask(SITES, SHOPS, [
      [2, 'NaN'],
      [5, 1],
    ]),
    ['/instance/costs/values/0/1'],
  ],
  [
    'a lane from nowhere',
    ask(SITES, SHOPS, { type: 'lanes', per: 'unit', lanes: [{ facility: 'west', customer: 'a', cost: 1 }] }),
    ['west'],
  ],
  [
    'a misspelt key',
    ask([['north', 100, undefined, { fixed_cost: 500 }], SOUTH], SHOPS, COSTS),
    ['fixed_cost', 'fixedCost'],
  ],
  [
    'alpha as a percentage',
    ask(SITES, SHOPS, COSTS, { settings: { algorithm: 'tabu-search', alpha: 70 } }),
    ['/settings/alpha'],
  ],
])('refuses %s', async (_, sent, mentions) => {
  const { body } = await request(app)
    .post('/v1/solve')
    .send(sent)
    .expect(422)
    .expect('Content-Type', /problem\+json/);
  expectValid('Problem', body);
  for (const text of mentions) expect(JSON.stringify(body.errors)).toContain(text);
});
