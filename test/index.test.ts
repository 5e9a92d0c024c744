import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as library from '../src/index.js';
import { generateInstance } from '../src/input/generate.js';
import { SMALL, SMALL_OPTIMUM } from './cli/support.js';

const small = () => JSON.parse(readFileSync(SMALL, 'utf8'));

it('exports only a function for each route, and createApp', () => {
  expect(Object.keys(library).sort()).toEqual(['compare', 'convert', 'createApp', 'evaluate', 'generate', 'solve']);
});

it('solves, and evaluates the plan to the same cost', async () => {
  const { objective, solution } = await library.solve(small());
  expect(objective).toBe(SMALL_OPTIMUM);
  expect(await library.evaluate({ ...small(), solution })).toMatchObject({ feasible: true, objective });
});

it.each([NaN, Infinity, undefined])('refuses a cost of %s, which JSON would turn into a missing lane', async (cost) => {
  const request = small();
  request.instance.costs.values[1][2] = cost;
  await expect(library.solve(request)).rejects.toMatchObject({
    status: 422,
    errors: [{ pointer: '/instance/costs/values/1/2' }],
  });
});

it('gives the best plan so far when its signal aborts', async () => {
  const controller = new AbortController();
  const response = await library.solve(
    {
      instance: generateInstance({ facilities: 60, customers: 200 }),
      settings: { algorithm: 'blind', alpha: 0.7, gapTolerance: 0, timeLimitSeconds: 600 },
    },
    { signal: controller.signal, onProgress: ({ objective }) => objective !== null && controller.abort() },
  );
  expect([response.stopReason, response.solution.assignments.length]).toEqual(['shutdown', 200]);
});

it('compares what it has read from tables, and tells of each result once', async () => {
  const { instance, initialSolution: baseline } = await library.convert(
    {
      facilities: 'id;fixedCost;x;y\nwest;100;1;0\neast;150;9;0\n',
      customers: Buffer.from('id,pop,x,y\na,10,0,0\nb,20,10,0\n'),
      initialSolution: 'facility\nwest\n',
    },
    { rate: 1, 'customers.demand': 'pop', serviceLevels: [{ within: 2, share: 0.3 }] },
  );
  expect(instance.serviceLevels).toEqual([{ within: 2, share: 0.3 }]);
  const told = [];
  const request = { instance, baseline, counts: { from: 2, to: 2 } };
  const { results } = await library.compare(request, { onScenario: ({ name }) => told.push(name) });
  expect(results.map(({ change }) => change.objective)).toEqual([-30, -10]);
  expect(told.sort()).toEqual(['2', 'base']);
});

it('generates the instance that the command does', async () => {
  const options = { facilities: 3, customers: 5, seed: 2 };
  expect(await library.generate(options)).toEqual(generateInstance(options));
});
