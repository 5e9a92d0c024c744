// Under an algorithm other than auto, each scenario goes to the scripted search.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { validate } from '../../../src/contract/schema.js';
import { inJson } from '../../../src/input/json/pointer.js';
import { WorkerPool } from '../../../src/runtime/pool/pool.js';
import { BEST, SCRIPTED_WORKER, scriptedRequest } from '../../support/scripts.mjs';
import { PATIENTLY } from '../../support/service.js';

const pool = new WorkerPool({ size: 2, script: SCRIPTED_WORKER });
beforeAll(() => pool.start());
afterAll(() => pool.close());

const parse = (bytes) =>
  Buffer.from(bytes)
    .toString()
    .trim()
    .split('\n')
    .map((line) => validate('CompareStreamLine', JSON.parse(line), inJson('')));

async function compare(script, settings, onLine = (_line) => {}, options = {}) {
  const request = {
    ...scriptedRequest(script, { algorithm: 'mip', timeLimitSeconds: 3000, ...settings }),
    baseline: { assignments: [0, 1].map((j) => ({ customer: `private-${j}`, facility: 'f0' })) },
    scenarios: [{ name: 'fuel', transportFactor: 2 }],
  };
  const lines = [];
  const take = (bytes) => {
    for (const line of parse(bytes)) onLine(lines[lines.push(line) - 1]);
  };
  const task = { kind: 'compare', format: 'ndjson', raw: { body: Buffer.from(JSON.stringify(request)), query: '' } };
  take((await pool.run(task, { ...options, onLine: ({ line }) => take(line) })).body);
  expect(lines.flatMap(({ type, name }) => (type === 'scenario' ? name : [])).sort()).toEqual(['base', 'fuel']);
  return lines.at(-1);
}

it('gives scenarios to different threads, and their best plans when it is stopped', async () => {
  const stop = new AbortController();
  const onLine = ({ name, objective }) => name === 'fuel' && objective === BEST + 20 && stop.abort();
  expect(await compare('runOn', { threads: 2 }, onLine, { stop: stop.signal })).toMatchObject({
    stopReason: 'shutdown',
    results: [{ objective: BEST }, { objective: BEST + 20, change: { objective: -380 } }],
  });
});

it('lends a plan to a scenario that the search did not reach', async () => {
  const stop = new AbortController();
  const { results } = await compare('runOn', {}, ({ objective }) => objective === BEST && stop.abort(), {
    stop: stop.signal,
  });
  expect(results[1]).toMatchObject({ status: 'feasible', objective: BEST + 20, lowerBound: 0 });
});

it('frees every thread when it is cancelled', async () => {
  const cancel = new AbortController();
  await expect(compare('runOn', { threads: 2 }, () => cancel.abort('gone'), { cancel: cancel.signal })).rejects.toBe(
    'gone',
  );
  await expect.poll(() => pool.busy, PATIENTLY).toBe(0);
});

it.each([
  ['stick', 'time', 1],
  ['crash', 'failure', 3000],
])(
  'answers for a worker that does %s, with its last plans and the baseline',
  async (script, stopReason, timeLimitSeconds) => {
    expect(await compare(script, { timeLimitSeconds })).toMatchObject({
      type: 'result',
      stopReason,
      baseline: { feasible: true, objective: 520 },
      results: [
        { status: 'feasible', objective: BEST, change: { objective: -400, least: -519, most: -400 } },
        { status: 'unknown', solution: null },
      ],
    });
  },
);
