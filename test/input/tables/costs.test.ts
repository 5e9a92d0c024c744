import { expect, it } from 'vitest';
import { codes, convert, fault, refused, upload } from '../support.js';

const NAMED = { facilities: 'id,capacity,fixedCost\np,1,1\nq,1,1', customers: 'id,demand\na,1\nb,1\nc,1' };
const SAME_IDS = { facilities: 'id,capacity,fixedCost\n1,1,1\n2,1,1', customers: 'id,demand\n1,1\n2,1' };
const read = (costs, places = NAMED, query = 'per=unit') => convert(upload({ ...places, costs }, query));

it.each([
  [',a,b,c\np,1,2,3.5\nq,4,,6', []],
  ['Shop;q;p\nc;6;3,5\na;4;1\nb;;2', []],
  ['\t"a"\t"b"\t"c"\n"p"\t1\t2\t3.5\n"q"\t4\t\t6', []],
  ['"p"\t"q"\tshop\n1\t4\t"a"\n2\t\t"b"\n3.5\t6\t"c"', []],
  ['a,b,c,site\n1,2,3.5,p\n4,,6,q', []],
  ['Rates\n,,,,,\n,,Town,a,b,c\n,p,Hull,1,2,3.5\n,q,Ely,4,,6', ['ignored-rows', 'ignored-columns']],
])('reads the matrix %j', async (costs, warned) => {
  const { instance, warnings } = await read(costs);
  expect([instance.costs.values, codes(warnings)]).toEqual([
    [
      [1, 2, 3.5],
      [4, null, 6],
    ],
    warned,
  ]);
});

it('reads a list of lanes', async () => {
  const { instance } = await read('From;To;Unit cost\nq;a;1,5', NAMED, 'per=customer');
  expect(instance.costs).toEqual({
    type: 'lanes',
    per: 'customer',
    lanes: [{ facility: 'q', customer: 'a', cost: 1.5 }],
  });
});

it('warns of an id that the matrix leaves out', async () => {
  const { instance, warnings } = await read(',a,b\np,1,2\nq,3,4');
  expect([instance.costs.values[0], codes(warnings)]).toEqual([[1, 2, null], ['no-lanes']]);
});

it('never guesses which way round a matrix is', async () => {
  const values = async (costs) => (await read(costs, SAME_IDS)).instance.costs.values;
  expect(await refused(values(',1,2\n1,1,2\n2,3,4'))).toMatchObject(fault(422, 'costs.csv, row 1, column 1', 'corner'));
  expect(await values('facility\\customer,1,2\n1,1,2\n2,3,4')).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(await values('Customer,1,2\n1,1,2\n2,3,4')).toEqual([
    [1, 3],
    [2, 4],
  ]);
  expect(await values(',1,2\n1,0,2\n2,2,0')).toEqual([
    [0, 2],
    [2, 0],
  ]);
});

it.each([
  [',a,b,c\np,1,2,3\nq,4,-,6', 'row 3, column b', 'not a number'],
  [',a,b,c\np,1,2,3\nq,4,-5,6', 'row 3, column b', 'at least 0'],
  [',a,b,c\np,1,2,3\nq,4', 'row 3', 'shorter'],
  [',a,B,c\np,1,2,3\nq,4,5,6', 'row 1, column B', 'from the id "b" only in case'],
  [',a,b!,c\np,1,2,3\nq,4,5,6', 'row 1, column b!', 'Did you mean "b"'],
  [',a,b,c\np,1,2,3\np,4,5,6', 'row 3, column 1', 'twice'],
  ['7,8,9\n4,5,6', 'row 1', 'matrix with ids'],
  ['facility,customer,cost\np,a,1\nr,a,1', 'row 3, column facility', '"r"'],
  ['facility,customer,cost\np,a,1\np,a,2', 'row 3', 'twice'],
  ['facility,customer\np,a', 'row 1, column cost', 'missing'],
])('refuses %j', async (costs, place, text) => {
  expect(await refused(read(costs))).toMatchObject(fault(422, `costs.csv, ${place}`, text));
});

it('needs per, and no rate', async () => {
  const costs = 'facility,customer,cost\np,a,1';
  expect(await refused(read(costs, NAMED, ''))).toMatchObject(fault(422, '?per', 'per=unit'));
  expect(await refused(read(costs, NAMED, 'per=unit&rate=1'))).toMatchObject(fault(422, '?rate', 'lanes'));
});
