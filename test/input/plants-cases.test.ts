// Plants from the request to the answer, on instances small enough to work out on paper.
import { expect, it } from 'vitest';
import { evaluate, solve } from '../../src/index.js';
import { codes, expectValid, withPlants } from './support.js';

const settings = { timeLimitSeconds: 2 };

it('feeds one facility from two plants, even with single sourcing', async () => {
  const instance = withPlants();
  const response = await solve({ instance, settings });
  expectValid('SolveResponse', response);
  expect(response).toMatchObject({ status: 'optimal', objective: expect.closeTo(590, 6) });
  const { solution } = response;
  expect(solution.inbound.map(({ plant, facility }) => `${plant} ${facility}`)).toEqual(['near west', 'far west']);
  expect(await evaluate({ instance, solution })).toMatchObject({ feasible: true, solution, warnings: [] });
  expect(await solve({ instance, settings, initialSolution: solution })).toMatchObject({ solution, warnings: [] });
});

it('finds no plan where the plants cannot make the demand', async () => {
  const { status, reasons } = await solve({ instance: withPlants({ far: { capacity: 19 } }), settings });
  expect([status, reasons.length > 0]).toEqual(['infeasible', true]);
});

it.each([
  ['facilities alone', ['west'], 590, []],
  ['facilities and plants', { facilities: ['west'], plants: ['far'] }, 850, []],
  [
    'flows with no assignments',
    { facilities: ['west'], inbound: [{ plant: 'far', facility: 'west', amount: 1 }] },
    850,
    ['inbound-recomputed'],
  ],
])('works out both tiers for %s', async (_, solution, objective, warnings) => {
  const answer = await evaluate({ instance: withPlants(), solution });
  expect(answer).toMatchObject({ feasible: true, objective: expect.closeTo(objective, 6) });
  expect(codes(answer.warnings)).toEqual(warnings);
});
