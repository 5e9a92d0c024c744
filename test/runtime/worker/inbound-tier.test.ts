// A plan with its assignments given, whose inbound tier is checked or worked out.
import { expect, it } from 'vitest';
import { evaluateSummary } from '../../../src/cli/summary.js';
import { evaluate } from '../../../src/index.js';
import { readEvaluateRequest } from '../../../src/input/request.js';
import { checkPlan } from '../../../src/model/checker/check.js';
import { toGeoJson } from '../../../src/output/geojson.js';
import { codes, expectValid, LIMITS, raw, withPlants } from '../../input/support.js';

/** All from `west`, which costs 300 before its supply. */
const assignments = ['a', 'b'].map((customer) => ({ customer, facility: 'west' }));
const flows = (near, far, facility = 'west') => ({
  inbound: [
    { plant: 'near', facility: 'west', amount: near },
    { plant: 'far', facility, amount: far },
  ],
});
const nearOnly = { inboundCosts: { type: 'distance', rate: 0.5, maxDistance: 15 } };

it.each([
  ['flows that are right', {}, flows(30, 20), 590, []],
  ['flows within the tolerance', {}, flows(30, 20 + 4e-8), 590, []],
  ['flows past the tolerance', {}, flows(30, 20 - 6e-8), 590, ['undersupplied']],
  ['a flow with no amount', {}, { inbound: [{ plant: 'far', facility: 'west' }] }, 850, []],
  ['no flows', {}, { inbound: [] }, 300, ['undersupplied']],
  ['too much', {}, flows(30, 21), 600, ['oversupplied']],
  ['a flow to a shut facility', {}, flows(30, 20, 'east'), 490, ['undersupplied', 'oversupplied']],
  ['an overload', {}, flows(31, 19), 581, ['plant-overload']],
  ['a plant that is not named', {}, { ...flows(30, 20), plants: ['near'] }, 540, ['plant-not-open']],
  ['a closed plant', { far: { status: 'closed' } }, flows(30, 20), 590, ['plant-must-stay-closed']],
  ['a plant left out', { near: { status: 'open' } }, { plants: ['far'] }, 850, ['plant-must-stay-open']],
  ['a missing lane', nearOnly, flows(30, 20), 390, ['missing-inbound-lane']],
  ['nothing said of plants', {}, {}, 590, []],
  ['a plant that is too dear to open', { near: { fixedCost: 271 } }, {}, 850, []],
  ['a named plant that is of no use', { near: { unitCost: 11 } }, { plants: ['near', { id: 'far' }] }, 860, []],
  ['named plants that are too small', {}, { plants: ['near'] }, 340, ['undersupplied']],
  ['plants that are out of reach', nearOnly, {}, 340, ['undersupplied']],
  ['no plants at all', {}, { plants: [] }, 300, ['undersupplied']],
  ['nothing to supply', { unservedPenalty: 2 }, { assignments: [] }, 100, []],
])('evaluates %s', async (_, changes, supply, objective, violations) => {
  const answer = await evaluate({ instance: withPlants(changes), solution: { assignments, ...supply } });
  expectValid('EvaluateResponse', answer);
  expect([answer.objective, codes(answer.violations)]).toEqual([expect.closeTo(objective, 5), violations]);
  expect(Object.values(answer.solution.cost).reduce((sum, part) => sum + part)).toBeCloseTo(objective, 5);
});

it('shows plants and flows in the answer, its summary and its map, and takes the answer back', async () => {
  const instance = withPlants({ far: { name: 'Far works' } });
  const answer = await evaluate({ instance, solution: { assignments } });
  const { solution } = answer;
  expect(solution).toMatchObject({
    cost: { fixed: 100, transport: 200, plants: 90, inbound: 200 },
    plants: [
      { id: 'near', load: 30, utilization: 1 },
      { id: 'far', load: 20, utilization: null },
    ],
    inbound: [
      { plant: 'near', facility: 'west', amount: 30, cost: 0 },
      { plant: 'far', facility: 'west', amount: 20, cost: 200 },
    ],
  });
  expect(await evaluate({ instance, solution })).toEqual(answer);
  expect(evaluateSummary(answer).join('\n')).toMatch(
    /Inbound cost +200\.00\n.*Open plants: 2 .*near +30 +100\.0 % +1/s,
  );
  const last = (kind) => toGeoJson(instance, solution).features.findLast(({ properties }) => properties.kind === kind);
  expect(last('plant').properties).toMatchObject({ id: 'far', name: 'Far works', open: true, load: 20 });
  expect(last('inbound').geometry.coordinates.flat()).toEqual([20, 0, 0, 0]);
});

it('refuses an unknown plant', async () => {
  const solution = { assignments, plants: ['neat'] };
  await expect(evaluate({ instance: withPlants(), solution })).rejects.toThrow('no plant "neat". Did you mean "near"?');
});

it("catches in a solver's plan what no request can hold", async () => {
  const body = { instance: withPlants(), solution: { assignments, ...flows(30, 20) } };
  const { instance, plan } = await readEvaluateRequest(raw(body), LIMITS);
  const faults = (inbound) => codes(checkPlan(instance, { ...plan, inbound }).violations);
  expect(faults(undefined)).toEqual(['undersupplied']);
  expect(faults({ ...plan.inbound, facility: Int32Array.of(0, 2) })).toEqual(['bad-inbound-shipment', 'undersupplied']);
  expect(faults({ ...plan.inbound, amount: Float64Array.of(30, NaN) })).toEqual([
    'bad-inbound-amount',
    'undersupplied',
  ]);
});
