import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { BODIES } from '../../../bench/load/bodies.js';
import { startReplica } from '../../../bench/load/replica.js';
import { DEFAULT_LIMITS } from '../../../src/runtime/limits.js';
import { countCsv, countJson, stringBytes } from '../../../src/runtime/worker/census.js';
import { estimateReading } from '../../../src/runtime/worker/estimate.js';
import { BEST, scriptedRequest } from '../../support/scripts.mjs';

it('counts what is in JSON, and nothing that is in its strings', () => {
  const value = { name: 'a "{[1.5,:', values: [[1.5, null]], lanes: [{ customer: 'customer', cost: 2.5 }] };
  expect(countJson(Buffer.from(JSON.stringify(value, null, 2)))).toEqual({
    ...{ values: 9, nulls: 1, containers: 5, fractions: 1 },
    ...{ longStrings: 1, longStringBytes: 11, lanes: 1 },
  });
});

it('counts the rows of a table that hold something, and the width of a text', () => {
  expect(countCsv(Buffer.from('id;demand\r\na;1,5\r\nb;2\r\n;\r\n'))).toEqual({ rows: 2, cells: 6 });
  expect(['Koln', 'Köln', 'Łódź'].map((text) => stringBytes(Buffer.from(text)))).toEqual([4, 4, 8]);
});

it('sees through every kind of packing', async () => {
  const heapOf = async (raw) => (await estimateReading(raw, DEFAULT_LIMITS)).footprint.heap;
  const [json, csv] = [BODIES['JSON matrix'](0.005), BODIES['CSV lanes'](0.005)];
  expect(await heapOf(BODIES['JSON matrix, gzip'](0.005))).toBe(await heapOf(json));
  expect(await heapOf(BODIES['CSV lanes, gzip'](0.005))).toBe(await heapOf(csv));
  expect(await heapOf({ ...csv, body: gzipSync(csv.body), contentEncoding: 'gzip' })).toBe(await heapOf(csv));
  expect(await heapOf(json)).toBeGreaterThan(json.body.length + 8 * 100 * 200);
  // 100 rows of 20 costs, at some 30 bytes of XML each.
  expect(await heapOf(BODIES['xlsx matrix'](0.005))).toBeGreaterThan(3 * 30 * 100 * 20);
});

it('refuses what would overrun a small heap, and goes on serving', async () => {
  const { child, url } = await startReplica({
    CFLP_WORKERS: '1',
    CFLP_WARM_UP_SECONDS: '0',
    NODE_OPTIONS: '--max-old-space-size=48',
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const post = async (route, body) => (await fetch(`${url}/v1/${route}`, { method: 'POST', body })).json();
  const refusal = { status: 413, detail: expect.stringMatching(/needs a heap of about \d+ MiB .* has 48 MiB/) };
  const large = `{"facilities":[],"costs":{"values":[[${'1,'.repeat(12e6)}1]]}}`;
  expect(await post('solve', gzipSync(large, { level: 1 }))).toMatchObject(refusal);
  expect(await post('generate', '{"facilities":10,"customers":1000000}')).toMatchObject(refusal);
  expect(await post('solve', JSON.stringify(scriptedRequest('quick')))).toMatchObject({ objective: BEST });
});
