import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readGenerateRequest } from '../../src/input/request.js';
import { convert, fault, LIMITS, raw, refused, twoByTwo, upload } from './support.js';

const blanks = Buffer.alloc(LIMITS.maxBodyBytes + 1, ' ');
const points = (count, rest) => Array.from({ length: count }, (_, x) => ({ x, y: 0, ...rest }));
const line = (costs) => raw({ facilities: points(400), customers: points(400, { demand: 1 }), costs });
const table = (facilities) => upload({ facilities, customers: 'demand\n1' }, 'rate=1');
const workbook = (xml) => table(zipSync({ 'xl/worksheets/sheet1.xml': xml }));
const half = gzipSync(blanks.subarray(0, 0.6 * blanks.length));
const lanes = ['a', 'b'].flatMap((customer) => ['north', 'south'].map((facility) => ({ facility, customer, cost: 1 })));
const listed = twoByTwo({ costs: { type: 'lanes', per: 'unit', lanes } });

function understated() {
  const request = workbook(blanks);
  const size = Buffer.alloc(4);
  size.writeUInt32LE(blanks.length);
  for (let at = request.body.indexOf(size); at >= 0; at = request.body.indexOf(size)) request.body.writeUInt32LE(9, at);
  return request;
}

it.each([
  ['a long body', raw(blanks), 'CFLP_MAX_BODY_BYTES'],
  ['gzip that expands', raw(gzipSync(blanks)), 'CFLP_MAX_BODY_BYTES'],
  ['parts that expand past it together', upload({ facilities: half, customers: half }), 'CFLP_MAX_BODY_BYTES'],
  ['a workbook that expands', workbook(blanks), 'CFLP_MAX_BODY_BYTES'],
  ['a workbook that understates its size', understated(), 'CFLP_MAX_BODY_BYTES'],
  ['a row of a million cells', table(`id${','.repeat(1_000_001)}`), '1,000,000 columns'],
  ['millions of rows', table(`id${'\r'.repeat(4_000_001)}`), '4,000,000 rows'],
  ['millions of cells', table(`id${','.repeat(1000)}\n`.repeat(2000)), 'CFLP_MAX_LANES'],
  ['a header that claims a billion customers', raw('10 1000000000 1 2', 'format=orlib'), 'CFLP_MAX_LANES'],
  ['coordinates', line({ type: 'distance', rate: 1 }), 'CFLP_MAX_LANES'],
  ['coordinates within a long reach', line({ type: 'distance', rate: 1, maxDistance: 300 }), 'CFLP_MAX_LANES'],
  ['deep nesting', raw('['.repeat(100_000)), 'nesting limit'],
])('refuses %s, and names the limit', async (_, request, limit) => {
  expect(await refused(convert(request))).toMatchObject({ status: 413, detail: expect.stringContaining(limit) });
});

it('refuses a list of over a million places before it is parsed', async () => {
  const cutShort = raw(`{"instance": {"customers": [${'{},'.repeat(1_000_000)}`);
  expect(await refused(convert(cutShort))).toMatchObject(fault(413, '/instance/customers', '1,000,000 places'));
});

it('refuses a table of over a million places before it is parsed', async () => {
  const broken = table(`id\n${'1\n'.repeat(1_000_100)}"never closed`);
  expect(await refused(convert(broken))).toMatchObject({
    status: 413,
    detail: expect.stringContaining('1,000,000 rows'),
  });
});

it('refuses a flood of empty objects', async () => {
  const { status, detail } = await refused(convert(raw(`[${'[],'.repeat(2_500_000)}[]]`), { maxBodyBytes: 1e7 }));
  expect([status, detail]).toEqual([413, expect.stringContaining('objects and lists')]);
});

it.each([
  ['a matrix', { instance: twoByTwo() }, 4],
  [
    'a matrix with holes',
    twoByTwo({
      costs: {
        type: 'matrix',
        per: 'unit',
        values: [
          [null, 1],
          [1, null],
        ],
      },
    }),
    2,
  ],
  ['a list', { instance: listed }, 4],
  [
    'a service radius',
    {
      facilities: points(3),
      customers: points(3, { demand: 1 }),
      costs: { type: 'distance', rate: 1, maxDistance: 1 },
    },
    7,
  ],
])('counts the lanes of %s exactly', async (_, body, count) => {
  await convert(raw(body), { maxLanes: count });
  expect(await refused(convert(raw(body), { maxLanes: count - 1 }))).toMatchObject({ status: 413 });
});

it('refuses a time limit above the longest', async () => {
  const problem = await refused(convert(raw({ instance: twoByTwo(), settings: { timeLimitSeconds: 61 } })));
  expect(problem).toMatchObject({ status: 422, pointer: '/settings/timeLimitSeconds' });
  expect(problem.detail).toContain('CFLP_MAX_TIME_LIMIT_SECONDS');
});

it('refuses to generate too many lanes', async () => {
  const { status, detail } = await refused(readGenerateRequest(raw({ facilities: 1000, customers: 101 }), LIMITS));
  expect([status, detail]).toEqual([413, expect.stringContaining('CFLP_MAX_LANES')]);
});
