import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readInstanceList } from '../../../src/cli/experiment/instance-list.js';

const read = (text) => readInstanceList(join('data', 'list.csv'), Buffer.from(text), {});

it('reads a list as a spreadsheet saves it', async () => {
  const { rows, warnings } = await read(
    '\ufeffName;File;Format;Max Open;Objective;Note\r\n007;sets\\a.txt;ORLIB;4;1.234,5;hard\r\n;;;;;\r\n',
  );
  expect(rows).toEqual([
    {
      name: '007',
      paths: { instance: join('data', 'sets', 'a.txt') },
      options: { format: 'orlib', maxOpen: 4 },
      reference: 1234.5,
      isInfeasible: false,
    },
  ]);
  expect(warnings.map((warning) => warning.message).join()).toContain('"Note"');
});

it('takes every table and instance flag of solve', async () => {
  const { rows, warnings } = await read(
    'customers,distances,plants,inboundCosts,groups,budget,serviceLevels,distanceUnit,costsRows\n' +
      'c.csv,d.csv,p.csv,i.csv,g.csv,2e6,"300:0.9,600:99%",MI,customer\n',
  );
  expect(Object.keys(rows[0].paths)).toEqual(['customers', 'distances', 'plants', 'inboundCosts', 'groups']);
  expect(rows[0].options).toEqual({
    budget: 2e6,
    serviceLevels: '300:0.9,600:99%',
    distanceUnit: 'mi',
    costsRows: 'customer',
  });
  expect(warnings).toEqual([]);
});

it.each([
  ['name,file\na,a.json\nb,\n', /row 3, column file: Each row needs a file/],
  ['file,objective\na.json,soon\n', /row 2, column objective: "soon" is not a number/],
])('names the row of a fault (%#)', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
