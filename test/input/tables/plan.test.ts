import { expect, it } from 'vitest';
import { readSolveRequest } from '../../../src/input/request.js';
import { toCsv } from '../../../src/output/csv.js';
import { fault, LIMITS, raw, refused, twoByTwo } from '../support.js';
import { readPlan } from './support.js';

const CROSSED = ['Lille Mons 20', 'Gent Arras 35'];

it.each([
  'Ship-to,Warehouse\nMons,Lille\nArras,Gent',
  'who,served by\nMons,Lille\nArras,Gent',
  'id,demand,Current DC\nMons,20,Lille\nArras,35,Gent',
  'Mons,Lille\nArras,Gent',
  'customer,facility,status\nMons,Lille,candidate\nArras,Gent,open',
  'customer,facility,share\nMons,Lille,0.25\nMons,Lille,0.75\nArras,Gent,1',
  'customer,facility,amount\nMons,Lille,20\nArras,Gent,35\nTotal,,55\n\nSource: dispatch',
  'customer,facility,selected\nMons,Gent,0\nMons,Lille,1\nArras,Gent,1',
])('keeps the assignments of %j', async (solution) => {
  expect((await readPlan({ solution })).shipments).toEqual(CROSSED);
});

it.each(['facility\nLille', 'Lille', 'site,open\nGent,no\nLille,yes', 'id,load,utilization,note\nLille,55,0.6,busy'])(
  'reads the facilities of %j',
  async (solution) => {
    expect(await readPlan({ solution })).toMatchObject({ open: ['Lille'], shipments: undefined });
  },
);

it('takes names for ids', async () => {
  const facilities = 'id,name,lat,lon\n1,Gent,51,4\n2,Lille,50,3';
  expect((await readPlan({ facilities, solution: 'facility\nLille' })).open).toEqual(['2']);
});

it.each([
  ['customer,facility\nMons,Gent\nAras,', 'row 3, column customer', 'Did you mean "Arras"'],
  ['Account,Warehouse\n4711,Gent\n4712,Gent', 'row 1, column customer', 'solution.customer=Account'],
  ['Account,Warehouse\n4711,Gent\n4712,Lille', 'row 1, column customer', 'solution.customer=Account'],
  ['facility,area\nGent,"Mons, Arras"', 'row 1, column customer', 'solution.customer=area'],
  ['id,status\nGent,open\nLille,candidate', 'row 1, column status', 'solution.status=none'],
  ['customer,facility,amount\nMons,Gent,20\n,Lille,20', 'row 3, column customer', 'empty'],
  ['Warehouse,Town\nGent,Mons', 'row 1, column customer', 'solution.customer=none'],
  ['facility,keep\nGent,0\nLille,1', 'row 1, column status', 'solution.status=keep'],
  ['customer,facility,tons\nMons,Gent,5\nMons,Lille,15', 'row 1, column amount', 'solution.amount=tons'],
  ['facility,Mons,Arras\nGent,20,0\nLille,0,35', 'row 1, column Mons', 'matrix'],
])('refuses %j', async (solution, place, text) => {
  expect(await refused(readPlan({ solution }))).toMatchObject(fault(422, `solution.csv, ${place}`, text));
});

it('asks whether a number is a row or an id', async () => {
  const files = { facilities: 'LOC,lat,lon\n2,51,4\n1,50,3', solution: 'facility\n1' };
  expect((await refused(readPlan(files))).detail).toContain('facilities.id=none or facilities.id=LOC');
});

it('takes its own CSV back without a word, whatever the decimal mark of the other tables', async () => {
  const customers = 'id;demand;lat;lon\n=1+1;1,234;50;4\nTotal;1;50;3\nLens;2;50;2';
  const solution = toCsv({
    assignments: [
      { customer: '=1+1', facility: 'Gent', amount: 1.234, cost: 1, distance: 2 },
      { customer: 'Total', facility: 'Gent', amount: 1, cost: 1, distance: 2 },
    ],
    unserved: [{ customer: 'Lens', amount: 2 }],
  });
  const { shipments, warnings } = await readPlan({ customers, solution }, 'rate=1&decimal=comma');
  expect([shipments, warnings.filter(({ message }) => message.includes('solution.csv'))]).toEqual([
    ['Gent =1+1 1.234', 'Gent Total 1'],
    [],
  ]);
});

it('takes a whole response for its plan', async () => {
  const request = (solution) =>
    readSolveRequest(raw({ instance: twoByTwo(), initialSolution: { status: 'optimal', solution } }), LIMITS);
  expect([...(await request({ facilities: [{ id: 'south', load: 1 }] })).initialPlan.open]).toEqual([0, 1]);
  expect(await refused(request(null))).toMatchObject(fault(422, '/initialSolution/solution', 'no plan'));
});
