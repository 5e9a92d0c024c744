import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { codes, convert, fault, raw, refused, upload } from '../support.js';
import { demandsOf, idsOf, lanesOf, read as readTables, workbook } from './support.js';

const book = await writeWorkbook([
  { sheet: 'Notes', data: [['Draft']] },
  {
    sheet: 'Shops',
    data: [
      ['Name', 'Demand', 'x', 'y'],
      [12, 1.234, 0, 0],
      ['b', '2,5', 1, 1],
    ],
  },
  { sheet: 'Sites', data: [['Sites 2026'], [], ['id', 'Capacity', 'Fixed Cost', 'x', 'y'], ['007', 4321, 9, 3, 4]] },
]).toBuffer();

const read = (file) => convert(upload({ facilities: file, customers: book }, 'rate=1'));

it('reads each table from its own sheet of one workbook', async () => {
  const { instance, warnings } = await read(book);
  expect(instance.facilities).toEqual([{ id: '007', capacity: 4321, fixedCost: 9, x: 3, y: 4 }]);
  expect(instance.customers).toEqual([
    { id: '12', demand: 1.234, x: 0, y: 0 },
    { id: 'b', demand: 2.5, x: 1, y: 1 },
  ]);
  expect(codes(warnings)).toEqual(['ignored-sheets', 'ignored-rows', 'ignored-sheets']);
});

it.each([
  ['<c r="B4" t="e"><v>#N/A</v></c>', '#N/A'],
  ['<c r="B4"><f>2*3</f></c>', 'formula'],
  ['<c r="B4"><f>2*3</f><v></v></c>', 'formula'],
  ['<c r="B4" t="b"><v>1</v></c>', 'true'],
])('does not take %s for a blank', async (cell, text) => {
  const files = unzipSync(book);
  const path = 'xl/worksheets/sheet3.xml';
  files[path] = strToU8(strFromU8(files[path]).replace(/<c r="B4".*?<\/c>/, cell));
  expect(await refused(read(zipSync(files)))).toMatchObject(fault(422, 'facilities.csv, row 4, column Capacity', text));
});

it('says what to do with a file that it cannot open', async () => {
  expect(await refused(read(book.subarray(0, 500)))).toMatchObject(fault(400, 'facilities.csv', 'xlsx'));
  expect(await refused(read(Buffer.from('d0cf11e0', 'hex')))).toMatchObject(fault(415, 'facilities.csv', '.xls'));
  expect(await refused(convert(raw(book)))).toMatchObject(fault(415, '', 'multipart'));
});

const SHOPS = [
  ['id', 'demand', 'lat', 'lon'],
  ['Mons', 20, 50.45, 3.95],
  ['Liège', 35, 50.63, 5.57],
];
const OLD = [SHOPS[0], ['Old', 1, 50, 4]];
const shops = (changes = {}, options = {}) => workbook([{ rows: SHOPS, ...changes }], options);
const withCell = (column, cell) => SHOPS.with(1, SHOPS[1].with(column, cell));
const prefixed = (xml) =>
  xml.includes('<Relationships') ? xml : xml.replace(/<(\/?)/g, '<$1x:').replace('xmlns=', 'xmlns:x=');

describe('a workbook as Excel shows it', () => {
  it.each([
    ['a chart on its own tab', workbook([{ name: 'Chart', kind: 'chartsheet' }, { rows: SHOPS }])],
    ['a drawing', shops({}, { parts: { 'xl/drawings/drawing1.xml': '<a:fillToRect l="50000" r="50000"/>' } })],
    ['a far cell that is only formatted', shops({ more: '<row r="1048576"><c r="XFD1048576" s="0"/></row>' })],
    ['a far note', shops({ more: '<row r="1048576"><c r="XFD1048576" t="str"><v>the end</v></c></row>' })],
    [
      'a link over the whole sheet',
      shops({ after: '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>' }),
    ],
    ['cells with no address', shops({}, { edit: (xml) => xml.replace(/ r="\w+"/g, '') })],
    ['prefixed XML', shops({}, { edit: prefixed })],
    ['a worked-out formula', shops({ rows: withCell(1, ['', '<f>4*5</f><v>20</v>']) })],
    ['a total that was never worked out', shops({ rows: [...SHOPS, ['Total', ['', '<f>SUM(B2:B3)</f>']]] })],
    [
      'a merged title',
      shops({ rows: [['Demand'], ...SHOPS], after: '<mergeCells><mergeCell ref="A1:XFD1"/></mergeCells>' }),
    ],
    [
      'a hidden sheet with the better name',
      workbook([
        { name: 'Customers', state: 'hidden', rows: OLD },
        { name: 'Now', rows: SHOPS },
      ]),
    ],
    [
      'only a hidden sheet for the part',
      workbook([
        { name: 'Sites', rows: OLD },
        { name: 'Customers', state: 'veryHidden', rows: SHOPS },
      ]),
    ],
    [
      'an unused sheet past the limit on bytes',
      workbook([
        { name: 'Log', more: ' '.repeat(5e6) },
        { name: 'Shops', rows: SHOPS },
      ]),
    ],
  ])('with %s', async (_, customers) => {
    expect(demandsOf(await readTables({ customers }))).toEqual({ Mons: 20, Liège: 35 });
  });

  it.each([
    ['00000', '01234'],
    ['"C"000000', 'C001234'],
    ['000\\-00', '012-34'],
    ['#,##0', '1234'],
  ])('has the id 1234 in the format %s as %s', async (format, id) => {
    const customers = shops({ rows: withCell(0, ['s="1"', '<v>1234</v>']) }, { formats: [format] });
    expect(idsOf((await readTables({ customers })).customers)).toEqual([id, 'Liège']);
  });

  it('has a merged rate in each cell that it covers', async () => {
    const rows = [
      ['', 'Mons', 'Arras'],
      ['Gent', 1],
      ['Lille', 9, 8],
    ];
    const costs = workbook([{ rows, after: '<mergeCells><mergeCell ref="B2:C2"/></mergeCells>' }]);
    expect(lanesOf(await readTables({ costs }))).toEqual([
      'Gent Mons 1',
      'Gent Arras 1',
      'Lille Mons 9',
      'Lille Arras 8',
    ]);
  });

  it('has a merged facility on each of its lanes', async () => {
    const rows = [
      ['from', 'to', 'cost'],
      ['Gent', 'Mons', 1],
      [null, 'Arras', 2],
    ];
    const costs = workbook([{ rows, after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' }]);
    expect(lanesOf(await readTables({ costs }))).toEqual(['Gent Mons 1', 'Gent Arras 2']);
  });
});

it.each([
  ['demand', 1, ['', '<f>4*5</f><v>0</v>'], 'formula "=4*5"'],
  ['demand', 1, ['s="1"', '<v>46143</v>'], '2026-05-01'],
  ['id', 0, ['t="e"', '<v>#REF!</v>'], '#REF!'],
  ['id', 0, ['t="str"', '<f>A1</f><v></v>'], 'formula'],
])('refuses a %s that cannot be trusted (%#)', async (key, column, cell, text) => {
  const customers = shops({ rows: withCell(column, cell) }, { calc: 'fullCalcOnLoad="1"', formats: ['d.m'] });
  expect(await refused(readTables({ customers }))).toMatchObject(
    fault(422, `customers.csv, row 2, column ${key}`, text),
  );
});

it('warns of formulas that may be out of date', async () => {
  const customers = shops({ rows: withCell(1, ['', '<f>4*5</f><v>20</v>']) }, { calc: 'calcMode="manual"' });
  expect(codes((await readTables({ customers })).warnings)).toEqual(['formulas-not-recalculated']);
});

it('reads the sheet that the caller names', async () => {
  const customers = workbook([
    { name: 'Customers', rows: SHOPS },
    { name: '2019', state: 'hidden', rows: OLD },
  ]);
  const from = (name) => readTables({ customers }, `rate=1&customers.sheet=${name}`);
  expect(await from('2019')).toMatchObject({ customers: [{ id: 'Old' }], warnings: [] });
  expect(await refused(from('2020'))).toMatchObject(fault(422, '?customers.sheet', '"Customers", "2019"'));
});
