// Large requests in each form that the service reads. `scale` 1 gives bodies of about 10 to 30 MB once unpacked.
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import type { RawRequest } from '../../src/contract/request.js';

type Rows = (string | number)[][];

const range = (length: number) => [...Array(Math.round(length)).keys()];
const scatter = (k: number) => ((7919 * k) % 99_991) / 100;
const cost = (i: number, j: number) => scatter(131 * i + j);
const sites = range(100).map((i) => ({ id: `W${i}`, fixedCost: 900 + i, x: scatter(i), y: scatter(i * i) }));
const shops = (count: number, stem = 'C') =>
  range(count).map((j) => ({ id: `${stem}${j}`, demand: 1 + (j % 30), x: scatter(j), y: scatter(j * j) }));
const lanes = (count: number) =>
  sites.flatMap(({ id }, i) => range(count).map((j) => ({ facility: id, customer: `C${j}`, cost: cost(i, j) })));
const matrix = (count: number, round = (value: number) => value) =>
  sites.map((_, i) => range(count).map((j) => round(cost(i, j))));
const rowsOf = (records: object[]): Rows => [Object.keys(records[0]), ...records.map(Object.values)];
const matrixRows = (count: number): Rows => [
  ['facility', ...range(count).map((j) => `C${j}`)],
  ...matrix(count).map((row, i) => [sites[i].id, ...row]),
];

function json(customers: object[], costs: object, indent = 0): RawRequest {
  return { body: Buffer.from(JSON.stringify({ facilities: sites, customers, costs }, null, indent)), query: '' };
}

const jsonMatrix = (count: number, round?: (value: number) => number, indent = 0) =>
  json(shops(count), { type: 'matrix', per: 'unit', values: matrix(count, round) }, indent);

const csv = (rows: Rows) => Buffer.from(rows.join('\n'));

function xlsx(rows: Rows): Uint8Array {
  const letters = (c: number): string =>
    c < 0 ? '' : letters(Math.floor(c / 26) - 1) + String.fromCharCode(65 + (c % 26));
  const strings = new Map<string, number>();
  const cell = (value: string | number, at: string) => {
    if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `<c r="${at}" t="s"><v>${strings.get(value)}</v></c>`;
  };
  const cells = rows.map(
    (row, r) => `<row r="${r + 1}">${row.map((v, c) => cell(v, letters(c) + (r + 1))).join('')}</row>`,
  );
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const kind = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${kind}"><sheets><sheet name="a" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="rId1" Type="${kind}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${main}><sheetData>${cells.join('')}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst ${main}>${[...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])), {
    level: 1,
  });
}

function tables(customers: Uint8Array, costs?: Uint8Array): RawRequest {
  const parts = Object.entries({ facilities: csv(rowsOf(sites)), customers, ...(costs && { costs }) });
  const head = (name: string) =>
    `--cut-here\r\nContent-Disposition: form-data; name="${name}"; filename="${name}"\r\n\r\n`;
  const chunks = parts.flatMap(([name, bytes]) => [Buffer.from(head(name)), bytes, Buffer.from('\r\n')]);
  return {
    body: Buffer.concat([...chunks, Buffer.from('--cut-here--\r\n')]),
    contentType: 'multipart/form-data; boundary=cut-here',
    query: costs ? 'per=unit' : 'rate=1',
  };
}

const withCosts = (count: number, costs: (count: number) => Uint8Array) =>
  tables(csv(rowsOf(shops(count))), costs(count));
const BY_DISTANCE = { type: 'distance', rate: 1 };

export const BODIES = {
  'JSON matrix': (scale) => jsonMatrix(40_000 * scale),
  'JSON matrix, one digit': (scale) => jsonMatrix(40_000 * scale, (value) => Math.floor(value % 10)),
  'JSON matrix, indented': (scale) => jsonMatrix(20_000 * scale, undefined, 2),
  'JSON matrix, gzip': (scale) => ({ body: gzipSync(jsonMatrix(40_000 * scale).body, { level: 1 }), query: '' }),
  'JSON lanes': (scale) => json(shops(6000 * scale), { type: 'lanes', per: 'unit', lanes: lanes(6000 * scale) }),
  'JSON customers': (scale) => json(shops(200_000 * scale), BY_DISTANCE),
  'JSON customers, Cyrillic': (scale) => json(shops(200_000 * scale, 'Магазин '), BY_DISTANCE),
  'CSV matrix': (scale) => withCosts(30_000 * scale, (count) => csv(matrixRows(count))),
  'CSV lanes': (scale) => withCosts(15_000 * scale, (count) => csv(rowsOf(lanes(count)))),
  'CSV lanes, gzip': (scale) => withCosts(15_000 * scale, (count) => gzipSync(csv(rowsOf(lanes(count))), { level: 1 })),
  'CSV customers': (scale) => tables(csv(rowsOf(shops(200_000 * scale)))),
  'xlsx matrix': (scale) => withCosts(4000 * scale, (count) => xlsx(matrixRows(count))),
  'xlsx customers': (scale) => tables(xlsx(rowsOf(shops(80_000 * scale)))),
} satisfies Record<string, (scale: number) => RawRequest>;
