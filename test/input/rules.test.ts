import { describe, expect, it } from 'vitest';
import { readEvaluateRequest, readSolveRequest } from '../../src/input/request.js';
import { checkPlan, transportOf } from '../../src/model/checker/check.js';
import { distanceOf } from '../../src/model/distances.js';
import { toCsv } from '../../src/output/csv.js';
import { toGeoJson } from '../../src/output/geojson.js';
import { toSolution } from '../../src/output/response.js';
import { codes, convert, expectValid, fault, LIMITS, onALine, raw, refused, twoByTwo, upload } from './support.js';

const read = (instance, query = '') => readSolveRequest(raw(instance, query), LIMITS);
const matrix = (...values) => ({ type: 'matrix', values });
const group = (changes = {}) => ({ id: 'g', facilities: ['west', 'east'], ...changes });
const sizes = [
  { id: 's', capacity: 30, fixedCost: 10 },
  { id: 'm', capacity: 50, unitCost: 2, minLoad: 25 },
  { id: 'l', capacity: 90, fixedCost: 170, minLoad: 40 },
];
const SPLIT = [
  { customer: 'a', facility: 'west' },
  { customer: 'b', facility: 'east' },
];
const ALL_WEST = SPLIT.map(({ customer }) => ({ customer, facility: 'west' }));

async function judge(changes, solution, query = '') {
  const request = await readEvaluateRequest(raw({ instance: onALine(changes), solution }, query), LIMITS);
  const answer = toSolution(request, request.plan);
  expectValid('Solution', answer);
  return { ...checkPlan(request.instance, request.plan), answer, request };
}

it('gives an instance only the rules that restrict something', async () => {
  const idle = { west: { minLoad: 0, sizes: [] }, groups: [group()], serviceLevels: [] };
  expect((await read(onALine(idle))).instance).not.toHaveProperty('rules');
  expect((await read(twoByTwo())).instance.distances).toBeUndefined();
  expect((await read(onALine({ budget: 0 }))).instance.rules).toEqual({ budget: 0 });
});

it('fills sizes in from their facility, which takes the most lenient figures', async () => {
  const { instance } = await read(onALine({ west: { unitCost: 1, minLoad: 5, sizes } }));
  expect(instance.rules.sizes[0][1]).toEqual({ id: 'm', capacity: 50, fixedCost: 100, unitCost: 2, minLoad: 25 });
  const { capacity, fixedCost, unitCost, rules } = instance;
  expect([capacity[0], fixedCost[0], unitCost[0], rules.minLoad[0], rules.sizes[1]]).toEqual([90, 10, 1, 5, []]);
});

it('reads rules from the query, and converts to a request that reads the same', async () => {
  const query = 'serviceLevels=3:0.5, 6:99.9%&budget=500&detour=1.5&distanceBands=2,4&greenfieldMinLoad=3';
  const request = raw(
    onALine({ west: { sizes }, groups: [group({ facilities: ['at:b', 'east', 'east'], maxOpen: 1 })] }),
    query,
  );
  const { warnings: _, ...converted } = await convert(request);
  expectValid('SolveRequest', converted);
  const { instance, settings } = await read(converted);
  expect(instance).toEqual((await readSolveRequest(request, LIMITS)).instance);
  expect(settings).toEqual({ distanceBands: [2, 4] });
  expect(instance.rules).toMatchObject({
    budget: 500,
    minLoad: Float64Array.of(0, 0, 3, 3),
    groups: [{ facilities: Int32Array.of(1, 3), minOpen: 0, maxOpen: 1 }],
    serviceLevels: [
      { within: 3, share: 0.5 },
      { within: 6, share: 0.999 },
    ],
  });
});

const unlocated = { x: undefined, y: undefined };
const lane = { facility: 'west', customer: 'a', distance: 1 };

it.each([
  [{ east: { capacity: 5, minLoad: 6 } }, '', '/facilities/1/minLoad', 'minLoad (6) is above capacity (5)'],
  [{ west: { minLoad: 35, sizes } }, '', '/facilities/0/sizes/0', "takes the facility's"],
  [{ west: { sizes: [{ id: 1 }, { id: '1' }] } }, '', '/facilities/0/sizes/1/id', 'already'],
  [{ west: { sizes: [{ id: 1, fixedCost: 1e200 }] } }, '', '/facilities/0/sizes/0/fixedCost', 'too large'],
  [{ west: { sizes: Array.from({ length: 101 }, (_, id) => ({ id })) } }, '', '/facilities/0/sizes', 'at most 100'],
  [{ greenfield: { sizes: [{ id: 's', capacity: 1, minLoad: 2 }] } }, '', '/greenfield/sizes/0/minLoad', 'above'],
  [{}, 'greenfieldCapacity=1&greenfieldMinLoad=2', '?greenfieldMinLoad', 'above'],
  [{ groups: [group({ facilities: ['west', 'eastt'] })] }, '', '/groups/0/facilities/1', 'Did you mean "east"'],
  [{ groups: [group({ minOpen: 2, maxOpen: 1 })] }, '', '/groups/0/minOpen', 'above maxOpen'],
  [{ groups: [group(), group()] }, '', '/groups/1/id', 'already used'],
  [{ serviceLevels: [{ within: 5, share: 90 }] }, '', '/serviceLevels/0/share', 'as 0.9'],
  [{ serviceLevels: [{ within: 5, share: '90%' }] }, '', '/serviceLevels/0/share', 'as 0.9'],
  [{}, 'serviceLevels=300:90', '?serviceLevels', 'as 0.9'],
  [{}, 'serviceLevels=300:0,9', '?serviceLevels', 'DISTANCE:SHARE'],
  [{}, 'serviceLevels=300km:0.9', '?serviceLevels', '"300km"'],
  [{}, 'distanceBands=1,,2', '?distanceBands', 'a number'],
  [twoByTwo(), 'serviceLevels=1:1', '?serviceLevels', 'needs distances'],
  [twoByTwo(), 'maxDistance=1', '?maxDistance', 'needs distances'],
  [
    { east: unlocated, costs: { ...twoByTwo().costs, maxDistance: 1 } },
    '',
    '/facilities/1/y',
    'maxDistance needs x and y',
  ],
  [{ distances: matrix([1, 2], [3]) }, '', '/distances/values/1', 'one distance per customer'],
  [{ distances: matrix([1, 2], [3, 1e200]) }, '', '/distances', 'too large'],
  [{ distances: { type: 'distance' } }, '', '/distances/type', '"matrix", "lanes", not'],
  [{ distances: { type: 'lanes', lanes: [lane, lane] } }, '', '/distances/lanes/1', 'twice'],
  [{ distances: matrix([1, 2], [3, 4]) }, 'greenfield=true', '?greenfield', 'detour'],
])('refuses %j with "%s"', async (changes, query, pointer, text) => {
  expect(await refused(read(onALine(changes), query))).toMatchObject(fault(422, pointer, text));
});

it.each([
  [{ greenfield: {}, budget: 5 }, ['greenfield-unlimited']],
  [{ greenfield: { sizes: [{ id: 's' }, { id: 'l', fixedCost: 1 }] } }, ['greenfield-unlimited']],
  [{ greenfield: { sizes: [{ id: 'l', fixedCost: 1 }] }, budget: 5 }, []],
  [{ greenfield: { minLoad: 25 } }, []],
  [{ greenfield: {}, groups: [group({ facilities: ['at:a', 'at:b'], maxOpen: 1 })] }, []],
  [{ greenfield: {}, groups: [group({ maxOpen: 1 })] }, ['greenfield-unlimited']],
  [{ detour: 0.3 }, ['detour-below-one']],
  [{ distanceUnit: 'mi' }, ['unused-setting']],
  [{ detour: 1.3, distances: matrix([1, 2], [3, 4]) }, ['unused-setting']],
  [{ costs: twoByTwo().costs, distances: matrix([1, 2], [3, null]) }, ['lanes-without-distance']],
])('warns of %j: %j', async (changes, warned) => {
  expect(codes((await read(onALine(changes))).warnings)).toEqual(warned);
});

describe('distances', () => {
  const byPair = (instance, of) => [0, 1].flatMap((i) => [0, 1].map((j) => of(instance, i, j)));
  // One degree of the equator.
  const MILES = (6371.0088 * Math.PI) / 180 / 1.609344;
  const equator = { facilities: [{ lat: 0, lon: 0 }], customers: [{ lat: 0, lon: 1, demand: 2 }] };

  it.each([
    ['by distance', { type: 'distance', rate: 1 }, 2 * 1.2 * MILES],
    ['as a matrix', { ...matrix([7]), per: 'customer' }, 7],
  ])('are in miles and with the detour, in maxDistance too, for costs %s', async (_, costs, cost) => {
    const within = async (most) =>
      (await read({ ...equator, costs }, `distanceUnit=mi&detour=1.2&maxDistance=${most}`)).instance;
    const instance = await within(1.2 * MILES);
    expect(distanceOf(instance, 0, 0)).toBeCloseTo(1.2 * MILES, 9);
    expect(transportOf(instance, 0, 0)).toBeCloseTo(cost, 9);
    expect(transportOf(await within(1.199 * MILES), 0, 0)).toBe(Infinity);
  });

  it('take the detour on the plane, also where some place has no coordinates', async () => {
    expect((await judge({ detour: 1.5 }, { assignments: ALL_WEST })).objective).toBe(400);
    const { answer } = await judge(
      { detour: 1.5, east: unlocated, costs: twoByTwo().costs },
      { assignments: ALL_WEST },
    );
    expect([answer.assignments[1].distance, answer.service]).toEqual([15, undefined]);
  });

  it("of the caller's own cut the lanes down, and stay in step with them", async () => {
    const costs = { ...matrix([null, 2], [3, 4]), per: 'customer', maxDistance: 7 };
    const { instance } = await read(onALine({ costs, distances: matrix([5, 8], [6, 7]) }));
    expect(byPair(instance, transportOf)).toEqual([Infinity, Infinity, 3, 4]);
    expect(byPair(instance, distanceOf)).toEqual([Infinity, Infinity, 6, 7]);
    const free = await read(onALine({ distances: { type: 'lanes', lanes: [lane] } }), 'rate=0');
    expect(byPair(free.instance, transportOf)).toEqual([0, Infinity, Infinity, Infinity]);
  });

  it('give the service figures, in which unserved demand is not within any distance', async () => {
    expect((await judge({}, { assignments: ALL_WEST })).answer.service).toEqual({
      meanDistance: 4,
      maxDistance: 10,
      within: [2, 4, 6, 8, 10].map((distance) => ({ distance, share: distance < 10 ? 0.6 : 1 })),
    });
    const { answer } = await judge(
      { unservedPenalty: 1 },
      { assignments: [ALL_WEST[1]] },
      'serviceLevels=10:0.1&distanceBands=10,9',
    );
    expect(answer.service).toEqual({
      meanDistance: 10,
      maxDistance: 10,
      within: [
        { distance: 9, share: 0 },
        { distance: 10, share: 0.4 },
      ],
    });
  });
});

describe('a plan', () => {
  it.each([
    [(over) => ({ east: { minLoad: 20 * over } }), SPLIT, 'underload', 'ships 20, less than its minLoad of 20.0000002'],
    [(over) => ({ budget: 200 / over }), SPLIT, 'over-budget', '200, more than the budget of 199.999998'],
    [
      (over) => ({ serviceLevels: [{ within: 1, share: 0.6 * over }] }),
      ALL_WEST,
      'service-level-missed',
      '60 % of demand (30 of 50) within 1',
    ],
    [
      (over) => ({ serviceLevels: [{ within: 10 / over, share: 1 }] }),
      ALL_WEST,
      'service-level-missed',
      'level is 100 %',
    ],
  ])('keeps a rule to a relative 1e-9: %#', async (changes, assignments, code, text) => {
    expect((await judge(changes(1 + 1e-10), { assignments })).violations).toEqual([]);
    expect((await judge(changes(1 + 1e-8), { assignments })).violations).toMatchObject([
      { code, message: expect.stringContaining(text) },
    ]);
  });

  it('counts a facility once in a group, whatever its size', async () => {
    const groups = [group({ minOpen: 2 }), group({ id: 'h', maxOpen: 1 }), group({ id: 'k', maxOpen: 0 })];
    const { violations } = await judge({ west: { sizes }, groups }, { assignments: ALL_WEST });
    expect(violations).toMatchObject([
      { code: 'too-few-in-group', message: 'The plan opens 1 facility of group "g", but its minOpen is 2.' },
      { code: 'too-many-in-group', facilities: ['west'] },
    ]);
  });

  it.each([
    [undefined, SPLIT, 's', 110, []],
    [undefined, ALL_WEST, 'l', 470, []],
    ['m', ALL_WEST, 'm', 500, []],
    ['s', ALL_WEST, 's', 310, ['overload']],
    ['l', SPLIT, 'l', 270, ['underload']],
  ])(
    'is costed in the size that it names (%s), or the cheapest that fits',
    async (size, assignments, taken, cost, broken) => {
      const { answer, objective, violations } = await judge(
        { west: { sizes } },
        { facilities: [{ id: 'west', size }, 'east'], assignments },
      );
      expect([answer.facilities[0].size, objective, codes(violations)]).toEqual([taken, cost, broken]);
    },
  );

  it('has its sizes in CSV, which reads back, and on the map', async () => {
    const changes = { west: { sizes }, east: { status: 'open' } };
    const { answer, request } = await judge(changes, {
      facilities: [{ id: 'west', size: 'm' }, 'east'],
      assignments: ALL_WEST,
    });
    const csv = toCsv(answer);
    expect(csv).toContain('customer,facility,amount,cost,distance,size\r\na,west,30,0,0,m\r\n');
    const again = await readEvaluateRequest(
      upload({ instance: JSON.stringify(onALine(changes)), solution: csv }),
      LIMITS,
    );
    expect([again.plan, again.warnings]).toEqual([request.plan, []]);
    const [{ properties }] = toGeoJson(request.places, answer).features;
    expect(properties).toMatchObject({ size: 'm', capacity: 50, fixedCost: 100, minLoad: 25, utilization: 1 });
  });

  it('must name a size that exists, and only one, unless it is a start', async () => {
    const named = (...ids) => ids.map((size) => ({ id: 'west', size }));
    expect(await refused(judge({ west: { sizes } }, named('xl')))).toMatchObject(
      fault(422, '/solution/0/size', 'no size "xl"'),
    );
    expect(await refused(judge({ west: { sizes } }, named('s', 'm')))).toMatchObject(
      fault(422, '/solution/1/size', 'already'),
    );
    const { initialPlan, warnings } = await read({
      instance: onALine({ west: { sizes } }),
      initialSolution: named('xl'),
    });
    expect([[...initialPlan.open], codes(warnings)]).toEqual([[3, 0], ['initial-solution-changed']]);
  });
});
