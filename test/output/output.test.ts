import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { readEvaluateRequest } from '../../src/input/request.js';
import { toCsv } from '../../src/output/csv.js';
import { toGeoJson } from '../../src/output/geojson.js';
import { toSolution } from '../../src/output/response.js';
import { expectValid, LIMITS, raw, twoByTwo, upload } from '../input/support.js';

const instance = {
  unservedPenalty: 7,
  facilities: [
    { id: '=1+1', fixedCost: 5, unitCost: 1, lat: 0, lon: 179 },
    { id: 'idle', capacity: 0, lat: 5, lon: 5 },
  ],
  customers: [
    { id: 'a;"b"', demand: 2, lat: 4, lon: -177 },
    { id: '@home', demand: 3 },
  ],
  costs: {
    type: 'matrix',
    per: 'unit',
    values: [
      [10, 10],
      [1, 1],
    ],
  },
};
const given = { assignments: [{ customer: 'a;"b"', facility: '=1+1' }] };
const request = await readEvaluateRequest(raw({ instance, solution: given }), LIMITS);
const solution = toSolution(request, request.plan);

it('gives a plan by id, with its costs and distances', () => {
  expectValid('Solution', solution);
  expect(solution).toEqual({
    cost: { fixed: 5, transport: 20, handling: 2, unserved: 21 },
    facilities: [{ id: '=1+1', load: 2, utilization: null }],
    assignments: [{ ...given.assignments[0], amount: 2, cost: 20, distance: expect.closeTo(628.8, 1) }],
    unserved: [{ customer: '@home', amount: 3 }],
  });
});

it('writes CSV with unserved demand, and with no formula', () => {
  expect(parse(toCsv(solution))).toEqual([
    ['customer', 'facility', 'amount', 'cost', 'distance'],
    ['a;"b"', "'=1+1", '2', '20', String(solution.assignments[0].distance)],
    ["'@home", '', '3', '', ''],
  ]);
  expect(toCsv({ ...solution, assignments: [], unserved: [{ customer: 'x;=1', amount: 1 }] })).toContain('"x;=1"');
  expect(toCsv(null)).toBe('customer,facility,amount,cost\r\n');
});

it.each([
  ['CSV', toCsv(solution)],
  ['JSON', JSON.stringify(solution)],
  ['response', JSON.stringify({ status: 'optimal', solution })],
])('reads its own %s back as a solution', async (_, file) => {
  const again = await readEvaluateRequest(upload({ instance: JSON.stringify({ instance }), solution: file }), LIMITS);
  expect(again.plan).toEqual(request.plan);
});

it('writes GeoJSON, cut at the antimeridian', () => {
  const map = toGeoJson(instance, solution);
  expectValid('FeatureCollection', map);
  expect(map.features).toMatchObject([
    { geometry: { type: 'Point', coordinates: [179, 0] }, properties: { kind: 'facility', open: true, load: 2 } },
    { properties: { id: 'idle', open: false } },
    { properties: { kind: 'customer', unserved: 0 } },
    { geometry: null, properties: { id: '@home', unserved: 3 } },
    {
      geometry: {
        coordinates: [
          [
            [179, 0],
            [180, 1],
          ],
          [
            [-180, 1],
            [-177, 4],
          ],
        ],
      },
      properties: { kind: 'flow', amount: 2 },
    },
  ]);
  expect(() => toGeoJson(twoByTwo(), null)).toThrow(/needs coordinates/);
});
