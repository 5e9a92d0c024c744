// Files that carry something beside their table.
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { fault, refused } from '../support.js';
import { idsOf, read, TABLES } from './support.js';

const FENCE = '```';
const costs = 'facility,customer,cost\nGent,Mons,1\nLille,Arras,2';

it.each([
  `${FENCE}csv\nid\nGent\nLille\n${FENCE}\n`,
  `id,capacity\r\nGent,9\r\nLille,9\r\n${FENCE},`,
  'Here is the table:\n~~~\nid\nGent\nLille\n~~~',
])('skips the code fence of %j', async (facilities) => {
  const found = await read({ facilities, costs });
  expect([idsOf(found.facilities), found.said]).toEqual([['Gent', 'Lille'], expect.stringContaining('code fence')]);
});

it('refuses text after the end of a code fence', async () => {
  const facilities = `id\nGent\nLille\n${FENCE}\nEnjoy`;
  expect(await refused(read({ facilities, costs }))).toMatchObject(fault(422, 'facilities.csv, row 4', 'code fence'));
});

it('names the parameter for Shift-JIS, and reads it with that', async () => {
  const [customers, other] = ['東京', '大阪'].map((id) =>
    iconv.encode(TABLES.customers.replace('Mons', id), 'shift_jis'),
  );
  expect((await refused(read({ customers: other }))).detail).toContain('set encoding');
  expect((await read({ customers })).said).toContain('set encoding');
  expect(idsOf((await read({ customers }, 'rate=1&encoding=shift_jis')).customers)).toEqual(['東京', 'Arras']);
});

it('warns once, and only of what neither read, where one list is both the costs and the distances', async () => {
  const both = 'facility,customer,cost,km,carrier\nGent,Mons,1,80,DHL\nLille,Arras,2,50,UPS';
  expect((await read({ costs: both, distances: both })).said).toBe('costs.csv: ignored the column "carrier".');
});
