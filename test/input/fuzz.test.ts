// Damaged input is read or refused with a 4xx, and what is read fits the contract. FUZZ_RUNS sets the effort.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { ApiError } from '../../src/contract/error.js';
import { readEvaluateRequest, readGenerateRequest } from '../../src/input/request.js';
import { contract, convert, expectValid, LIMITS, raw, twoByTwo, upload } from './support.js';

const options = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

async function survives(reading) {
  const result = await reading.catch((error) => {
    if (!(error instanceof ApiError)) throw error;
    expect([400, 413, 415, 422]).toContain(error.status);
    expectValid('Problem', error.toProblem());
    expect(error.message).not.toMatch(/undefined|\[object/);
  });
  if (result?.instance?.costs) expectValid('ConvertResponse', result);
}

const splinters = fc.oneof(
  fc.constantFrom(...'"\n\r\t,;.-{}[]:\\\0 09e€', '', '1e999', 'null', '__proto__', 'sep=', '\uFEFF', '999999999'),
  fc.uint8Array({ maxLength: 3 }),
);

function damaged(original) {
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(original.length)), fc.nat(4), splinters), {
    minLength: 1,
    maxLength: 3,
  });
  return edits.map((list) =>
    list.reduce(
      (bytes, [at, cut, insert]) =>
        Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + cut)]),
      Buffer.from(original),
    ),
  );
}

const facilities = 'id;capacity;fixedCost;status;lat;lon\np;1.200,5;9;open;48,8;2,3\n"q";800;7 €;;47;8\n';
const customers = 'id,demand,lat,lon\na,40,50.9,6.9\nb,"1,250",43,4\n';
const tables = (files, query) => convert(upload({ facilities, customers, ...files }, query));
const book = await writeWorkbook([
  ['id', 'demand', 'lat', 'lon'],
  ['a', 1, 2, 3],
]).toBuffer();
const SHEET = 'xl/worksheets/sheet1.xml';
const json = JSON.stringify({ instance: twoByTwo() });

it.each([
  ['JSON', json, (bytes) => convert(raw(bytes))],
  ['gzip', gzipSync(json), (bytes) => convert(raw(bytes))],
  ['a query', 'alpha=0.5&maxOpen=2&per=unit&encoding=latin1', (bytes) => convert(raw(json, bytes.toString()))],
  ...['orlib', 'holmberg', 'avella'].map((format) => [
    format,
    '2 2\n9 4.\n7 2\n4 4 3\n5 3 4\n',
    (bytes) => convert(raw(bytes, `format=${format}`)),
  ]),
  ['facilities', facilities, (bytes) => tables({ facilities: bytes }, 'rate=1')],
  ['customers', customers, (bytes) => tables({ customers: bytes }, 'rate=1')],
  ['a matrix', ',a,b\np,1,2.5\nq,,4\n', (costs) => tables({ costs }, 'per=unit')],
  ['lanes', 'facility,customer,cost\np,a,1\nq,b,2\n', (costs) => tables({ costs }, 'per=unit')],
  [
    'a matrix alone',
    'Rates\n,a,b,Supply\np,1,2,9\nq,,4,9\nDemand,1,2,\n',
    (costs) => convert(upload({ costs }, 'per=unit')),
  ],
  [
    'lanes alone',
    'from,to,km,demand\np,a,1,5\nq,b,2,6\nTotal,,3,\n',
    (costs) => convert(upload({ costs }, 'per=unit')),
  ],
  [
    'a solution',
    'customer,facility,amount\na,north,1\nb,,2\n',
    (solution) => readEvaluateRequest(upload({ instance: json, solution }), LIMITS),
  ],
  ['a workbook', book, (bytes) => tables({ customers: bytes }, 'rate=1')],
  [
    'a sheet',
    unzipSync(book)[SHEET],
    (xml) => tables({ customers: zipSync({ ...unzipSync(book), [SHEET]: xml }) }, 'rate=1'),
  ],
  ['a multipart body', upload({ facilities, customers }).body, (body) => convert({ ...upload({}, 'rate=1'), body })],
])('survives damage to %s', async (_, original, read) => {
  await fc.assert(
    fc.asyncProperty(damaged(original), (bytes) => survives(read(bytes))),
    options,
  );
});

function* pathsIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return;
  for (const key of [...Object.keys(value), 'extra']) {
    yield [...path, key];
    yield* pathsIn(value[key], [...path, key]);
  }
}

const solution = {
  facilities: [{ id: 'north' }, 'south'],
  assignments: [{ customer: 'a', facility: 'north', amount: 30 }],
};
const { examples } = contract.components.requestBodies.Solve.content['application/json'];

it.each([
  ...Object.entries(examples).map(([name, { value }]) => [name, { ...value, initialSolution: solution }, convert]),
  ['evaluate', { instance: twoByTwo(), solution }, (request) => readEvaluateRequest(request, LIMITS)],
  [
    'generate',
    { kind: 'uniform', facilities: 2, customers: 3, seed: 1 },
    (request) => readGenerateRequest(request, LIMITS),
  ],
])('survives any value anywhere in the %s request', async (_, original, read) => {
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, -1, 0, 0.5, 1e308, '', [], {}, { toString: 1 }),
  );
  const property = fc.asyncProperty(fc.constantFrom(...pathsIn(original)), odd, (path, value) => {
    const body = structuredClone(original);
    path.slice(0, -1).reduce((inner, key) => inner[key], body)[path.at(-1)] = value;
    return survives(read(raw(body)));
  });
  await fc.assert(property, options);
});
