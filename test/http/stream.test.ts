import { afterAll, beforeAll, expect, it } from 'vitest';
import { BEST, SCRIPTED_WORKER, scriptedRequest } from '../support/scripts.mjs';
import { linesOf, NDJSON, PATIENTLY, readUntil, startService } from '../support/service.js';

let service = null;
beforeAll(async () => {
  const timing = { heartbeatMs: 100, uploadStallMs: 500, sendStallMs: 500 };
  service = await startService({}, { workerScript: SCRIPTED_WORKER, timing });
});
afterAll(() => service.drain());

const stream = async (...request) => linesOf(await service.solve(scriptedRequest(...request), NDJSON));

it('gives progress, heartbeats in silence, and the result last', async () => {
  const lines = await readUntil(await stream('runOn', { timeLimitSeconds: 1 }));
  const ofType = (type) => lines.filter((line) => line.type === type);
  expect(ofType('progress').map((line) => line.objective)).toEqual([520, 420, 320, 220, BEST]);
  expect(ofType('heartbeat').length).toBeGreaterThan(1);
  expect(ofType('plan')).toEqual([]);
  expect(lines.at(-1)).toMatchObject({ type: 'result', stopReason: 'time', objective: BEST });
});

it('lets a silent solve outlast every time-out that is meant for clients', async () => {
  const response = await service.solve(scriptedRequest('runOn', { timeLimitSeconds: 1.2 }));
  expect(await response.json()).toMatchObject({ stopReason: 'time', objective: BEST });
});

it('carries plans at a bounded rate, and the latest of them before long', async () => {
  const lines = await stream('improveSlowly', { streamPlans: true, timeLimitSeconds: 3000 }, { facilities: 300 });
  const seen = await readUntil(lines, (line) => line.type === 'plan' && line.objective === BEST);
  await lines.return();
  const plans = seen.filter((line) => line.type === 'plan');
  expect(plans.at(-1).solution.facilities).toMatchObject([{ id: 'f299' }]);
  expect(plans.length).toBeLessThanOrEqual(2 + 4 * plans.at(-1).seconds);
});

it('carries the latest plan of a worker that is blocked, which a hang-up then frees', async () => {
  const lines = await stream('stick', { streamPlans: true, timeLimitSeconds: 3000 });
  const seen = await readUntil(lines, (line) => line.type === 'plan' && line.objective === BEST);
  expect(seen.at(-1).solution.facilities).toMatchObject([{ id: 'f4' }]);
  expect(await service.metric('cflp_workers_busy')).toBe(1);
  await lines.return();
  await expect.poll(() => service.metric('cflp_workers_busy'), PATIENTLY).toBe(0);
  await expect.poll(() => service.metric('cflp_worker_restarts_total{cause="stuck"}'), PATIENTLY).toBeGreaterThan(0);
  expect(service.logs).toContainEqual(expect.objectContaining({ route: '/v1/solve', status: 499 }));
});

it('refuses bad input with its status, not in a stream', async () => {
  const response = await service.solve({ instance: {} }, NDJSON);
  expect([response.status, response.headers.get('content-type')]).toEqual([422, 'application/problem+json']);
});

it('ends with an error line when the worker dies with no plan', async () => {
  expect((await readUntil(await stream('exitWithNoPlan'))).at(-1)).toMatchObject({ type: 'error', status: 500 });
});

it('ends with the best plan when it dies with one, and logs the place but no instance data', async () => {
  const last = (await readUntil(await stream('crash'))).at(-1);
  expect(last).toMatchObject({ type: 'result', stopReason: 'failure', objective: BEST });
  expect(service.logs.findLast((line) => line.cause === 'crash').error.stack[0]).toContain('scripted-worker');
  expect(JSON.stringify(service.logs)).not.toContain('private-');
});
