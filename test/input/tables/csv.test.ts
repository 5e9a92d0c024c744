import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { CsvSheet } from '../../../src/input/tables/csv/sheet.js';
import { cellsOf } from '../../../src/input/tables/sheet.js';
import { convert, upload } from '../support.js';
import { idsOf, TABLES } from './support.js';

function rowsOf(text, delimiter = ',') {
  const sheet = new CsvSheet('', text, delimiter, { lines: text.length + 1, cells: text.length + 1 });
  return Array.from({ length: sheet.size }, (_, row) => cellsOf(sheet, row));
}

it('reads what another parser reads', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ",;\t\n\ré'), maxLength: 5 });
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
    quoted: fc.boolean(),
    eof: fc.boolean(),
  });
  const property = fc.property(fc.array(fc.array(cell, { minLength: 1 })), style, (rows, options) => {
    const text = stringify(rows, { ...options, quoted_match: /[\r\n]/ });
    const { delimiter, record_delimiter } = options;
    const expected = parse(text, { delimiter, record_delimiter, relax_column_count: true })
      .map((cells) => cells.map((text) => text.trim()))
      .filter((cells) => cells.some(Boolean));
    expect(rowsOf(text, delimiter)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it.each([
  ['a, "b, c" ,d', ['a', 'b, c', 'd']],
  ['5" pipe,x', ['5" pipe', 'x']],
  ['"Big" Joe,x', ['"Big" Joe', 'x']],
])('reads the loose quotes of %j', (text, cells) => {
  expect(rowsOf(text)).toEqual([cells]);
});

it.each([
  ['win1252', ''],
  ['win1252', '; charset=x-unheard-of'],
  ['utf-16', '; charset=utf-16'],
  ['utf-8', '; charset=iso-8859-1'],
])('reads a part with no file name from its bytes, in %s and sent as text/csv%s', async (encoding, charset) => {
  const request = upload({ ...TABLES, customers: iconv.encode('id,demand,lat,lon\nLiège,1,50,5', encoding) }, 'rate=1');
  const text = request.body
    .toString('latin1')
    .replace('; filename="customers.csv"', `\r\nContent-Type: text/csv${charset}`);
  const { instance } = await convert({ ...request, body: Buffer.from(text, 'latin1') });
  expect(idsOf(instance.customers)).toEqual(['Liège']);
});
