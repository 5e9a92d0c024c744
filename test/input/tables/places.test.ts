import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { codes, convert, fault, raw, refused, upload } from '../support.js';

const facilities = 'id,capacity,fixedCost,lat,lon\n007,1200,15000.5,48.857,2.352\nZürich,800,9000,47.377,-8.5\n';
const customers = 'id,demand,lat,lon\nKöln,40,50.9,6.9\n';
const CLEAN = [
  { id: '007', capacity: 1200, fixedCost: 15000.5, lat: 48.857, lon: 2.352 },
  { id: 'Zürich', capacity: 800, fixedCost: 9000, lat: 47.377, lon: -8.5 },
];

const read = (files, query = '') => convert(upload({ facilities, customers, ...files }, `rate=1&${query}`));
const german = facilities.replaceAll(',', ';').replaceAll('.', ',');
const body = facilities.slice(facilities.indexOf('\n'));

describe('a table as people save it', () => {
  it.each([
    ['clean', facilities, []],
    ['with a byte-order mark and CRLF', `\uFEFF${facilities.replaceAll('\n', '\r\n')}`, []],
    ['with CR', facilities.replaceAll('\n', '\r'), []],
    ['as UTF-16 with tabs', iconv.encode(facilities.replaceAll(',', '\t'), 'utf-16'), []],
    ['as Windows-1252', iconv.encode(german.replace('9000', '9000 €'), 'win1252'), ['encoding-assumed']],
    ['with decomposed accents', facilities.normalize('NFD'), []],
    ['gzipped', gzipSync(facilities), []],
    ['with semicolons and decimal commas', german, []],
    ['with a sep line', `sep=~\n${facilities.replaceAll(',', '~')}`, []],
    ['with thousands and currency', facilities.replace('15000.5', '"$15,000.50"').replace('9000', '"$9,000"'), []],
    ['with German thousands', german.replace('15000,5', '15.000,50 €').replace('9000', '9.000 €'), []],
    ['with French and Swiss thousands', german.replace('15000', '15\u202F000').replace('1200', "1'200"), []],
    ['with thousands that only the file explains', german.replace('1200', '1.200'), ['decimal-assumed']],
    ['with quoted thousands', facilities.replace('1200', '"1,200"'), ['decimal-assumed']],
    ['with compass letters', facilities.replace('-8.5', '8.5° W').replace('48.857', '48.857N'), []],
    ['with other headers', ` Site Name ,CAPACITY (t),Fixed Cost,Latitude,lng${body}`, []],
    ['with blanks around cells', facilities.replaceAll(',', ' , ').replace('007', '"007"'), []],
    [
      'with quotes, tabs and an empty first column',
      facilities
        .replace(/^(?=.)/gm, ',')
        .replace(/[^,\n]+/g, '"$&"')
        .replaceAll(',', '\t'),
      [],
    ],
    ['with quotes and a title', `"Sites"\r\n\r\n${german}`, ['ignored-rows']],
    ['with a guarded id', facilities.replace('007', '="007"'), []],
    ['with empty rows', facilities.replaceAll('\n', '\n\n,,,,\n'), []],
    ['with a title', `Sites, 2026\nCapacity\n\n${german}`, ['ignored-rows']],
    ['with a total', `${facilities}Total,2000,24000.5,,\n`, ['ignored-rows']],
    [
      'with extra columns',
      facilities.replaceAll('\n', ',x,y z\n').replace('x,y z', 'City,Population'),
      ['ignored-columns'],
    ],
  ])('%s', async (_, file, warned) => {
    const { instance, warnings } = await read({ facilities: file });
    expect([instance.facilities, codes(warnings)]).toEqual([CLEAN, warned]);
  });

  it('says what it takes a blank or a missing column to mean', async () => {
    const { instance, warnings } = await read({ facilities: 'capacity,Status,lat,lon\n,OPEN,1,2\nunlimited,,1,2' });
    expect(instance.facilities).toEqual([
      { id: '1', status: 'open', lat: 1, lon: 2 },
      { id: '2', lat: 1, lon: 2 },
    ]);
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /row 2, and was taken as unlimited.*"id".*"fixedCost"/,
    );
  });

  it.each([
    ['point', 1.234],
    ['comma', 1234],
  ])('settles an ambiguous number by decimal=%s', async (mark, demand) => {
    const { instance } = await read({ customers: 'demand;lat;lon\n1.234;1.5;2.5' }, `decimal=${mark}`);
    expect(instance.customers[0].demand).toBe(demand);
  });

  it('reads another code page only when it is named', async () => {
    const files = { customers: iconv.encode(customers.replace('Köln', 'Москва'), 'win1251') };
    expect(await refused(read(files))).toMatchObject(fault(400, 'customers.csv, line 2, column 1', 'encoding'));
    expect((await read(files, 'encoding=windows-1251')).instance.customers[0].id).toBe('Москва');
    expect(await refused(read(files, 'encoding=constructor'))).toMatchObject(fault(422, '?encoding', 'Unknown'));
  });

  it('takes settings as form fields, and skips blank ones', async () => {
    const form = new FormData();
    for (const [name, value] of Object.entries({
      facilities,
      customers: new Blob([customers]),
      costs: '',
      rate: '2',
    })) {
      form.set(name, value);
    }
    const sent = new Response(form);
    const request = raw(Buffer.from(await sent.arrayBuffer()), '', { contentType: sent.headers.get('content-type') });
    expect((await convert(request)).instance).toMatchObject({ facilities: CLEAN, costs: { rate: 2 } });
  });
});

describe('faults name the file, the row and the column', () => {
  it.each([
    ['id;Demand;lat;lon\na;1.234;1.5;2.5', 2, 'Demand', 'ambiguous'],
    ['id;demand;lat;lon\na;1,5;1;2\nb;1.5;1;2\nc;1,234;1;2', 4, 'demand', 'ambiguous'],
    ['id,people,lat,lon\na,5,1,2', 1, 'demand', 'customers.demand=people'],
    ['id,demand,lat\na,1,2', 1, 'lon', 'missing'],
    ['Report\n\nid,demand,lat,lon\n"a\nb",1,1,2\n\nc,,1,2', 6, 'demand', 'empty'],
    ['sep=,\nid,demand,Latitude,lon\na,1,91,2', 3, 'Latitude', 'at most 90'],
    ['id,demand,lat,lon\na,-1,1,2', 2, 'demand', 'at least 0'],
    ['id,demand,lat,lon\na,12%,1,2', 2, 'demand', 'not a number'],
    ['id,demand,lat,lon\na,1 2,1,2', 2, 'demand', 'not a number'],
    ['id,demand,lat,lon\na,1,1 E,2', 2, 'lat', 'not a number'],
    ['id,demand,lat,lon\na,1,1,2\na,1,1,2', 3, 'id', 'row 2'],
    ['id,demand,lat,lon\n,1,1,2', 2, 'id', 'empty'],
    ['id,demand,lat,lon\na,1,200,1,2', 2, 5, 'more cells'],
    ['id,qty,volume,lat,lon\na,1,1,1,2', 1, 'demand', 'Keep one'],
    ['id,demand,penalty,lat,lon\na,1,$1,1,2\nb,1,€1,1,2', 3, 'penalty', 'cells above'],
    ['id,demand,Unserved Penalti,lat,lon\na,1,1,1,2', 1, 'unservedPenalty', 'Unserved Penalti'],
    ['id,demand,lat,lon\n', 1, undefined, 'no rows'],
  ])('%j', async (file, row, column, text) => {
    const problem = await refused(read({ customers: file }));
    expect(problem).toMatchObject({ status: 422, file: 'customers.csv', row, detail: expect.stringContaining(text) });
    expect(problem.column).toBe(column);
  });

  it.each([
    [
      'an open quote',
      read,
      { customers: `${customers}"x,1,1,1\ny,1,1,1` },
      fault(400, 'customers.csv, row 3', 'quote'),
    ],
    [
      'a stray byte in UTF-8',
      read,
      { customers: Buffer.concat([Buffer.from(customers), Buffer.from('N\xeemes,1,1,1', 'latin1')]) },
      fault(400, 'customers.csv, line 3, column 2', 'UTF-8'),
    ],
    ['a misnamed part', read, { cost: 'x' }, fault(422, 'cost.csv', '"costs"')],
    ['a missing part', (files) => convert(upload(files)), { facilities }, fault(422, 'customers', 'missing')],
    ['no rate', (files) => convert(upload(files)), { facilities, customers }, fault(422, '?rate', 'costs')],
  ])('%s', async (_, send, files, expected) => {
    expect(await refused(send(files))).toMatchObject(expected);
  });
});
