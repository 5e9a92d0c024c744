import { afterAll, beforeAll, expect, it } from 'vitest';
import { matrixInstance } from '../../bench/load/client.js';
import { startReplica } from '../../bench/load/replica.js';
import { serve } from '../../src/http/serve.js';
import { clientOf, linesOf, NDJSON, readUntil } from '../support/service.js';

let replica = null;
let client = null;
beforeAll(async () => {
  replica = await startReplica({ CFLP_WORKERS: '2' });
  client = clientOf(replica.url);
});
afterAll(() => replica.child.kill('SIGKILL'));

const HARD = matrixInstance(100, 400, 1.5, 1);
const solve = async (instance, settings) => (await client.solve({ instance, settings })).json();

it('two threads of the real search reach the optimum that one does', async () => {
  for (const sourcing of ['single', 'multi']) {
    const instance = { ...matrixInstance(8, 25, 2, 3), sourcing };
    const one = await solve(instance, { gapTolerance: 0, timeLimitSeconds: 60 });
    const two = await solve(instance, { gapTolerance: 0, timeLimitSeconds: 60, threads: 2 });
    expect([one.status, two.status]).toEqual(['optimal', 'optimal']);
    expect(two.objective).toBeCloseTo(one.objective, 4);
  }
});

it('gives no plan, and no verdict, when the real GLPK has no time', async () => {
  const answer = await solve(HARD, { algorithm: 'mip', timeLimitSeconds: 0.1 });
  expect(answer).toMatchObject({ status: 'unknown', stopReason: 'time', objective: null, solution: null });
});

it('says so when its port is taken', async () => {
  const { port } = new URL(replica.url);
  await expect(serve({ PORT: port, CFLP_WORKERS: '1', CFLP_WARM_UP_SECONDS: '0' })).rejects.toThrow(
    `PORT ${port}: listen EADDRINUSE`,
  );
});

it('on SIGTERM answers with the best plan, and exits', async () => {
  const settings = { timeLimitSeconds: 3000, gapTolerance: 0 };
  const lines = linesOf(await client.solve({ instance: HARD, settings }, NDJSON));
  const { objective } = (await readUntil(lines, (line) => line.event === 'incumbent')).at(-1);
  replica.child.kill('SIGTERM');
  const result = (await readUntil(lines)).at(-1);
  expect(result).toMatchObject({ type: 'result', stopReason: 'shutdown' });
  expect(result.objective).toBeLessThanOrEqual(objective);
  expect(await replica.exited).toBe(0);
});
