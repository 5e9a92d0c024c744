import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readEvaluateRequest, readSolveRequest } from '../../src/input/request.js';
import { checkPlan } from '../../src/model/checker/check.js';
import { CLOSED, FREE, OPEN } from '../../src/model/instance.js';
import { codes, fault, LIMITS, raw, refused, twoByTwo } from './support.js';

const build = async (instance) => (await readSolveRequest(raw({ instance }), LIMITS)).instance;

function lanesOf({ laneStart, laneFacility, laneCost }) {
  return [...laneFacility].map((i, lane) => [laneStart.findLastIndex((start) => start <= lane), i, laneCost[lane]]);
}

function haversine(a, b) {
  const [sin, cos] = [Math.sin, Math.cos].map((f) => (degrees) => f((degrees * Math.PI) / 180));
  const h = sin((a.lat - b.lat) / 2) ** 2 + cos(a.lat) * cos(b.lat) * sin((a.lon - b.lon) / 2) ** 2;
  return 2 * 6371.0088 * Math.asin(Math.min(1, Math.sqrt(h)));
}

it.each([
  [undefined, '', 70],
  ['unit', '', 70],
  ['customer', '', 10],
  ['unit', 'per=customer', 10],
])('costs a distance per %s, with the query "%s"', async (per, query, cost) => {
  const instance = {
    facilities: [{ x: 0, y: 0 }],
    customers: [{ demand: 7, x: 3, y: 4 }],
    costs: { type: 'distance', rate: 2, per },
  };
  const request = await readEvaluateRequest(
    raw({ instance, solution: { assignments: [{ facility: 1, customer: 1 }] } }, query),
    LIMITS,
  );
  expect(checkPlan(request.instance, request.plan).objective).toBe(cost);
});

it('fills in the defaults', async () => {
  const instance = await build({
    facilities: [{}, { id: 9, capacity: 0, unitCost: 2, status: 'open' }, { capacity: 1e308, status: 'closed' }],
    customers: [{ demand: 1 }, { demand: 0, unservedPenalty: 0 }],
    costs: { type: 'lanes', per: 'unit', lanes: [] },
  });
  expect(instance).toMatchObject({ sourcing: 'single', facilityIds: ['1', '9', '3'], minOpen: 0, maxOpen: Infinity });
  expect([...instance.capacity]).toEqual([Infinity, 0, Infinity]);
  expect([...instance.unitCost]).toEqual([0, 2, 0]);
  expect([...instance.status]).toEqual([FREE, OPEN, CLOSED]);
  expect([...instance.unservedPenalty]).toEqual([Infinity, 0]);
});

it.each([
  ['unit', [30, 90, 40]],
  ['customer', [1, 3, 2]],
])('makes the same lanes of a matrix and a list, per %s', async (per, [na, sa, sb]) => {
  const lanes = [
    ['south', 'b', 2],
    ['south', 'a', 3],
    ['north', 'a', 1],
  ].map(([facility, customer, cost]) => ({ facility, customer, cost }));
  for (const costs of [
    {
      type: 'matrix',
      per,
      values: [
        [1, null],
        [3, 2],
      ],
    },
    { type: 'lanes', per, lanes },
  ]) {
    expect(lanesOf(await build(twoByTwo({ costs })))).toEqual([
      [0, 0, na],
      [0, 1, sa],
      [1, 1, sb],
    ]);
  }
});

const whole = (most) => fc.integer({ min: -most, max: most });

it.each([
  ['the sphere', fc.record({ lat: whole(90), lon: whole(180) }), haversine, 25_000],
  ['the plane', fc.record({ x: whole(9), y: whole(9) }), (a, b) => Math.hypot(a.x - b.x, a.y - b.y), 15],
])('finds exactly the lanes in reach on %s', async (_, point, measure, farthest) => {
  const list = fc.array(point, { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(
    list,
    list,
    fc.option(fc.nat(farthest), { nil: undefined }),
    async (facilities, spots, maxDistance) => {
      const customers = spots.map((spot) => ({ ...spot, demand: 3 }));
      const expected = customers.flatMap((to, j) =>
        facilities.flatMap((from, i) => {
          const distance = measure(from, to);
          return distance > (maxDistance ?? Infinity) + 1e-9 ? [] : [[j, i, expect.closeTo(6 * distance, 2)]];
        }),
      );
      expect(
        lanesOf(await build({ facilities, customers, costs: { type: 'distance', rate: 2, maxDistance } })),
      ).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

it('keeps a lane at exactly maxDistance', async () => {
  const costs = { type: 'distance', rate: 1, maxDistance: 0.3 };
  const instance = await build({ facilities: [{ x: 0.1, y: 0 }], customers: [{ demand: 1, x: 0.4, y: 0 }], costs });
  expect(instance.laneCost).toHaveLength(1);
});

it('takes the date line as one place, however it is written', async () => {
  const costs = { type: 'distance', rate: 1, maxDistance: 0 };
  const instance = await build({
    facilities: [{ lat: 5, lon: 180 }],
    customers: [{ demand: 1, lat: 5, lon: -180 }],
    costs,
  });
  expect(instance.laneCost).toHaveLength(1);
});

it('refuses mixed coordinates and a lane listed twice', async () => {
  const mixed = {
    facilities: [{ x: 0, y: 0 }],
    customers: [{ demand: 1, lat: 0, lon: 0 }],
    costs: { type: 'distance', rate: 1 },
  };
  expect(await refused(build(mixed))).toMatchObject(fault(422, '/instance/facilities/0/lat', 'lat and lon'));
  const lane = { facility: 'north', customer: 'a', cost: 1 };
  const costs = { type: 'lanes', per: 'unit', lanes: [lane, { ...lane, facility: 'south' }, lane] };
  expect(await refused(build(twoByTwo({ costs })))).toMatchObject(fault(422, '/instance/costs/lanes/2', 'twice'));
});

it('drops from initialSolution what the instance no longer has, with a warning', async () => {
  const initialSolution = {
    facilities: [{ id: 'south' }, 'gone'],
    assignments: [
      { customer: 'a', facility: 'gone', amount: 30 },
      { customer: 'b', facility: 'south' },
    ],
  };
  const request = await readSolveRequest(raw({ instance: twoByTwo(), initialSolution }), LIMITS);
  expect(Object.values(request.initialPlan).map((values) => [...values])).toEqual([[0, 1], [1], [1], [20]]);
  expect(codes(request.warnings)).toEqual(['initial-solution-changed']);
  expect(request.warnings[0].message).toContain('"gone"');
  expect(structuredClone(request)).toEqual(request);
});
