import { expect, it } from 'vitest';
import { evaluate, solve } from '../../src/index.js';
import { readEvaluateRequest, readSolveRequest } from '../../src/input/request.js';
import { toGeoJson } from '../../src/output/geojson.js';
import { codes, convert, expectValid, fault, LIMITS, raw, refused, twoByTwo, upload } from './support.js';

const customers = [
  { id: 'a', name: 'Aston', demand: 3, x: 0, y: 0 },
  { id: 'b', demand: 1, x: 2, y: 0 },
  { id: 'c', demand: 2, x: 50, y: 0 },
];
const costs = { type: 'distance', rate: 1 };
const table = 'id,demand,x,y\na,3,0,0\nb,1,2,0\nc,2,50,0';

it('opens sites at customers, says where, and takes its own answer back', async () => {
  const instance = { customers, costs, greenfield: { fixedCost: 10, unitCost: 0.5 } };
  const response = await solve({ instance });
  expectValid('SolveResponse', response);
  expect([response.objective, response.warnings]).toEqual([25, []]);
  expect(response.solution.facilities).toEqual([
    { id: 'at:a', load: 4, utilization: null, x: 0, y: 0 },
    { id: 'at:c', load: 2, utilization: null, x: 50, y: 0 },
  ]);
  expect(await evaluate({ instance, solution: response.solution })).toMatchObject({
    objective: 25,
    solution: response.solution,
  });
});

it('stands beside the given facilities, which keep their fields', async () => {
  const facilities = [{ status: 'open', x: 49, y: 0 }];
  const { objective, solution } = await solve({
    instance: { facilities, customers, costs, greenfield: { fixedCost: 10, capacity: 4 } },
  });
  expect(objective).toBe(14);
  expect(solution.facilities).toEqual([
    { id: '1', load: 2, utilization: null },
    { id: 'at:a', load: 4, utilization: 1, x: 0, y: 0 },
  ]);
});

it.each([
  ['a table', upload({ customers: table }, 'greenfield=true&greenfieldCapacity=4&greenfieldFixedCost=9&rate=1')],
  ['the query alone', raw({ customers, costs }, 'greenfieldCapacity=4&greenfieldFixedCost=9')],
  ['both', raw({ customers, costs, greenfield: { capacity: 4, fixedCost: 1 } }, 'greenfieldFixedCost=9')],
])('is read from %s, and converts to a request that reads the same', async (_, request) => {
  const converted = await convert(request);
  expectValid('ConvertResponse', converted);
  expect(converted.instance).toMatchObject({ facilities: [], greenfield: { capacity: 4, fixedCost: 9 } });
  const { instance } = await readSolveRequest(raw(converted.instance), LIMITS);
  expect([instance.facilityIds, [...instance.capacity]]).toEqual([
    ['at:a', 'at:b', 'at:c'],
    [4, 4, 4],
  ]);
});

it('names its sites in a plan and on a map', async () => {
  const request = upload(
    { instance: JSON.stringify({ customers, costs }), solution: 'facility\nat:b' },
    'greenfield=true',
  );
  const { plan, places } = await readEvaluateRequest(request, LIMITS);
  expect([...plan.open]).toEqual([0, 1, 0]);
  expect(toGeoJson(places, null).features[0].properties).toMatchObject({ id: 'at:a', name: 'Aston' });
});

it.each([
  ['', ['greenfield-unlimited']],
  ['maxOpen=2', []],
  ['greenfieldFixedCost=1', []],
])('warns where nothing limits the number of sites: "%s"', async (query, warned) => {
  expect(codes((await convert(raw({ customers, costs, greenfield: {} }, query))).warnings)).toEqual(warned);
});

const given = (changes, query = '') => raw({ customers, costs, greenfield: {}, ...changes }, query);

it.each([
  [given({ greenfield: undefined }), '/facilities', 'greenfield'],
  [given({}, 'greenfield=false'), '/facilities', 'greenfield'],
  [given({}, 'greenfield=false&greenfieldCapacity=1'), '?greenfieldCapacity', 'Does not apply'],
  [given({ facilities: [{ id: 'at:b', x: 0, y: 0 }] }), '/facilities/0/id', '/customers/1'],
  [given({ customers: [customers[0], customers[0]] }), '/customers/1/id', 'The id "a"'],
  [given({ customers: [{ demand: 1 }] }), '/customers/0', 'coordinates'],
  [given({}, 'greenfieldFixedCost=1e200'), '?greenfieldFixedCost', 'too large'],
  [raw(twoByTwo({ greenfield: {} })), '/greenfield', 'by distance'],
  [raw(twoByTwo(), 'greenfield=true'), '?greenfield', 'by distance'],
  [upload({ customers: table, costs: ',a\np,1' }, 'greenfield=true&per=unit'), 'costs.csv', 'by distance'],
  [upload({ customers: table }, 'rate=1'), 'facilities', 'greenfield=true'],
])('refuses request %#', async (request, pointer, text) => {
  expect(await refused(convert(request))).toMatchObject(fault(422, pointer, text));
});
