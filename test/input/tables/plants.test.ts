import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { codes, fault, refused } from '../support.js';
import { idsOf, read, TABLES, workbook } from './support.js';

const plants = 'Factory,Capacity,Fixed cost,lat,lon\nAalst,40,10,50.9,4\nDouai,60,20,50.4,3.1';
const twins = plants.replace('Aalst', 'Gent').replace('Douai', 'Lille');
const list = 'plant,facility,cost\nAalst,Gent,1\nAalst,Lille,2\nDouai,Lille,3';

/** The costs from the first plant, then from the second. */
function costsOf({ plants, facilities, inboundCosts: { values, lanes } }) {
  const cost = (p, i) => lanes.find(({ plant, facility }) => plant === p.id && facility === i.id)?.cost ?? null;
  return (values ?? plants.map((plant) => facilities.map((facility) => cost(plant, facility)))).flat();
}

it.each([
  ['a list', { inboundCosts: list }, ''],
  ['a list with a total', { inboundCosts: `${list}\nTotal,,6` }, ''],
  ['other words', { inboundCosts: 'Warehouse;Supplier;Freight\nGent;Aalst;1\nLille;Aalst;2\nLille;Douai;3' }, ''],
  ['a list known by its ids', { inboundCosts: 'a,b,c\nGent,Aalst,1\nLille,Aalst,2\nLille,Douai,3' }, ''],
  ['shared ids', { plants: twins, inboundCosts: 'to,from,cost\nGent,Gent,1\nLille,Gent,2\nLille,Lille,3' }, ''],
  [
    'named columns',
    { plants: twins, inboundCosts: 'a,b,c,d\nGent,Gent,9,1\nLille,Gent,9,2\nLille,Lille,9,3' },
    'inboundCosts.plant=b&inboundCosts.facility=a&inboundCosts.cost=d',
  ],
  ['a matrix', { inboundCosts: ',Gent,Lille\nAalst,1,2\nDouai,,3' }, ''],
  ['a turned matrix', { inboundCosts: ',Aalst,Douai\nGent,1,\nLille,2,3' }, ''],
  ['a corner that says plant', { plants: twins, inboundCosts: 'plant,Gent,Lille\nGent,1,2\nLille,,3' }, ''],
  ['a corner that says facility', { plants: twins, inboundCosts: 'facility,Gent,Lille\nGent,1,\nLille,2,3' }, ''],
  ['told rows', { plants: twins, inboundCosts: ',Gent,Lille\nGent,1,\nLille,2,3' }, 'inboundCosts.rows=facility'],
])('reads inbound costs from %s', async (_, files, query) => {
  expect(costsOf(await read({ plants, ...files }, `rate=1&${query}`))).toEqual([1, 2, null, 3]);
});

it('reads plants as it does facilities', async () => {
  const table = 'Werk;Tonnage;Status;lat;lon\nAalst;1.200,5;Existing;50,9;4\nDouai;60;new;50,4;3,1';
  expect(await read({ plants: table }, 'rate=1&inboundRate=0.5&plants.capacity=Tonnage')).toMatchObject({
    plants: [
      { id: 'Aalst', capacity: 1200.5, status: 'open', lat: 50.9 },
      { id: 'Douai', capacity: 60, status: 'candidate' },
    ],
    inboundCosts: { type: 'distance', rate: 0.5 },
  });
});

it('reads lanes to greenfield sites', async () => {
  const files = { plants, inboundCosts: 'plant,facility,cost\nDouai,at:Arras,4' };
  const { inboundCosts } = await read(files, 'rate=1&greenfield=true');
  expect(inboundCosts.lanes).toEqual([{ plant: 'Douai', facility: 'at:Arras', cost: 4 }]);
});

it('finds each part in one workbook', async () => {
  const sheet = (name, csv) => ({ name, rows: csv.split('\n').map((line) => line.split(',')) });
  const book = workbook([
    sheet('Plants', plants),
    sheet('Inbound costs', list),
    sheet('Warehouses', TABLES.facilities),
    sheet('Shops', TABLES.customers),
    sheet('Freight', 'from,to,cost\nGent,Mons,8\nLille,Arras,9'),
  ]);
  const found = await read({ facilities: book, customers: book, costs: book, plants: book, inboundCosts: book });
  expect([...idsOf(found.plants), ...idsOf(found.facilities)]).toEqual(['Aalst', 'Douai', 'Gent', 'Lille']);
  expect([costsOf(found), found.costs.lanes.map(({ cost }) => cost)].flat()).toEqual([1, 2, null, 3, 8, 9]);
});

it.each([
  [{ plants }, '', '?inboundRate', 'inboundCosts'],
  [{ inboundCosts: list }, '', 'inboundCosts.csv', 'part "plants"'],
  [{}, 'plants.id=x', '?plants.id', 'no table'],
  [{ plants, inboundCosts: list }, 'inboundRate=1', '?inboundRate', 'type "lanes"'],
  [{ plants: 'id,capacity\nAalst,1' }, 'inboundRate=1', 'plants.csv, row 1, column lat', 'plants.lat=HEADER'],
  [{ plants: plants.replace('40', '-4') }, 'inboundRate=1', 'plants.csv, row 2, column Capacity', 'at least 0'],
  [{ plants: plants.replace('Douai', 'Aalst') }, 'inboundRate=1', 'plants.csv, row 3, column Factory', 'already used'],
  [{ plants, inboundCosts: `${list}\nDouia,Gent,1` }, '', 'inboundCosts.csv, row 5, column plant', 'no plant "Douia"'],
  [{ plants, inboundCosts: `${list}\nAalst,Gent,1` }, '', 'inboundCosts.csv, row 5', 'twice'],
  [
    { plants: twins, inboundCosts: ',Gent,Lille\nGent,1,2\nLille,,3' },
    '',
    'inboundCosts.csv, row 1, column 1',
    'inboundCosts.rows=plant or inboundCosts.rows=facility',
  ],
  [
    { plants: 'id\nAalst', inboundCosts: ',Gent,Lille,Supply\nAalst,1,2,50' },
    '',
    'inboundCosts.csv, row 1, column Supply',
    'plants.capacity=none',
  ],
])('refuses %j %s', async (files, query, pointer, text) => {
  expect(await refused(read(files, `rate=1&${query}`))).toMatchObject(fault(422, pointer, text));
});

it('reads the plants of examples/europe without a warning', async () => {
  const parts = ['facilities', 'customers', 'plants'].map((part) => [
    part,
    readFileSync(`examples/europe/${part}.csv`),
  ]);
  const { plants, warnings } = await read(Object.fromEntries(parts), 'rate=0.05&inboundRate=0.025');
  expect([plants.length, codes(warnings)]).toEqual([6, []]);
});
