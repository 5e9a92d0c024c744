import { describe, expect, it, onTestFinished } from 'vitest';
import { jsonRequest } from '../../src/backend/backend.js';
import { RemoteBackend, StoppedWithoutPlan } from '../../src/backend/remote.js';
import { Transcript } from '../../src/backend/transcript.js';
import { createApp } from '../../src/index.js';
import { generateInstance } from '../../src/input/generate.js';
import { responseOf, STATS } from './experiment/support.js';
import { cflp, listen, SMALL, SMALL_OPTIMUM, start, streamLines } from './support.js';

function serveApp(config = {}) {
  const app = createApp({ workers: 1, ...config });
  onTestFinished(() => app.close());
  return listen(app);
}

const RAW = jsonRequest('{}');
const progress = (seconds, objective, lowerBound) => ({
  seconds,
  iteration: 1,
  event: 'incumbent',
  objective,
  lowerBound,
});
const plan = (seconds, objective) => ({
  ...{ seconds, objective, lowerBound: 50, solution: { costing: objective } },
  ...{ stats: STATS, settings: { referenceObjective: 80 }, warnings: [] },
});
const remote = async (handler, retries = 0) => new RemoteBackend({ url: new URL(await listen(handler)) }, retries);

describe('--url, on a real server', () => {
  it('solves with a key, and tells a wrong key from bad input', async () => {
    const url = await serveApp({ apiKeys: ['sesame'], maxBodyBytes: 10_000 });
    const env = { CFLP_API_KEY: 'sesame' };
    const [solved, keyless, invalid, large] = await Promise.all([
      cflp(['solve', SMALL, '--url', `${url}/`, '--json'], { env }),
      cflp(['solve', SMALL, '--url', url]),
      cflp(['solve', SMALL, '--url', url, '--alpha', '2'], { env }),
      cflp(['solve', '--url', url], { env, input: ' '.repeat(8_000_000) }),
    ]);
    expect(JSON.parse(solved.stdout)).toMatchObject({ status: 'optimal', objective: SMALL_OPTIMUM });
    expect(JSON.parse(solved.stdout)).not.toHaveProperty('type');
    expect(keyless).toMatchObject({ code: 1, stderr: expect.stringContaining('CFLP_API_KEY') });
    expect(invalid).toMatchObject({ code: 2, stderr: expect.stringContaining('--alpha: ') });
    expect(large).toMatchObject({ code: 2, stderr: expect.stringContaining('CFLP_MAX_BODY_BYTES') });
  });

  it('gives a plan at Ctrl-C that costs what it says', async () => {
    const url = await serveApp();
    const instance = generateInstance({ facilities: 60, customers: 200 });
    const flags = '--algorithm blind --alpha 0.7 --gap-tolerance 0 --time-limit-seconds 600 --json'.split(' ');
    const input = JSON.stringify(instance);
    const { child, until, ended } = start(['solve', '--url', url, ...flags], { input, terminal: true });
    await until(/objective \d/);
    child.kill('SIGINT');
    const { code, stdout } = await ended;
    const { stopReason, objective, solution, trace } = JSON.parse(stdout);
    expect([code, stopReason, trace.at(-1).objective]).toEqual([0, 'shutdown', objective]);

    // The one worker must be free again for this.
    const check = await cflp(['evaluate', '--url', url, '--json'], { input: JSON.stringify({ instance, solution }) });
    expect(JSON.parse(check.stdout)).toMatchObject({ feasible: true, objective: expect.closeTo(objective, 6) });
  });
});

describe('RemoteBackend', () => {
  it('waits as long as Retry-After asks', async () => {
    const times = [];
    const backend = await remote((_req, res) => {
      if (times.push(performance.now()) === 1) res.writeHead(503, { 'Retry-After': '1' });
      else streamLines(res, { type: 'heartbeat' }, { type: 'result', ...responseOf() });
      res.end();
    });
    expect(await backend.solve(RAW)).toEqual(responseOf());
    expect(times[1] - times[0]).toBeGreaterThan(990);
  });

  it('begins a solve again when its replica dies', async () => {
    let requests = 0;
    const backend = await remote((_req, res) => {
      streamLines(res, ++requests === 1 ? { type: 'heartbeat' } : { type: 'result', ...responseOf() });
      res.write('{"type":"prog', () => res.destroy());
    }, 1);
    expect([await backend.solve(RAW), requests]).toEqual([responseOf(), 2]);
  });

  it('says at once that a URL is not a cflp server', async () => {
    const page = await remote((_req, res) => res.writeHead(200, { 'Content-Type': 'text/html' }).end('<p>'), 9);
    await expect(page.solve(RAW)).rejects.toThrow(/answered 200 OK, but not as cflp does/);
    const mute = await remote((_req, res) => res.destroy(), 9);
    await expect(mute.solve(RAW)).rejects.toThrow(/No answer from http/);
  });

  it('waits after a stop for the plan that progress has told of', async () => {
    const stop = new AbortController();
    const backend = await remote((_req, res) => {
      streamLines(res, { type: 'plan', ...plan(1, 120) }, { type: 'progress', ...progress(2, 100, 75) });
      stop.signal.onabort = () => setTimeout(() => streamLines(res, { type: 'plan', ...plan(2, 100) }), 50);
    });
    expect(await backend.solve(RAW, { stop: stop.signal, onProgress: () => stop.abort() })).toMatchObject({
      ...{ status: 'feasible', stopReason: 'shutdown', solution: { costing: 100 } },
      ...{ objective: 100, lowerBound: 75, gap: 0.25, referenceGap: 0.25 },
    });
  });

  it('keeps the last plan when the connection is lost, and claims no better one', async () => {
    const backend = await remote((_req, res) => {
      streamLines(res, { type: 'plan', ...plan(1, 120) }, { type: 'progress', ...progress(2, 100, 75) });
      res.end();
    });
    const { stopReason, objective, trace } = await backend.solve(RAW, { stop: new AbortController().signal });
    expect([stopReason, objective, trace.map((entry) => entry.objective)]).toEqual(['failure', 120, [120]]);
  });

  it('makes up no response when it is stopped before any plan', async () => {
    const stop = new AbortController();
    const backend = await remote(() => stop.abort());
    await expect(backend.solve(RAW, { stop: stop.signal })).rejects.toBeInstanceOf(StoppedWithoutPlan);
  });
});

it('thins a long transcript evenly', () => {
  const transcript = new Transcript();
  for (let second = 0; second < 7999; second++) transcript.addEntry(progress(second, 100, 75));
  transcript.addPlan(plan(0, 100));
  const { trace } = transcript.toResponse('shutdown');
  expect(trace.map((entry) => entry.seconds)).toEqual([...Array.from({ length: 1000 }, (_, k) => 8 * k), 7998]);
});
