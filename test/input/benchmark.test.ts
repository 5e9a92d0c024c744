import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NumberStream } from '../../src/input/number-stream.js';
import { readSolveRequest } from '../../src/input/request.js';
import { codes, convert, fault, LIMITS, raw, refused, upload } from './support.js';

const ORLIB = '2 3\n10 7500.\n20 .5\n1 11 21\n2 12 22\n3 13 2.3e1\n';

const expected = (per) => ({
  facilities: [
    { id: '1', capacity: 10, fixedCost: 7500 },
    { id: '2', capacity: 20, fixedCost: 0.5 },
  ],
  customers: [1, 2, 3].map((demand) => ({ id: String(demand), demand })),
  costs: {
    type: 'matrix',
    per,
    values: [
      [11, 12, 13],
      [21, 22, 23],
    ],
  },
});

it.each([
  ['orlib', ORLIB, 'customer'],
  ['holmberg', '2 3 10 7500 20 0.5\r\n1 2 3\r\n11 12 13\t21 22 23\r\n\0\0\0', 'customer'],
  ['avella', '3 2 1 2 3 10 20 7500 0.5 11 12 13 21 22 23\x1a', 'unit'],
])('reads %s, plain, gzipped or uploaded', async (format, text, per) => {
  const query = `format=${format}`;
  const requests = [
    raw(text, query, { contentType: 'any/thing' }),
    raw(gzipSync(text), query),
    upload({ instance: text }, query),
  ];
  for (const request of requests) expect(await convert(request)).toEqual({ instance: expected(per), warnings: [] });
});

it('takes the capacity from the query', async () => {
  const text = ORLIB.replace('10 ', 'capacity ');
  const { instance } = await convert(raw(text, 'format=orlib&capacity=8'));
  expect(instance.facilities.map(({ capacity }) => capacity)).toEqual([8, 8]);
  expect(await refused(convert(raw(text, 'format=orlib')))).toMatchObject(fault(422, '?capacity', 'word'));
});

it('warns of extra numbers', async () => {
  const { instance, warnings } = await convert(raw(`${ORLIB}5 6`, 'format=orlib'));
  expect([instance, codes(warnings)]).toEqual([expected('customer'), ['extra-numbers']]);
});

it.each([
  [ORLIB.replace(' 2.3e1', ''), fault(422, 'line 7, column 1', 'need 15 numbers, not 14')],
  [ORLIB.replace('12', '1,2'), fault(422, 'line 5, column 3', '"1,2"')],
  [ORLIB.replace('12', '-12'), fault(422, 'line 5, column 3', 'Number 11')],
  [ORLIB.replace('12', 'capacity'), fault(422, 'line 5, column 3', '"capacity"')],
  ['0 3', fault(422, 'line 1, column 1', 'counts')],
  ['{}', fault(400, 'line 1, column 1', 'counts')],
])('refuses %j', async (text, problem) => {
  expect(await refused(convert(raw(text, 'format=orlib')))).toMatchObject(problem);
});

it('reads a decimal exactly as Number does', () => {
  const decimals = fc.stringMatching(/^\d{1,12}\.\d{0,12}$/);
  fc.assert(
    fc.property(decimals, (text) => new NumberStream(text).next() === Number(text)),
    { seed: 1, numRuns: 2000 },
  );
});

const data = process.env.CFLP_DATA;

it.skipIf(!data)('reads every published file', async () => {
  const rows = parse(readFileSync(join(data, 'references.csv')), { columns: true });
  for (const { file, format, capacity } of new Map(rows.map((row) => [row.file, row])).values()) {
    const request = raw(readFileSync(join(data, file)), `format=${format}${capacity && `&capacity=${capacity}`}`);
    const { instance, warnings } = await readSolveRequest(request, { ...LIMITS, maxBodyBytes: 1e8, maxLanes: 1e7 });
    const [capacities, demands] = [instance.capacity, instance.demand].map((values) => values.reduce((a, b) => a + b));
    expect(capacities, file).toBeGreaterThan(demands);
    expect(codes(warnings), file).toEqual(file.includes('p47') ? ['extra-numbers'] : []);
  }
});
