import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { BEST, SCRIPTED_WORKER, scriptedRequest } from '../support/scripts.mjs';
import { linesOf, NDJSON, PATIENTLY, readUntil, startService } from '../support/service.js';

const LONG = scriptedRequest('runOn', { timeLimitSeconds: 3000 });
const QUICK = scriptedRequest('quick');

let service = null;
const until = (metric) => expect.poll(() => service.metric(`cflp_${metric} `), PATIENTLY);
const readiness = async () => (await fetch(`${service.url}/readyz`)).status;

/** A request whose headers are out, and whose body is for the test to write. */
function beginUpload(headers = {}) {
  const upload = request(`${service.url}/v1/solve`, { method: 'POST', headers, agent: false });
  upload.on('error', () => {}).flushHeaders();
  const reply = new Promise((resolve) => upload.once('response', resolve));
  return Object.assign(upload, { reply, problem: () => reply.then(json).finally(() => upload.destroy()) });
}

describe('the queue', () => {
  beforeAll(async () => {
    const config = { maxQueue: 2, maxBodyBytes: 10_000, maxQueueBytes: 15_000 };
    service = await startService(config, { workerScript: SCRIPTED_WORKER, timing: { uploadStallMs: 1500 } });
  });
  afterEach(async () => {
    await until('queue_depth').toBe(0);
    await until('queue_bytes').toBe(0);
    await until('workers_busy').toBe(0);
    expect(await readiness()).toBe(200);
  });
  afterAll(() => service.drain());

  it('is bounded in count, and a client that hangs up gives its place back', async () => {
    const [running, waiting] = [new AbortController(), new AbortController()];
    // It is held to the end, since fetch hangs up on an unread answer that is collected as garbage.
    const streaming = await service.solve(LONG, { ...NDJSON, signal: running.signal });
    service.solve(LONG, { signal: waiting.signal }).catch(() => {});
    const patient = service.solve(QUICK);
    await until('queue_depth').toBe(2);

    const refused = await service.solve(QUICK);
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
    expect((await refused.json()).detail).toContain('CFLP_MAX_QUEUE');
    expect(await readiness()).toBe(503);
    expect((await fetch(`${service.url}/healthz`)).status).toBe(200);

    waiting.abort();
    await until('queue_depth').toBe(1);
    expect(await readiness()).toBe(200);
    expect(streaming.status).toBe(200);
    running.abort();
    expect((await (await patient).json()).objective).toBe(BEST);
  });

  it('is bounded in bytes, uploads included, and refuses before the body is sent', async () => {
    const first = beginUpload({ 'content-length': 9000, expect: '100-continue' });
    await once(first, 'continue');
    const second = beginUpload({ 'content-length': 9000, expect: '100-continue' });
    let invited = false;
    second.on('continue', () => {
      invited = true;
    });
    const chunked = beginUpload();
    chunked.write(' '.repeat(7000));
    for (const upload of [second, chunked]) {
      expect(await upload.problem()).toMatchObject({ status: 503, detail: expect.stringContaining('QUEUE_BYTES') });
    }
    expect([invited, await readiness()]).toEqual([false, 503]);
    first.destroy();
  });

  it('reads a body that comes in chunks', async () => {
    const upload = beginUpload();
    for (const piece of JSON.stringify(QUICK).match(/.{1,50}/g)) upload.write(piece);
    expect((await json(await upload.end().reply)).objective).toBe(BEST);
  });

  it('refuses a body past the limit, declared or not, so that the client can read why', async () => {
    const declared = beginUpload({ 'content-length': 8e6 }).end(Buffer.alloc(8e6));
    const chunked = beginUpload().end(Buffer.alloc(8e6));
    for (const problem of await Promise.all([declared.problem(), chunked.problem()])) {
      expect(problem).toMatchObject({ status: 413, detail: expect.stringContaining('CFLP_MAX_BODY_BYTES') });
    }
  });

  it('takes the place back from an upload that stalls or trickles', async () => {
    const [stalled, trickling] = [0, 1].map(() => beginUpload({ 'content-length': 5000 }));
    const drip = setInterval(() => trickling.write(' '), 50);
    const problems = await Promise.all([stalled.problem(), trickling.problem()]);
    clearInterval(drip);
    expect(problems).toMatchObject([
      { status: 408, detail: expect.stringContaining('stalled') },
      { status: 408, detail: expect.stringContaining('slower') },
    ]);
  });
});

describe('large answers', () => {
  const LARGE = JSON.stringify(scriptedRequest('quick', {}, { facilities: 1, customers: 3000 })).replaceAll(
    'private',
    'p'.repeat(5000),
  );

  it('are dropped when the client reads nothing', async () => {
    service = await startService({}, { workerScript: SCRIPTED_WORKER, timing: { sendStallMs: 200 } });
    const reply = await beginUpload().end(LARGE).reply;
    await expect.poll(() => service.logs, PATIENTLY).toContainEqual(expect.objectContaining({ route: '/v1/solve' }));
    await expect(json(reply)).rejects.toThrow('aborted');
    await service.drain();
  });

  it('are sent whole, to a slow reader, before a shutdown ends', async () => {
    service = await startService({}, { workerScript: SCRIPTED_WORKER });
    const reply = await beginUpload().end(LARGE).reply;
    const drained = service.drain();
    await setTimeout(300);
    expect((await json(reply)).solution.assignments).toHaveLength(3000);
    await drained;
  });
});

it('a shutdown answers running solves with their best plan, and everything else with 503', async () => {
  service = await startService({ workers: 2 }, { workerScript: SCRIPTED_WORKER });
  const streams = [];
  for (const script of ['runOn', 'stick']) {
    const lines = linesOf(await service.solve(scriptedRequest(script, { timeLimitSeconds: 3000 }), NDJSON));
    await readUntil(lines, (line) => line.objective === BEST);
    streams.push(lines);
  }
  const queued = service.solve(LONG, NDJSON);
  const uploading = beginUpload({ 'content-length': 100 });
  await until('queue_depth').toBe(2);

  const drained = service.drain();
  expect([await readiness(), (await service.solve(QUICK)).status, (await queued).status]).toEqual([503, 503, 503]);
  expect((await uploading.problem()).status).toBe(503);
  for (const lines of streams) {
    expect((await readUntil(lines)).at(-1)).toMatchObject({ type: 'result', stopReason: 'shutdown', objective: BEST });
  }
  await drained;
  await expect(readiness()).rejects.toThrow();
});
