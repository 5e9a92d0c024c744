// Damaged requests of every form, through the real service: each gets a 200 or a 4xx problem, and no worker dies.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startService } from '../support/service.js';

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 40),
  endOnFailure: true,
};

let service = null;
beforeAll(async () => {
  service = await startService({ maxTimeLimitSeconds: 0.1, maxLanes: 10_000, maxBodyBytes: 1e6 });
});
afterAll(() => service.drain());

async function expectOrderlyAnswer(path, body, headers = {}) {
  const response = await fetch(`${service.url}/v1/${path}`, { method: 'POST', body, headers });
  const answer = await response.json();
  expect(service.logs.filter((line) => line.level === 'error')).toEqual([]);
  expect([200, 400, 413, 415, 422]).toContain(response.status);
  if (response.status !== 200) expect(answer.errors[0].detail).not.toBe('');
  return response.status;
}

const places = {
  facilities: [
    { id: 'p', capacity: 9, fixedCost: 5, unitCost: 1, status: 'open', lat: 1, lon: 2 },
    { id: 'q', capacity: 9, lat: 3, lon: 4 },
  ],
  customers: [
    { id: 'a', demand: 6, unservedPenalty: 900, lat: 0, lon: 0 },
    { id: 'b', demand: 5, lat: 2, lon: 2 },
  ],
};
const lanes = [
  { facility: 'p', customer: 'a', cost: 1 },
  { facility: 'q', customer: 'b', cost: 2 },
];
const solution = { facilities: [{ id: 'p' }, { id: 'q' }], assignments: [{ customer: 'b', facility: 'q', amount: 5 }] };
const settings = { algorithm: 'tabu-search', alpha: 0.5, neighbours: 2, maxIterations: 3, seed: 1, threads: 1 };
const instanceWith = (costs) => ({ ...places, costs, sourcing: 'multi', minOpen: 1, maxOpen: 2 });

const ODD_VALUES = [
  undefined,
  null,
  0,
  -1,
  0.5,
  1e-320,
  2 ** 31,
  2 ** 53,
  1e308,
  '',
  'q',
  '__proto__',
  true,
  [],
  [[]],
  {},
];

function pathsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])]);
}

it.each([
  [
    'solve',
    {
      instance: instanceWith({
        type: 'matrix',
        per: 'unit',
        values: [
          [1, null],
          [3, 4],
        ],
      }),
      settings,
    },
  ],
  ['solve', { instance: instanceWith({ type: 'lanes', per: 'customer', lanes }), initialSolution: solution }],
  ['evaluate', { instance: instanceWith({ type: 'distance', rate: 1, maxDistance: 900 }), solution }],
  ['generate', { kind: 'clustered', facilities: 3, customers: 5, capacityRatio: 3, seed: 1 }],
])('JSON for %s with odd values (%#)', async (path, sound) => {
  expect(await expectOrderlyAnswer(path, JSON.stringify(sound))).toBe(200);
  const change = fc.tuple(fc.constantFrom(...pathsIn(sound)), fc.oneof(fc.constantFrom(...ODD_VALUES), fc.jsonValue()));
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), async (changes) => {
    const request = structuredClone(sound);
    for (const [keys, value] of changes) {
      const parent = keys.slice(0, -1).reduce((node, key) => node?.[key], request);
      if (typeof parent === 'object' && parent !== null) parent[keys.at(-1)] = structuredClone(value);
    }
    await expectOrderlyAnswer(path, JSON.stringify(request));
  });
  await fc.assert(property, RUNS);
});

const part = (name, text) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"; filename="${name}.csv"\r\n\r\n${text}\r\n`;
const TABLES = [
  part('facilities', 'id,capacity,fixed cost\np,9,5\nq,9,"1,000.5"'),
  part('customers', 'id;demand\na;6,5\nb;5'),
  part('costs', ',a,b\np,1,2\nq,3,4'),
  '--b--\r\n',
].join('');
const JSON_TEXT = JSON.stringify({ instance: instanceWith({ type: 'lanes', per: 'unit', lanes }) });
const ODD_TEXT = ['', '\0', '\n', '"', ',', ';', '-', '.', 'e999', '999999999', 'ÿ', '[', '\r\n--b\r\n'];

it.each([
  ['JSON', 'solve', JSON_TEXT, {}],
  ['gzip', 'solve', gzipSync(JSON_TEXT), { 'content-encoding': 'gzip' }],
  ['OR-Library text', 'solve?format=orlib', '2 2\n9 5\n9 6\n6\n1 2\n5\n3 4\n', {}],
  ['Holmberg text', 'solve?format=holmberg', '2 2\n9 5\n9 6\n6 5\n1 2\n3 4\n', {}],
  ['Avella text', 'convert?format=avella', '2 2\n6 5\n9 9\n5 6\n1 2\n3 4\n', {}],
  ['tables', 'solve?per=unit', TABLES, { 'content-type': 'multipart/form-data; boundary=b' }],
])('%s with damaged bytes', async (_name, path, sound, headers) => {
  expect(await expectOrderlyAnswer(path, sound, headers)).toBe(200);
  const edit = fc.tuple(fc.nat(sound.length), fc.nat(3), fc.constantFrom(...ODD_TEXT));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const bytes = [...Buffer.from(sound)];
    for (const [at, removed, text] of edits) bytes.splice(at, removed, ...Buffer.from(text, 'latin1'));
    await expectOrderlyAnswer(path, Uint8Array.from(bytes), headers);
  });
  await fc.assert(property, RUNS);
});
