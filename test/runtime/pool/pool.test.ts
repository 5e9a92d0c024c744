import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { validate } from '../../../src/contract/schema.js';
import { inJson } from '../../../src/input/json/pointer.js';
import { WorkerPool } from '../../../src/runtime/pool/pool.js';
import { BEST, SCRIPTED_WORKER, scriptedRequest } from '../../support/scripts.mjs';
import { PATIENTLY } from '../../support/service.js';

const restarts = [];
const pool = new WorkerPool({ size: 2, script: SCRIPTED_WORKER, onRestart: (cause) => restarts.push(cause) });
beforeAll(() => pool.start());
afterAll(() => pool.close());

const text = (bytes) => Buffer.from(bytes).toString();
const taskOf = (script, settings = {}, format = 'json') => ({
  kind: 'solve',
  format,
  raw: { body: Buffer.from(JSON.stringify(scriptedRequest(script, settings))), query: '' },
});
const solve = async (script, settings = {}, options = {}, on = pool) =>
  validate('SolveResponse', JSON.parse(text((await on.run(taskOf(script, settings), options)).body)), inJson(''));
const FOR_EVER = { timeLimitSeconds: 3000 };
const SHORT = { timeLimitSeconds: 0.4 };

describe('a worker that fails', () => {
  it('stuck in GLPK: the answer is the very last incumbent, as the worker would have worded it', async () => {
    const sound = await solve('quick');
    const [answer, bystander] = await Promise.all([solve('stick', SHORT), solve('runOn', { timeLimitSeconds: 1 })]);
    expect(answer).toMatchObject({ status: 'feasible', stopReason: 'time', objective: BEST, lowerBound: 1 });
    expect(answer.solution).toEqual(sound.solution);
    expect(Object.keys(answer)).toEqual(Object.keys(sound));
    expect(answer.stats).toMatchObject({ glpkCalls: 1, glpkTimeouts: 1 });
    expect(answer.trace.slice(-2)).toMatchObject([
      { event: 'incumbent', objective: BEST },
      { event: 'end', objective: BEST, lowerBound: 1 },
    ]);
    expect(bystander).toMatchObject({ stopReason: 'time', objective: BEST });
    await expect.poll(() => restarts, PATIENTLY).toContain('stuck');
  });

  it.each(['csv', 'geojson'])('stuck in GLPK: the answer comes as %s when asked', async (format) => {
    const sound = await pool.run(taskOf('quick', {}, format));
    const rescued = await pool.run(taskOf('stick', SHORT, format));
    expect(text(rescued.body)).toBe(text(sound.body));
    expect(text(rescued.body)).toContain('f4');
  });

  it.each(['stickWithNoPlan', 'stickInSilence'])('%s: the status is unknown', async (script) => {
    const answer = await solve(script, SHORT);
    expect(answer).toMatchObject({ status: 'unknown', stopReason: 'time', objective: null, solution: null, gap: null });
    expect(answer.trace.at(-1)).toMatchObject({ event: 'end', objective: null, lowerBound: answer.lowerBound });
  });

  it('by a crash: the best plan, with the stop reason failure', async () => {
    expect(await solve('crash')).toMatchObject({ status: 'feasible', stopReason: 'failure', objective: BEST });
    expect(restarts).toContain('crash');
  });

  it('with no plan, or one that the checker rejects: an error', async () => {
    await expect(solve('exitWithNoPlan')).rejects.toMatchObject({ status: 500 });
    await expect(solve('stickWithBadPlan', SHORT)).rejects.toMatchObject({ status: 500 });
    expect((await solve('quick')).objective).toBe(BEST);
  });

  it('to start: the task gets an error', async () => {
    const broken = new WorkerPool({ size: 1, script: new URL('./missing.js', import.meta.url) });
    await expect(broken.start()).rejects.toThrow();
    await expect(solve('quick', {}, {}, broken)).rejects.toMatchObject({ status: 500 });
    await broken.close();
  });
});

describe('stop and cancel', () => {
  it.each(['runOn', 'stick'])('stop gives the best plan of a search that does %s', async (script) => {
    const stop = new AbortController();
    const onProgress = (entries) => entries.at(-1).objective === BEST && stop.abort();
    const answer = await solve(script, FOR_EVER, { stop: stop.signal, onProgress });
    expect(answer).toMatchObject({ stopReason: 'shutdown', objective: BEST });
  });

  it('a stop that comes first still gives an answer', async () => {
    const answer = await solve('stickInSilence', FOR_EVER, { stop: AbortSignal.abort() });
    expect(answer).toMatchObject({ stopReason: 'shutdown', status: 'unknown' });
  });

  it('cancel frees workers and places in the queue at once', async () => {
    const cancel = new AbortController();
    const runs = [0, 1, 2].map(() => solve('runOn', FOR_EVER, { cancel: cancel.signal }).catch((reason) => reason));
    await expect.poll(() => pool.busy, PATIENTLY).toBe(2);
    cancel.abort('gone');
    expect(pool.busy).toBe(0);
    expect(await Promise.all(runs)).toEqual(['gone', 'gone', 'gone']);
  });

  it('leaves the caller its request bytes', async () => {
    const task = taskOf('quick');
    const answers = [await pool.run(task), await pool.run(task)];
    expect(answers.map((answer) => JSON.parse(text(answer.body)).objective)).toEqual([BEST, BEST]);
  });
});

describe('threads', () => {
  // Started on demand, so that helpers join cold.
  const teams = new WorkerPool({ size: 2, script: SCRIPTED_WORKER });
  afterAll(() => teams.close());

  it('share the instance and exchange plans, within the pool', async () => {
    const answer = await solve('team', { threads: 8, timeLimitSeconds: 60 }, {}, teams);
    expect(answer).toMatchObject({ objective: BEST, stopReason: 'gap', settings: { threads: 2 } });
    expect(teams.busy).toBe(0);
  });

  it('are for auto alone', async () => {
    expect((await solve('team', { threads: 2, algorithm: 'blind' }, {}, teams)).settings.threads).toBe(1);
  });

  it('never wait for a busy worker, and a request that waits for a team gets its turn', async () => {
    const stop = new AbortController();
    const single = solve('runOn', FOR_EVER, { stop: stop.signal }, teams);
    expect((await solve('team', { threads: 2 }, {}, teams)).settings.threads).toBe(1);
    stop.abort();
    await single;

    const team = solve('teamRunsOn', { threads: 2, timeLimitSeconds: 1 }, {}, teams);
    await expect.poll(() => teams.busy, PATIENTLY).toBe(2);
    const next = await solve('quick', {}, {}, teams);
    expect(next.stats.queueSeconds).toBeGreaterThan(0.1);
    expect((await team).settings.threads).toBe(2);
  });

  it("answer with a helper's plan when the first is stuck", async () => {
    const answer = await solve('leaderSticks', { threads: 2, timeLimitSeconds: 1 }, {}, teams);
    expect(answer).toMatchObject({ objective: BEST, stopReason: 'time' });
  });

  it('outlive a helper', async () => {
    const answer = await solve('helperCrashes', { threads: 2, timeLimitSeconds: 1 }, {}, teams);
    expect(answer).toMatchObject({ status: 'feasible', stopReason: 'time' });
  });
});

it('survives a worker that runs out of memory, and lets the process end when idle', async () => {
  const program = `
    import { WorkerPool } from './dist/runtime/pool/pool.js';
    import { SCRIPTED_WORKER, scriptedRequest } from './test/support/scripts.mjs';
    const pool = new WorkerPool({ size: 1, script: SCRIPTED_WORKER, onRestart: (_, error) => console.log(error.code) });
    for (const script of ['exhaustMemory', 'quick']) {
      const body = Buffer.from(JSON.stringify(scriptedRequest(script, { timeLimitSeconds: 100 })));
      const answer = await pool.run({ kind: 'solve', raw: { body, query: '' } });
      const { stopReason, objective } = JSON.parse(Buffer.from(answer.body));
      console.log(stopReason, objective);
    }`;
  const flags = ['--max-old-space-size=96', '--input-type=module', '-e', program];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: 100_000 });
  expect(stdout).toBe(`ERR_WORKER_OUT_OF_MEMORY\nfailure ${BEST}\ngap ${BEST}\n`);
});
