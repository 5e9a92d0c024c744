import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import request from 'supertest';
import { afterAll, describe, expect, it } from 'vitest';
import { createApp } from '../../src/http/app.js';
import { codes, contract, expectValid, twoByTwo } from '../input/support.js';

const app = createApp({ workers: 1 });
afterAll(() => app.close());

async function post(route, sent, schema) {
  const { body } = await request(app).post(`/v1/${route}`).send(sent).expect(200);
  expectValid(schema, body);
  return body;
}

const solve = (sent, query = '') => post(`solve${query}`, sent, 'SolveResponse');
const evaluate = (instance, solution) => post('evaluate', { instance, solution }, 'EvaluateResponse');
const exampleOf = (route) => contract.paths[`/v1/${route}`].post.requestBody.content['application/json'].example;

it('has types that are up to date with openapi.yaml', () => {
  expect(spawnSync(process.execPath, ['scripts/api-types.mjs', '--check']).status).toBe(0);
});

it('describes every parameter', () => {
  const parameters = Object.values(contract.components.parameters);
  expect(parameters.filter(({ description }) => !description)).toEqual([]);
});

describe('the examples', () => {
  const { content } = contract.components.requestBodies.Solve;

  it.each(Object.entries(content['application/json'].examples))('solves %s', async (_, { value }) => {
    expect((await solve(value)).status).toBe('optimal');
    await post('convert', value, 'ConvertResponse');
  });

  it('solves the text, evaluates the plan and solves what it generates', async () => {
    expect((await solve(content['text/plain'].example, '?format=orlib')).objective).toBe(735);
    expect((await post('evaluate', exampleOf('evaluate'), 'EvaluateResponse')).objective).toBe(800);
    const instance = await post('generate', exampleOf('generate'), 'Instance');
    expect(await solve(instance, '?gapTolerance=0.05')).toMatchObject({ name: instance.name, stopReason: 'gap' });
  });

  it('solves examples/small.json, sent as curl -d sends it', async () => {
    const body = await solve(readFileSync('examples/small.json', 'utf8'), '?referenceObjective=800');
    expect(body).toMatchObject({ name: 'small', status: 'optimal', objective: 885, referenceGap: 85 / 800 });
  });

  it('reads examples/europe without a warning', async () => {
    const { body } = await request(app)
      .post('/v1/convert?rate=0.05')
      .attach('facilities', 'examples/europe/facilities.csv')
      .attach('customers', 'examples/europe/customers.csv');
    expect([body.instance.facilities.length, body.instance.customers.length, body.warnings]).toEqual([40, 500, []]);
  });
});

it('streams lines that fit the contract', async () => {
  const { text } = await request(app)
    .post('/v1/solve?streamPlans=true')
    .accept('application/x-ndjson')
    .buffer()
    .send(twoByTwo());
  const lines = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  for (const line of lines) expectValid('StreamLine', line);
  expect(lines.at(-1)).toMatchObject({ type: 'result', objective: 210 });
});

describe('a given plan', () => {
  it('costs what the solve said, and starts the next solve', async () => {
    const { solution } = await solve(twoByTwo());
    expect(await evaluate(twoByTwo(), solution)).toEqual({
      feasible: true,
      objective: 210,
      solution,
      violations: [],
      warnings: [],
    });
    const customers = [
      { id: 'a', demand: 30 },
      { id: 'new', demand: 25 },
    ];
    const next = await solve({ instance: twoByTwo({ customers }), initialSolution: solution });
    expect(next.objective).toBe(270);
    expect(codes(next.warnings)).toContain('initial-solution-changed');
  });

  it('is assigned at least cost when it has only facilities', async () => {
    expect(await evaluate(twoByTwo(), ['south', { id: 'north' }])).toMatchObject({
      feasible: true,
      objective: 260,
      warnings: [],
    });
    const tooMany = await evaluate(twoByTwo({ maxOpen: 1 }), { facilities: ['north', 'south'] });
    expect([tooMany.feasible, tooMany.objective, codes(tooMany.violations)]).toEqual([false, 260, ['too-many-open']]);
    const tooSmall = await evaluate(twoByTwo(), ['south']);
    expect(tooSmall).toMatchObject({ feasible: false, objective: null, solution: null });
    expect(JSON.stringify(tooSmall.violations)).toMatch(/50.*40|40.*50/);
  });

  it('is costed though it breaks a rule', async () => {
    const assignments = ['a', 'b'].map((customer) => ({ customer, facility: 'south' }));
    const { feasible, objective, violations } = await evaluate(twoByTwo(), { assignments });
    expect([feasible, objective, codes(violations)]).toEqual([false, 220, ['overload']]);
  });

  it('is refused if it names an unknown id', async () => {
    const sent = { instance: twoByTwo(), solution: { facilities: [{ id: 'nort' }] } };
    const { body } = await request(app).post('/v1/evaluate').send(sent).expect(422);
    expect(body.errors).toEqual([{ pointer: '/solution/facilities/0/id', detail: expect.stringContaining('"north"') }]);
  });
});
