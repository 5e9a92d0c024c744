import { expect, it } from 'vitest';
import { readSolveRequest } from '../../src/input/request.js';
import { lengthInWords } from '../../src/model/reasons/words.js';
import { codes, convert, expectValid, fault, LIMITS, onALine, raw, refused, withPlants } from './support.js';

const read = (body, query = '', limits = {}) => readSolveRequest(raw(body, query), { ...LIMITS, ...limits });
const costsOf = async (body, query = '') => Array.from((await read(body, query)).instance.plants.inboundCost);
const matrix = (...values) => ({ inboundCosts: { type: 'matrix', values } });
const lanes = (...list) => ({
  inboundCosts: { type: 'lanes', lanes: list.map(([plant, facility, cost]) => ({ plant, facility, cost })) },
});

it.each([
  ['a matrix', matrix([1, null], [3, 4]), '', [1, Infinity, 3, 4]],
  ['lanes', lanes(['far', 'west', 3], ['near', 'east', 0]), '', [Infinity, 0, 3, Infinity]],
  ['a rate', {}, '', [0, 5, 10, 5]],
  ['a rate in the query', { inboundCosts: undefined }, 'inboundRate=2', [0, 20, 40, 20]],
  ['a detour, and a radius that is just reached', {}, 'detour=1.5&inboundMaxDistance=15', [0, 7.5, Infinity, 7.5]],
  ['a rate, whatever the outbound radius and per', {}, 'maxDistance=1&per=customer', [0, 5, 10, 5]],
  ['a rate to greenfield sites', { facilities: [], greenfield: {} }, '', [0, 5, 10, 5]],
  ['shared ids', { near: { id: 'east' }, ...lanes(['east', 'east', 7]) }, '', [Infinity, 7, Infinity, Infinity]],
])('reads inbound costs from %s, and converts them to the same', async (_, changes, query, expected) => {
  expect(await costsOf(withPlants(changes), query)).toEqual(expected);
  const converted = JSON.parse(JSON.stringify(await convert(raw(withPlants(changes), query))));
  expectValid('ConvertResponse', converted);
  expect(await costsOf(converted.instance)).toEqual(expected);
});

const onTheEquator = {
  facilities: [{ lat: 0, lon: 1 }],
  customers: [{ lat: 0, lon: 1, demand: 1 }],
  costs: { type: 'distance', rate: 1 },
};
const ownDistances = { distances: { type: 'matrix', values: [[5]] } };

it('measures inbound lanes in miles, from coordinates even beside own distances', async () => {
  const body = { ...onTheEquator, ...ownDistances, plants: [{ lat: 0, lon: 2 }] };
  const { instance, warnings } = await read(body, 'inboundRate=1&distanceUnit=mi&detour=2');
  expect(instance.plants.inboundCost[0]).toBeCloseTo(2 * 69.093, 2);
  expect(codes(warnings)).toEqual(['inbound-straight-lines']);
});

it.each([
  [onTheEquator, 'detour=1.3', '9 km'],
  [onTheEquator, 'detour=1.609344&distanceUnit=mi', '9 mi'],
  [{ ...onTheEquator, ...ownDistances }, 'distanceUnit=km', '9 km'],
  [{ ...onTheEquator, ...ownDistances }, '', 'a distance of 9'],
  [onALine(), 'distanceUnit=mi', 'a distance of 9'],
])('names the unit of a length only where it is known (%#)', async (body, query, words) => {
  expect(lengthInWords((await read(body, query)).instance, 9)).toBe(words);
});

it.each([
  [{ inboundCosts: undefined }, '', '/inboundCosts', 'Plants need'],
  [{ plants: undefined }, '', '/inboundCosts', 'no "plants"'],
  [{ plants: [] }, '', '/plants', 'empty'],
  [{ plants: undefined, inboundCosts: undefined }, 'inboundRate=1', '?inboundRate', 'no plants'],
  [matrix([1, 2], [3, 4]), 'inboundMaxDistance=1', '?inboundMaxDistance', 'type "matrix"'],
  [{ inboundCosts: { type: 'rate' } }, '', '/inboundCosts/type', '"distance"'],
  [{ far: { id: 'near' } }, '', '/plants/1/id', 'already used'],
  [{ far: { x: undefined, y: undefined } }, '', '/plants/1/y', 'x and y'],
  [{ far: { minLoad: 1 } }, '', '/plants/1/minLoad', 'Unknown key'],
  [matrix([1, 2]), '', '/inboundCosts/values', 'one row per plant (2)'],
  [matrix([1, 2], [3]), '', '/inboundCosts/values/1', 'plant "far" needs one cost per facility'],
  [matrix([1, 2], [3, 1e200]), '', '/inboundCosts', 'too large'],
  [lanes(['west', 'west', 1]), '', '/inboundCosts/lanes/0/plant', 'no plant "west"'],
  [lanes(['far', 'a', 1]), '', '/inboundCosts/lanes/0/facility', 'no facility "a"'],
  [lanes(['far', 'west', 1], ['far', 'west', 2]), '', '/inboundCosts/lanes/1', 'twice'],
])('refuses %j %s', async (changes, query, pointer, text) => {
  expect(await refused(read(withPlants(changes), query))).toMatchObject(fault(422, pointer, text));
});

it('refuses more pairs of a plant and a facility than the limit on lanes', async () => {
  expect(await refused(read(withPlants(), '', { maxLanes: 3 }))).toMatchObject(fault(413, '/plants', '2 plants × 2'));
});

it('starts from the plants that the instance still has', async () => {
  const initialSolution = { facilities: ['west'], plants: ['gone', 'far'] };
  const { initialPlan, warnings } = await read({ instance: withPlants(), initialSolution });
  expect([...initialPlan.inbound.open]).toEqual([0, 1]);
  expect(warnings).toEqual([{ code: 'initial-solution-changed', message: expect.stringContaining('plant "gone"') }]);
  expect((await read({ instance: onALine(), initialSolution })).initialPlan.inbound).toBeUndefined();
});
