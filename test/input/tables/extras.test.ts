import { describe, expect, it } from 'vitest';
import { codes, refused } from '../support.js';
import { demandsOf, idsOf, lanesOf, read, TABLES } from './support.js';

const LANES = 'from,to,cost\nGent,Mons,1\nGent,Arras,2\nLille,Mons,4';
const [HEADER, MONS, ARRAS] = TABLES.customers.split('\n');

describe('under a table of places', () => {
  it.each([
    'Total demand,55,,',
    'Total demand,99,,',
    'Gesamtergebnis,55,,',
    'Total général,55,0,0',
    'Итого,55,,',
    '合计,55,,',
    'Europe,55,,',
    ',55,,',
    'Sum,55,100.74,6.73',
    'Total,55,50.37,3.365',
    'Total,55,,\n,,,\nSource: ERP, as of May, all lines, no returns, in tons',
    '\nfigures provisional',
    '* without returns',
    '(2 rows affected)',
  ])('%j is skipped with a warning', async (rows) => {
    const instance = await read({ customers: `${TABLES.customers}\n${rows}` });
    expect([demandsOf(instance), codes(instance.warnings)[0]]).toEqual([{ Mons: 20, Arras: 35 }, 'ignored-rows']);
  });

  it.each(['Total demand', 'Everyone'])('%s is skipped where the costs do not name it', async (label) => {
    const { customers, said } = await read({ customers: `id,demand\nMons,20\nArras,35\n${label},55`, costs: LANES });
    expect([idsOf(customers), said]).toEqual([['Mons', 'Arras'], expect.stringContaining(`row 4, "${label}"`)]);
  });

  it.each(['Lens,55,50.4,2.8', 'Total Wine,9,50.4,2.8', 'Total,9,50.4,2.8'])('%j is a customer', async (row) => {
    expect((await read({ customers: `${TABLES.customers}\n${row}` })).customers).toHaveLength(3);
  });

  it.each(['Lens,,,', 'Lens,9,,', 'Total Wine,9,,'])('%j is a fault', async (row) => {
    expect(await refused(read({ customers: `${TABLES.customers}\n${row}` }))).toMatchObject({ status: 422, row: 4 });
  });

  it('a sum is a customer where the costs name it', async () => {
    const files = { customers: 'id,demand\nMons,20\nArras,35\nLens,55', costs: `${LANES}\nGent,Lens,1` };
    expect((await read(files)).customers).toHaveLength(3);
  });

  it('a sum is a customer where the costs have its row number', async () => {
    const files = { customers: 'floors,demand\n7,1\n8,3\n9,4', costs: ',1,2,3\nGent,1,1,1' };
    expect(demandsOf(await read(files))).toEqual({ 1: 1, 2: 3, 3: 4 });
  });

  it('a total of capacities is no facility, and a bare id is one', async () => {
    const facilities = 'id;capacity;fixedCost\nGent;1.000,5;3\nLille;2.000;4\nAll;3.000,5;7\nDouai;;';
    expect(idsOf((await read({ facilities, costs: LANES })).facilities)).toEqual(['Gent', 'Lille', 'Douai']);
  });
});

it.each([
  [MONS, 'Belgium Total,20,,', ARRAS, 'France Total,35,,', 'Grand Total,55,,'],
  [MONS, 'Subtotal,20,,', ARRAS, 'Subtotal,35,,'],
  ['Europe,55,,', MONS, ARRAS],
  [MONS, HEADER, ARRAS],
])('skips what stands among the places: %j %j %j', async (...rows) => {
  expect(demandsOf(await read({ customers: [HEADER, ...rows].join('\n') }))).toEqual({ Mons: 20, Arras: 35 });
});

it('warns of a place that is the sum of many, though it has coordinates', async () => {
  const rows = [3, 4, 5, 6, 7].map((demand) => `c${demand},${demand},50,${demand}`);
  expect(codes((await read({ customers: [HEADER, 'France,25,47,2', ...rows].join('\n') })).warnings)).toEqual([
    'possible-total',
  ]);
});

describe('in a table of costs', () => {
  it.each([
    `${LANES}\nTotal,,7`,
    `${LANES}\n,,7\n\nNote: rates of 2026`,
    'from,to,cost\nGent,Mons,1\nGent,Arras,2\nGent Total,,3\nLille,Mons,4\nLille,Subtotal,4',
    ',Mons,Arras,Total\nGent,1,2,3\nLille,4,,4\nTotal,5,2,7\n\nSource: tender',
    ',Mons,Arras,Both\nGent,1,2,3\nLille,4,,4\n,5,2,7',
    ',Gent,Lille,Average\nMons,1,4,2.5\nArras,2,,2',
  ])('%j has three lanes', async (costs) => {
    const instance = await read({ costs });
    expect([lanesOf(instance), codes(instance.warnings)[0]]).toEqual([
      ['Gent Mons 1', 'Gent Arras 2', 'Lille Mons 4'],
      'ignored-rows',
    ]);
  });

  it('a misspelt id is a fault, even where its cost is a sum', async () => {
    expect((await refused(read({ costs: `${LANES}\nLile,Arras,7` }))).detail).toContain('Did you mean "Lille"');
  });
});
