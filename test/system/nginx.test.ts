// The shipped nginx configuration before two real replicas.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { matrixInstance } from '../../bench/load/client.js';
import { startReplica } from '../../bench/load/replica.js';
import { BEST, scriptedRequest } from '../support/scripts.mjs';
import { clientOf, linesOf, NDJSON, PATIENTLY, readUntil } from '../support/service.js';
import { startNginx } from './nginx.js';

const QUICK = scriptedRequest('quick');
const LONG = { instance: matrixInstance(100, 400, 1.5, 1), settings: { timeLimitSeconds: 250, gapTolerance: 0 } };

const replicas = [];
let balancer = null;

beforeAll(async () => {
  for (const _ of [0, 1]) {
    const replica = await startReplica({ CFLP_WORKERS: '1', CFLP_MAX_QUEUE: '4' });
    replicas.push({ ...replica, ...clientOf(replica.url) });
  }
  balancer = await startNginx(replicas.map(({ url }) => url));
});

afterAll(async () => {
  for (const { child } of replicas) child.kill('SIGKILL');
  await balancer?.stop();
});

const each = (metric) => Promise.all(replicas.map((replica) => replica.metric(metric)));

/** A solve that has its first plan, and would go on for minutes. */
async function begin(client) {
  const lines = linesOf(await client.solve(LONG, NDJSON));
  const seen = await readUntil(lines, (line) => line.event === 'incumbent');
  expect(seen.at(-1).type).toBe('progress');
  return lines;
}

it('spreads solves, streams them as they run, and passes a hang-up on', async () => {
  const streams = [await begin(balancer), await begin(balancer)];
  expect(await each('cflp_workers_busy')).toEqual([1, 1]);
  await streams[0].return();
  await expect.poll(async () => (await each('cflp_workers_busy')).sort(), PATIENTLY).toEqual([0, 1]);
  // Turn by turn, every second one of these would wait behind the long solve.
  for (let turn = 0; turn < 4; turn++) expect((await (await balancer.solve(QUICK)).json()).objective).toBe(BEST);
  await streams[1].return();
  await expect.poll(() => each('cflp_workers_busy'), PATIENTLY).toEqual([0, 0]);
});

it('passes on a stream too quiet to fill a buffer', async () => {
  const lines = linesOf(
    await balancer.solve({ ...LONG, settings: { algorithm: 'mip', timeLimitSeconds: 60 } }, NDJSON),
  );
  expect((await lines.next()).value.type).toMatch(/progress|heartbeat/);
  expect((await each('cflp_workers_busy')).sort()).toEqual([0, 1]);
  await lines.return();
  await expect.poll(() => each('cflp_workers_busy'), PATIENTLY).toEqual([0, 0]);
});

it('takes a large upload, gives each request an id, and keeps /metrics in', async () => {
  const response = await balancer.solve({ instance: { ...QUICK.instance, metadata: { note: 'x'.repeat(5e6) } } });
  expect((await response.json()).objective).toBe(BEST);
  expect(response.headers.get('x-request-id')).toMatch(/^[\da-f]{32}$/);
  expect((await fetch(`${balancer.url}/metrics`)).status).toBe(404);
});

it('tries the other replica after a 503', async () => {
  const [full] = replicas;
  const hangUp = new AbortController();
  for (let place = 0; place < 5; place++) full.solve(LONG, { signal: hangUp.signal }).catch(() => {});
  await expect
    .poll(async () => [await full.metric('cflp_queue_depth'), await full.metric('cflp_workers_busy')], PATIENTLY)
    .toEqual([4, 1]);
  for (let turn = 0; turn < 4; turn++) expect((await (await balancer.solve(QUICK)).json()).objective).toBe(BEST);
  expect(await full.metric('cflp_http_requests_total{route="/v1/solve",method="POST",status="503"}')).toBeGreaterThan(
    0,
  );
  hangUp.abort();
  await expect.poll(() => each('cflp_workers_busy'), PATIENTLY).toEqual([0, 0]);
});

it('loses no request when a replica gets SIGTERM', async () => {
  const running = await begin(balancer);
  const victim = replicas[(await each('cflp_workers_busy')).indexOf(1)];
  const clients = [0, 1, 2, 3].map(async () => {
    const objectives = [];
    for (let turn = 0; turn < 40; turn++) objectives.push((await (await balancer.solve(QUICK)).json()).objective);
    return objectives;
  });
  await expect.poll(() => victim.metric('cflp_queue_depth'), PATIENTLY).toBeGreaterThan(0);
  victim.child.kill('SIGTERM');

  const last = (await readUntil(running)).at(-1);
  expect(last).toMatchObject({ type: 'result', status: 'feasible', stopReason: 'shutdown' });
  expect(last.solution.assignments).toHaveLength(400);
  expect((await Promise.all(clients)).flat()).toEqual(Array(160).fill(BEST));
  expect(await victim.exited).toBe(0);
});

it('answers 502 with Retry-After once no replica is left', async () => {
  for (const { child } of replicas) child.kill('SIGTERM');
  expect(await Promise.all(replicas.map(({ exited }) => exited))).toEqual([0, 0]);
  const response = await balancer.solve(QUICK);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'retry-after': '1',
    'content-type': 'application/problem+json',
  });
  expect([response.status, (await response.json()).status]).toEqual([502, 502]);
});
