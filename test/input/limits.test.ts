import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readGenerateRequest, readSolveRequest } from '../../src/input/request.js';
import { convert, fault, LIMITS, raw, refused, twoByTwo, upload } from './support.js';

const blanks = Buffer.alloc(LIMITS.maxBodyBytes + 1, ' ');
const points = (count, rest) => Array.from({ length: count }, (_, x) => ({ x, y: 0, ...rest }));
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
])('counts the lanes of %s exactly', async (_, body, count) => {
  await convert(raw(body), { maxLanes: count });
  expect(await refused(convert(raw(body), { maxLanes: count - 1 }))).toMatchObject({ status: 413 });
});

it('refuses a time limit above the longest', async () => {
  const problem = await refused(convert(raw({ instance: twoByTwo(), settings: { timeLimitSeconds: 61 } })));
  expect(problem).toMatchObject({ status: 422, pointer: '/settings/timeLimitSeconds' });
  expect(problem.detail).toContain('CFLP_MAX_TIME_LIMIT_SECONDS');
});

it.each([
  [undefined, 9],
  [1, 7],
])('lists the lanes within a distance of %s up to the limit, and measures them past it', async (maxDistance, count) => {
  const body = {
    facilities: points(3),
    customers: points(3, { demand: 1 }),
    costs: { type: 'distance', rate: 1, maxDistance },
  };
  const read = async (maxLanes) => (await readSolveRequest(raw(body), { ...LIMITS, maxLanes })).instance;
  expect((await read(count)).laneCost).toHaveLength(count);
  const measured = await read(count - 1);
  expect([measured.laneCost, measured.geometry.maxLanes]).toEqual([undefined, count - 1]);
});

it('measures more than 2 million lanes, whatever the limit', async () => {
  const body = {
    facilities: points(1001),
    customers: points(2000, { demand: 1 }),
    costs: { type: 'distance', rate: 1 },
  };
  expect((await readSolveRequest(raw(body), { ...LIMITS, maxLanes: 2e7 })).instance.geometry).toBeDefined();
});

it.each([100, 1])('refuses a rate too large to compute with, under a limit of %i lanes', async (maxLanes) => {
  const body = (rate) =>
    raw({ facilities: points(3), customers: points(3, { demand: 1e50 }), costs: { type: 'distance', rate } });
  await convert(body(4e49), { maxLanes });
  for (const rate of [6e49, 1e300]) {
    expect(await refused(convert(body(rate), { maxLanes }))).toMatchObject(fault(422, '/costs', 'too large'));
  }
});

it('generates any number of lanes, but no more than a million places', async () => {
  const generate = (customers) => readGenerateRequest(raw({ facilities: 1000, customers }), LIMITS);
  expect(await generate(1_000_000)).toMatchObject({ customers: 1_000_000 });
  expect(await refused(generate(1_000_001))).toMatchObject(fault(413, '/customers', '1,000,000 of each'));
});

it('counts the lanes of each size against the limit', async () => {
  const sizes = ['s', 'm', 'l'].map((id) => ({ id }));
  const costs = { type: 'matrix', per: 'unit', values: [[1, 2]] };
  const request = () =>
    raw(JSON.stringify({ instance: { facilities: [{ sizes }], customers: [{ demand: 1 }, { demand: 1 }], costs } }));
  await readSolveRequest(request(), { ...LIMITS, maxLanes: 6 });
  await expect(readSolveRequest(request(), { ...LIMITS, maxLanes: 5 })).rejects.toThrow(/Each size .* makes 6/);
});
