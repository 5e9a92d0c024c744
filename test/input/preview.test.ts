import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPreviewRequest } from '../../src/input/request.js';
import { convert, expectValid, fault, LIMITS, raw, refused, upload } from './support.js';
import { TABLES, workbook } from './tables/support.js';

async function preview(files, query = '') {
  const answer = await readPreviewRequest(upload(files, query), LIMITS);
  expectValid('PreviewResponse', answer);
  return answer;
}

/** For each part, its columns as "header=fields". */
async function columns(files, query = '') {
  const { tables } = await preview(files, query);
  const taken = ({ columns }) => columns.map(({ header, fields }) => `${header}=${fields}`).join(' ');
  return Object.fromEntries(tables.map((table) => [table.part, taken(table)]));
}

test('shows a table that cannot be read yet, and follows what the caller says of it', async () => {
  const customers = 'Towns of 2000\n\nTown;POP2000;N;E\nMons;1.200;50,45;3,95\nArras;35;50,29;2,78\n';
  expect((await refused(convert(upload({ customers }, 'rate=1&greenfield=true')))).status).toBe(422);
  const [table] = (await preview({ customers })).tables;
  expect(table).toMatchObject({ file: 'customers.csv', headerRow: 3, rowCount: 2 });
  expect(table.rows[0]).toEqual(['Mons', '1.200', '50,45', '3,95']);
  expect(table.fields).toContain('demand');
  expect(await columns({ customers })).toEqual({ customers: 'Town=id POP2000= N= E=' });
  const told = 'customers.demand=POP2000&customers.lat=N&customers.lon=%234';
  expect(await columns({ customers }, told)).toEqual({ customers: 'Town=id POP2000=demand N=lat E=lon' });
});

test('shows the columns that are known by their contents, or by another table', async () => {
  const files = {
    facilities: 'name,ref,option,capacity,min volume,land\nGent,G1,s,5,1,BE\nGent,G1,l,9,1,BE\nLille,L1,,9,2,FR',
    customers: 'name,key,demand\nMons,k7,2\nArras,k8,3',
    costs: 'a,b,eur\nk7,Gent,1\nk8,Gent,2\nk8,Lille,3',
    distances: 'x,k7,k8\nGent,1,2\nLille,3,4',
    groups: 'country,max\nBE,1\nFR,1',
    plants: 'factory,supply\nMill,9',
    inboundCosts: 'to,Mill\nGent,1\nLille,2',
    baseline: 'k7,Gent\nk8,Lille',
  };
  expect(await columns(files)).toEqual({
    facilities: 'name=id ref= option=size capacity=capacity min volume=minLoad land=group',
    customers: 'name=name key=id demand=demand',
    costs: 'a=customer b=facility eur=cost',
    distances: 'x=facility k7= k8=',
    groups: 'country=id max=maxOpen',
    plants: 'factory=id supply=capacity',
    inboundCosts: 'to=facility Mill=',
    baseline: '=customer =facility',
  });
  const matrices = (await preview(files)).tables.filter(({ matrixRows }) => matrixRows);
  expect(matrices.map(({ part, matrixRows }) => [part, matrixRows])).toEqual([
    ['distances', 'facility'],
    ['inboundCosts', 'facility'],
  ]);
});

test('whenever the tables are read, each field has the values of the column that is shown for it', async () => {
  const texts = ['id', 'name', 'site', 'code', 'city', 'label', 'remark'];
  const figures = ['capacity', 'Cap (t)', 'fixed', 'Fixkosten', 'handling', 'min volume', 'minimum load', 'zip'];
  const headers = fc.tuple(
    fc.shuffledSubarray(texts, { minLength: 1 }),
    fc.shuffledSubarray(figures, { maxLength: 4 }),
  );
  let compared = 0;
  const agrees = async ([words, numbers], referred) => {
    const row = (r) => [...words.map((_, c) => `w${r}${c}`), ...numbers.map((_, c) => 10 * (c + 1) + r)];
    const facilities = [[...words, ...numbers], row(0), row(1)].join('\n');
    const lanes = [0, 1].map((r) => `${row(r)[referred % words.length]},Mons,1`);
    const files = {
      facilities,
      customers: 'id,demand\nMons,1',
      costs: ['facility,customer,cost', ...lanes].join('\n'),
    };
    const read = await convert(upload(files, 'per=unit')).catch(() => undefined);
    if (!read) return;
    const { columns, rows } = (await preview(files)).tables[0];
    const shown = columns.flatMap(({ fields }, c) => fields.map((field) => [field, rows[0][c]]));
    const own = Object.entries(read.instance.facilities[0]).map(([field, value]) => [field, String(value)]);
    // A name that only repeats the id is not kept.
    const withName = (entries) => ({ name: read.instance.facilities[0].id, ...Object.fromEntries(entries) });
    expect(withName(shown)).toEqual(withName(own));
    compared++;
  };
  await fc.assert(fc.asyncProperty(headers, fc.nat(6), agrees), { seed: 1, numRuns: 150 });
  expect(compared).toBeGreaterThan(50);
});

test('a table that cannot be opened has an error, and the others are still shown', async () => {
  const { tables } = await preview({ ...TABLES, facilities: 'id\n"open', costs: 'what,is\nthis,table' });
  expect(tables).toMatchObject([
    { part: 'facilities', error: expect.stringContaining('facilities.csv, row 2'), rows: [] },
    { part: 'customers', rowCount: 2 },
    { part: 'costs', error: expect.stringContaining('Expected the columns'), rows: [['this', 'table']] },
  ]);
});

test('guesses the part of each sheet, by its headers and its name', async () => {
  const sheets = [
    ['Tabelle1', 'customers', ['Kunde', 'Bedarf', 'Breite', 'Länge']],
    ['Tabelle2', 'facilities', ['Standort', 'Kapazität']],
    ['Our depots', 'facilities', ['where', 'lat', 'lon']],
    ['Site costs', 'facilities', ['site', 'fixed cost', 'lat', 'lon']],
    ['Factories', 'plants', ['id', 'capacity']],
    ['Customer lanes', 'costs', ['from', 'to', 'cost']],
    ['Roads', 'distances', ['', 'Mons', 'Arras']],
    ['Inbound costs', 'inboundCosts', ['plant', 'site', 'cost']],
    ['Now', 'baseline', ['customer', 'warehouse']],
    ['Sites today', 'baseline', ['site']],
    ['Limits', 'groups', ['country', 'at most']],
    ['Read me', undefined, ['Figures are for 2024']],
  ];
  const book = sheets.map(([name, , header]) => ({ name, rows: [header, header.map((_, c) => c + 1)] }));
  const file = workbook([...book, { name: 'Customers', state: 'hidden', rows: [['id', 'demand']] }]);
  const { guesses } = await preview({ file });
  expect(guesses.map(({ sheet, part }) => [sheet, part])).toEqual([
    ...sheets.map(([name, part]) => [name, part]),
    ['Customers', undefined],
  ]);
  const [table] = (await preview({ customers: file }, 'customers.sheet=Tabelle1')).tables;
  expect(table).toMatchObject({ sheet: 'Tabelle1', rows: [['1', '2', '3', '4']] });
});

test('says why a file gives no guess', async () => {
  const { guesses } = await preview({ file: new Uint8Array([0xd0, 0xcf, 0x11, 0]) });
  expect(guesses).toEqual([{ file: 'file.csv', error: expect.stringContaining('old .xls') }]);
});

test('refuses what is no upload of tables', async () => {
  const asked = (request) => refused(readPreviewRequest(request, LIMITS));
  expect(await asked(raw({}))).toMatchObject(fault(415, '', 'multipart'));
  expect(await asked(upload({ custmers: 'id' }))).toMatchObject(fault(422, 'custmers.csv', 'customers'));
  expect(await asked(upload(TABLES, 'costs.cost=x'))).toMatchObject(fault(422, '?costs.cost', 'no table'));
});
