import { buffer } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { jsonRequest } from '../../src/backend/backend.js';
import { RemoteBackend, StoppedWithoutPlan } from '../../src/backend/remote.js';
import { Transcript } from '../../src/backend/transcript.js';
import { responseOf, STATS } from '../cli/experiment/support.js';
import { listen, streamLines } from '../cli/support.js';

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

  it.each([
    ['its own full queue', 503, [{ pointer: '', detail: 'The queue is full.' }], 5, /busy/],
    ['a rate limit', 429, [], 5, /busy/],
    ['a balancer with no replica', 502, [], 4, /answered 502 Bad Gateway. Sorry. Waiting for up to 60 s/],
    ['a 503 that is not its own', 503, [], 4, /answered 503 Service Unavailable. Sorry. Waiting for up to 60 s/],
  ])('waits without limit for room, and a minute for an outage: %s', async (_, status, errors, tries, notice) => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => void vi.useRealTimers());
    let requests = 0;
    const url = await listen((_req, res) => {
      vi.advanceTimersByTime(25_000);
      if (++requests === 5) return res.writeHead(200, { 'Content-Type': 'application/json' }).end('"done"');
      res.writeHead(status, { 'Retry-After': '0', 'Content-Type': 'application/problem+json' });
      res.end(JSON.stringify({ status, detail: 'Sorry.', errors }));
    });
    const notices = [];
    const backend = new RemoteBackend({ url: new URL(url) }, 0, (text) => notices.push(text));
    expect(await backend.call('convert', RAW).catch(String)).toMatch(tries === 5 ? 'done' : 'outlasts the 60 s');
    expect([requests, notices]).toEqual([tries, [expect.stringMatching(notice)]]);
  });

  it('sends a large body without asking, where asking gets a 417', async () => {
    const asked = [];
    const backend = await remote(async (req, res) => {
      asked.push(req.headers.expect);
      if (req.headers.expect) return res.writeHead(417).end();
      res.writeHead(200, { 'Content-Type': 'application/json' }).end(`${(await buffer(req)).length}`);
    });
    expect(await backend.call('convert', jsonRequest(' '.repeat(100_000)))).toBe(100_000);
    expect(asked).toEqual(['100-continue', undefined]);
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
