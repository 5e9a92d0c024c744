import { describe, expect, it } from 'vitest';
import { codes, convert, fault, raw, refused, twoByTwo } from '../support.js';
import { demandsOf, idsOf, read } from './support.js';

const site = (header, cells = '7') => ({ facilities: `id,${header},lat,lon\nGent,${cells},51,3` });
const shop = (header, cells = '7') => ({ customers: `id,${header},lat,lon\nMons,${cells},50,4` });

describe('a header with a unit', () => {
  it.each([
    ['capacity_units', 'capacity'],
    ['Annual capacity', 'capacity'],
    ['CapacityTons', 'capacity'],
    ['capacity pallets/week', 'capacity'],
    ['warehouse_capacity', 'capacity'],
    ['Kapazität (t)', 'capacity'],
    ['Capacity (sq m)', 'capacity'],
    ['Capacity (m^3)', 'capacity'],
    ['fixed_cost_usd', 'fixedCost'],
    ['Fixed cost € per year', 'fixedCost'],
    ['Cost/unit', 'unitCost'],
    ['Cost ($/t)', 'unitCost'],
    ['unit_cost_eur', 'unitCost'],
    ['variable cost per pallet', 'unitCost'],
  ])('%s is the %s', async (header, key) => {
    expect((await read(site(header))).facilities).toEqual([{ id: 'Gent', [key]: 7, lat: 51, lon: 3 }]);
  });

  it.each(['demand_units', 'Demand 2026', 'Total demand kg', 'Bedarf', 'Demand (kWh)', 'Demand (m³)'])(
    '%s is the demand',
    async (header) => {
      expect(await read(shop(header))).toMatchObject({ customers: [{ demand: 7 }], warnings: [] });
    },
  );

  it('is warned of where another column has another', async () => {
    const { said } = await read({ ...site('Capacity (t)'), ...shop('Demand (kg)') });
    expect(said).toMatch(/"Capacity \(t\)".*"Demand \(kg\)".*different units/);
  });
});

describe('a scale in a header', () => {
  it.each([
    ['Fixed cost (k$)', 1100],
    ['Fixed cost ($000s)', 1100],
    ["Fixed cost (£'000)", 1100],
    ['fixed_cost_kEUR', 1100],
    ['Fixkosten TEUR', 1100],
    ['Fixed cost (10³ USD)', 1100],
    ['Fixed cost [$M]', 1_100_000],
    ['Fixed cost in millions', 1_100_000],
  ])('%s is read as written with a warning, or applied', async (header, applied) => {
    const by = (query) => read(site(header, '1.1'), `rate=1&${query}`);
    const [plain, apply, ignore] = await Promise.all(['', 'headerScales=apply', 'headerScales=ignore'].map(by));
    expect([plain, apply, ignore].map(({ facilities }) => facilities[0].fixedCost)).toEqual([1.1, applied, 1.1]);
    expect(plain.said).toContain(header);
    expect(apply.said + ignore.said).not.toContain(header);
  });

  it('is refused where a column of the same quantity has another', async () => {
    expect(await refused(read(shop('Demand (000s)')))).toMatchObject(
      fault(422, 'customers.csv, row 1, column Demand (000s)', '"capacity" in facilities.csv'),
    );
    expect(demandsOf(await read(shop('Demand (000s)'), 'rate=1&headerScales=apply'))).toEqual({ Mons: 7000 });
  });

  it('applies to a list of lanes, and divides after "per"', async () => {
    const costs = 'from,to,Cost (per 100 kg)\nGent,Mons,7';
    expect((await read({ costs }, 'per=unit&headerScales=apply')).costs.lanes[0].cost).toBe(0.07);
  });
});

describe('an ignored column that may give a missing field', () => {
  it.each([
    ['Rent', '7', 'fixedCost'],
    ['Outlay', '$7', 'fixedCost'],
    ['Pick fee per case', '7', 'unitCost'],
    ['Max throughput', '7', 'capacity'],
    ['Max no. pallets', '7', 'capacity'],
    ['f', '7', 'fixedCost'],
    ['Type', 'Greenfield', 'status'],
    ['State', 'closed', 'status'],
    ['Existing?', 'yes', 'status'],
  ])('%s is refused, until it is named or declined', async (header, cell, key) => {
    const files = site(header, cell);
    const { detail } = await refused(read(files));
    const [parameter] = detail.match(/facilities\.\w+=("[^"]*"|\w+)/);
    expect((await read(files, `rate=1&${parameter}`)).facilities[0]).toHaveProperty(key);
    expect((await read(files, `rate=1&facilities.${key}=none`)).facilities).toEqual([{ id: 'Gent', lat: 51, lon: 3 }]);
  });

  it('is reported with all the others, in every table', async () => {
    const costs = 'from,to,km,minutes\nGent,Mons,70,55';
    const { errors } = await refused(read({ ...site('Rent,Throughput', '1,2'), ...shop('HH,POP', '1,2'), costs }));
    expect(errors.map(({ detail }) => detail.match(/\w+\.\w+=\w+/)[0]).sort()).toEqual([
      'costs.cost=km',
      'costs.cost=minutes',
      'customers.demand=HH',
      'customers.demand=POP',
      'facilities.capacity=Throughput',
      'facilities.fixedCost=Rent',
    ]);
  });

  it.each([
    ['Cost centre', '4711'],
    ['Opening hours', '24'],
    ['State', 'Flanders'],
    ['fixedCost,Land cost', '1,2'],
  ])('%s is only warned of', async (header, cells) => {
    expect(codes((await read(site(header, cells))).warnings)).toContain('ignored-columns');
  });
});

describe('demand', () => {
  it('is 1 where no column could be it', async () => {
    const instance = await read({ customers: 'name,zip,lat,lon\nMons,7000,50,4\nArras,62000,50,3' });
    expect([demandsOf(instance), instance.said]).toEqual([
      { Mons: 1, Arras: 1 },
      expect.stringContaining('demand of 1'),
    ]);
  });

  it('is not 1 where a count could be it', async () => {
    expect((await refused(read(shop('No of orders')))).detail).toContain('customers.demand="No of orders"');
  });

  it('is the column that the caller names, by header or by number', async () => {
    const customers = 'Census\nWARD,2020,2030,N,E\n007,4,5,50,4';
    const instance = await read(
      { customers },
      'rate=1&customers.demand=2030&customers.id=ward&customers.lat=%234&customers.lon=E',
    );
    expect(instance.customers).toEqual([{ id: '007', demand: 5, lat: 50, lon: 4 }]);
  });

  it('adds up over order lines, when asked', async () => {
    const customers = 'order,customer,qty,lat,lon\n1,Mons,0.1,50,4\n2,Arras,5,50,3\n3,Mons,0.2,50,4';
    const query = 'rate=1&repeatedCustomers=sum';
    expect(await refused(read({ customers }))).toMatchObject({
      row: 4,
      detail: expect.stringContaining('repeatedCustomers=sum'),
    });
    expect(demandsOf(await read({ customers }, query))).toEqual({ Mons: 0.3, Arras: 5 });
    expect(await refused(read({ customers: `${customers}\n4,Mons,1,51,4` }, query))).toMatchObject({
      row: 5,
      column: 'lat',
    });
  });
});

describe('names', () => {
  it('stand beside the ids', async () => {
    expect(await read(shop('Name,demand', 'Grand Place,7'))).toMatchObject({
      customers: [{ id: 'Mons', name: 'Grand Place' }],
      warnings: [],
    });
  });

  it('are no ids where two places share one', async () => {
    const rows = 'Halle,06108,1,51.5,12\nHalle,33790,2,52,8.4';
    const [keyed, numbered] = await Promise.all(
      ['zip', 'note'].map((title) => read({ customers: `city,${title},demand,lat,lon\n${rows}` })),
    );
    expect([idsOf(keyed.customers), idsOf(numbered.customers), numbered.customers[1].name]).toEqual([
      ['06108', '33790'],
      ['1', '2'],
      'Halle',
    ]);
  });
});

it('warns that "existing" forbids closing', async () => {
  const { facilities, said } = await read(site('status', 'Existing'));
  expect([facilities[0].status, said]).toEqual(['open', expect.stringContaining('"existing" forbids closing "Gent"')]);
});

it.each([
  ['customers.demand=people', '?customers.demand', 'no column "people"'],
  ['customers.demnd=demand', '?customers.demnd', '"customers.demand"'],
  ['customers.sheet=Shops', '?customers.sheet', 'not a workbook'],
  ['costs.rows=customer', '?costs.rows', 'no table'],
])('refuses %s', async (query, pointer, text) => {
  expect(await refused(read({}, `rate=1&${query}`))).toMatchObject(fault(422, pointer, text));
});

it('refuses a parameter about tables with JSON', async () => {
  expect(await refused(convert(raw(twoByTwo(), 'repeatedCustomers=sum')))).toMatchObject(
    fault(422, '?repeatedCustomers', 'no table'),
  );
});
