import { expect, it } from 'vitest';
import { evaluate } from '../../../src/index.js';
import { codes, onALine } from '../../input/support.js';

const sizes = [
  { id: 'small', capacity: 20, fixedCost: 10 },
  { id: 'large', capacity: 50, fixedCost: 60, unitCost: 1 },
];
const west = (size) => ({ id: 'west', size });

it.each([
  ['a named size', { west: { sizes } }, [west('large'), 'east'], 190, []],
  ['a named size that is too small for its neighbour', { west: { sizes } }, [west('small'), 'east'], 410, []],
  ['a budget that the facilities pass', { budget: 150 }, ['west', 'east'], 200, ['over-budget']],
  [
    'a group',
    { groups: [{ id: 'g', facilities: ['west', 'east'], maxOpen: 1 }] },
    ['west', 'east'],
    200,
    ['too-many-in-group'],
  ],
  [
    'a service level out of reach',
    { serviceLevels: [{ within: 5, share: 0.9 }] },
    ['west'],
    300,
    ['service-level-missed'],
  ],
  ['a floor out of reach', { west: { minLoad: 60 } }, ['west'], 300, ['underload']],
  ['a size left open, within the budget', { west: { sizes }, budget: 150 }, ['west', 'east'], 410, []],
])('assigns customers to given facilities under %s', async (_, changes, solution, objective, broken) => {
  const answer = await evaluate({ instance: onALine(changes), solution, settings: { timeLimitSeconds: 2 } });
  expect([answer.objective, codes(answer.violations)]).toEqual([objective, broken]);
});
