import { describe, expect, it, onTestFinished } from 'vitest';
import { MemoryBudget, memoryLimit } from '../../../src/runtime/pool/memory.js';
import { WorkerPool } from '../../../src/runtime/pool/pool.js';
import { SCRIPTED_WORKER, scriptedRequest } from '../../support/scripts.mjs';

const MIB = 2 ** 20;

it.each([
  ['v2', '0::/\n', { 'memory.max': '4096\n', 'memory.high': '1024\n' }, 4096],
  ['v2 with no limit', '0::/\n', { 'memory.max': 'max\n' }, Infinity],
  ['v2 under a tighter parent', '0::/a/b\n', { 'a/b/memory.max': 'max\n', 'a/memory.max': '2048\n' }, 2048],
  ['v1 in a container', '5:memory:/docker/x\n', { 'memory/memory.limit_in_bytes': '8192\n' }, 8192],
])('finds the memory limit: %s', (_name, groups, files, bytes) => {
  const read = (path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''));
  expect(memoryLimit(read)).toBe(bytes);
});

describe('MemoryBudget', () => {
  const need = (total, held = 0) => ({ heap: 0, total: total * MIB, held: held * MIB });
  const [first, second] = [{}, {}];

  it('refuses for good only what an idle process has no room for', () => {
    let resident = 200;
    const budget = new MemoryBudget(1000 * MIB, () => resident * MIB);
    budget.noteIdle();
    resident = 700;
    expect(budget.reserve(first, need(801), true)).toMatchObject({
      status: 413,
      detail: expect.stringMatching(/about 801 MiB .* 800 MiB to spare of its 1,000 MiB/),
    });
    expect(budget.reserve(first, need(800), false).status).toBe(503);
    expect(budget.reserve(first, need(800), true)).toBeUndefined();
  });

  it('does not promise the same memory twice, or count a body that is already held', () => {
    const budget = new MemoryBudget(1000 * MIB, () => 400 * MIB);
    expect(budget.reserve(first, need(400, 100), false)).toBeUndefined();
    expect(budget.reserve(second, need(401, 100), false).status).toBe(503);
    expect(budget.reserve(second, need(400, 100), false)).toBeUndefined();
    budget.release(first);
    budget.release(second);
    expect(budget.reserve(first, need(600), false)).toBeUndefined();
  });
});

it('has a worker ask before it reads, and frees the memory once it has', async () => {
  const memory = new MemoryBudget(10 * MIB, () => 0);
  const pool = new WorkerPool({ size: 2, script: SCRIPTED_WORKER, memory });
  onTestFinished(() => pool.close());
  const run = (script, megabytes, options = {}) => {
    const body = Buffer.from(JSON.stringify(scriptedRequest(script)).padEnd(megabytes * MIB));
    return pool.run({ kind: 'solve', raw: { body, query: '' } }, options);
  };
  await expect(run('quick', 6)).rejects.toMatchObject({ status: 413, message: expect.stringContaining('12 MiB') });

  const stop = new AbortController();
  let running = null;
  await new Promise((onAccepted) => {
    running = run('runOn', 4, { onAccepted, stop: stop.signal });
  });
  expect(memory.reserve(stop, { heap: 0, total: 10 * MIB, held: 0 }, false)).toBeUndefined();
  await expect(run('quick', 4)).rejects.toMatchObject({ status: 503 });
  memory.release(stop);
  expect((await run('quick', 4)).summary.status).toBe('feasible');
  stop.abort();
  await running;
});
