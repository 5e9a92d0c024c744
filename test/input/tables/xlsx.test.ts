import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { codes, convert, fault, raw, refused, upload } from '../support.js';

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
