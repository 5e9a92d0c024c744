import { describe, expect, it } from 'vitest';
import { codes, fault, refused } from '../support.js';
import { demandsOf, idsOf, lanesOf, read } from './support.js';

describe('the id is the column that the costs refer to', () => {
  it.each([
    ['with an unknown header', 'LOC,fixedCost\n2,10\n1,50', 'from,to,cost\n1,Mons,9\n2,Mons,1', ['2', '1']],
    ['under the same header', 'id,ERP,fixedCost\n1,2,10\n2,1,50', 'ERP,to,cost\n1,Mons,9\n2,Mons,1', ['2', '1']],
    ['with names', 'ID,Name\n1,Gent\n2,Lille', 'from,to,cost\nLille,Mons,9', ['Gent', 'Lille']],
    ['in a matrix', 'Town,postal,fixedCost\nGent,9000,1\nLille,59000,1', ',Mons\n59000,1\n9000,2', ['9000', '59000']],
    ['or the row number', 'Region,fixedCost\nEast,10\nWest,50', 'from,to,cost\n2,Mons,9', ['1', '2']],
  ])('%s', async (_, facilities, costs, ids) => {
    expect(idsOf((await read({ facilities, costs })).facilities)).toEqual(ids);
  });

  it.each([
    ['fixedCost,docks\n10,2\n50,1', 'facilities.id=none or facilities.id=docks'],
    ['line,id\n1,1\n2,3', 'facilities.id=line or facilities.id=id'],
  ])('and is asked for where two fit: %j', async (facilities, choice) => {
    const costs = 'from,to,cost\n1,Mons,9\n2,Mons,1';
    expect(await refused(read({ facilities, costs }))).toMatchObject(
      fault(422, 'costs.csv, row 1, column from', choice),
    );
  });

  it('but for lost zeros, and for case when asked', async () => {
    const files = { facilities: 'id\n007', costs: 'from,to,cost\n7.0,MONS,1' };
    expect(await refused(read(files))).toMatchObject(fault(422, 'costs.csv, row 2, column to', '"Mons" only in case'));
    const instance = await read(files, 'per=unit&idCase=ignore');
    expect([lanesOf(instance), instance.said]).toEqual([['007 Mons 1'], expect.stringContaining('"7.0" for "007"')]);
  });
});

describe('a list of lanes is two columns of known ids and a number', () => {
  it.each([
    'origin,destination,distance\nGent,Mons,2\nLille,Arras,5',
    'a;b;c\nGent;Mons;2\nLille;Arras;5',
    'Rates\n\nkm,whither,whence,mode\n2,Mons,Gent,road\n5,Arras,Lille,rail',
    'from,to,cost\nMons,Gent,2\nArras,Lille,5',
    'Gent,Mons,2\nLille,Arras,5',
    'origin_id,destination_id,cost_per_unit_usd,days\nGent,Mons,2,1\nLille,Arras,5,1',
  ])('%j', async (costs) => {
    expect(lanesOf(await read({ costs }))).toEqual(['Gent Mons 2', 'Lille Arras 5']);
  });

  const numbered = { facilities: 'plant\n1\n2', customers: 'warehouse,demand\n1,1\n2,1' };

  it('whose ends go by what the other tables call them', async () => {
    expect(lanesOf(await read({ ...numbered, costs: 'warehouse,plant,cost\n1,2,7\n2,2,8' }))).toEqual([
      '2 1 7',
      '2 2 8',
    ]);
  });

  it('whose ends are asked for where both have the name of a facility', async () => {
    const files = { facilities: 'id\n1\n2', customers: 'id,demand\n1,1\n2,1', costs: 'plant,warehouse,cost\n1,2,7' };
    expect((await refused(read(files))).detail).toContain('costs.facility=plant and costs.customer=warehouse');
  });

  it('whatever else it shares with the other tables', async () => {
    const files = { facilities: 'id,Region\nGent,N\nLille,S', costs: 'from,to,cost,Region\nGent,Mons,7,S' };
    expect(lanesOf(await read(files))).toEqual(['Gent Mons 7']);
  });

  it('that may have both ids and names', async () => {
    const files = { facilities: 'id,name\n1,Gent', costs: 'facility_name,facility_id,to,cost\nGent,1,Mons,7' };
    expect(lanesOf(await read(files))).toEqual(['1 Mons 7']);
  });

  it('whose ends are asked for where they fit either way', async () => {
    const files = { ...numbered, costs: 'i,j,c\n1,2,7\n2,2,8' };
    expect((await refused(read(files))).detail).toContain('costs.facility=j and costs.customer=i');
    expect(lanesOf(await read(files, 'per=unit&costs.facility=j&costs.customer=i'))).toEqual(['2 1 7', '2 2 8']);
  });
});

describe('the rows of a matrix whose ids fit either way', () => {
  const body = ',1,2\n1,1,9\n2,3,7';
  const matrix = (corner, own, other, query = '') =>
    read(
      { facilities: `${own}\n1\n2`, customers: `${other},demand\n1,1\n2,1`, costs: corner + body },
      `per=unit&${query}`,
    );

  it.each([
    ['warehouse', 'plant', 'warehouse', '', 3],
    ['warehouse', 'warehouse', 'id', '', 9],
    ['warehouse', 'plant', 'id', 'costs.rows=customer', 3],
    ['customer', 'id', 'id', 'costs.rows=facility', 9],
  ])('go by the corner %s, with the tables of %s and %s, and "%s"', async (corner, own, other, query, cost) => {
    const { costs, warnings } = await matrix(corner, own, other, query);
    expect([costs.values[0][1], codes(warnings).includes('rows-assumed')]).toEqual([cost, false]);
  });

  it('are asked for where the corner has another word than the table of facilities', async () => {
    expect((await refused(matrix('warehouse', 'plant', 'id'))).detail).toContain('costs.rows=customer');
  });

  it('are warned of where only the corner speaks', async () => {
    expect(codes((await matrix('depot', 'id', 'id')).warnings)).toContain('rows-assumed');
  });

  it('are not taken from bare costs that happen to be ids', async () => {
    const files = { facilities: 'capacity\n5\n6\n7', customers: 'demand\n1\n2\n4', costs: '0,2,3\n2,0,1\n3,1,0' };
    expect((await refused(read(files))).detail).toContain('matrix with ids');
  });

  it('do not matter where it is symmetric', async () => {
    const files = { facilities: 'zip,lat,lon\n11,1,1\n12,1,2', customers: 'zip,demand\n11,3\n12,1' };
    expect(lanesOf(await read({ ...files, costs: 'zip,11,12\n11,0,4\n12,4,0' }))).toEqual([
      '11 11 0',
      '11 12 4',
      '12 11 4',
      '12 12 0',
    ]);
  });
});

describe('costs alone are an instance', () => {
  const alone = (costs, query = '', files = {}) =>
    read({ facilities: undefined, customers: undefined, costs, ...files }, `per=customer&${query}`);
  const LANES = ['Gent a 1', 'Gent b 8', 'Lille a 4', 'Lille b 3'];

  it.each([
    [',a,b\nGent,1,8\nLille,4,3', ''],
    ['Rates, 2026\n;a;b;Total\nGent;1;8;9\nLille;4;3;7\nTotal;5;11;16\n\nSource: our tender', ''],
    ['a,b,lat,site,lon\n1,8,51,Gent,4\n4,3,50,Lille,3', ''],
    ['customer,Gent,Lille\na,1,4\nb,8,3', ''],
    [',Gent,Lille\na,1,4\nb,8,3', 'costs.rows=customer'],
    ['from,to,km\nGent,a,1\nGent,b,8\nLille,a,4\nLille,b,3', ''],
  ])('%j', async (costs, query) => {
    const instance = await alone(costs, query);
    expect([lanesOf(instance), demandsOf(instance)]).toEqual([LANES, { a: 1, b: 1 }]);
  });

  it('with the other table, which tells the way round', async () => {
    const instance = await alone(',Gent,Lille\na,1,4\nb,8,3', '', { customers: 'id,demand\na,5\nb,6' });
    expect([lanesOf(instance), demandsOf(instance)]).toEqual([LANES, { a: 5, b: 6 }]);
  });

  it('with the demand beside each lane', async () => {
    const costs = 'km,from,to,demand\n1,Gent,a,20\n8,Gent,b,30\n4,Lille,a,20\n3,Lille,b,30';
    const instance = await alone(costs);
    expect([lanesOf(instance), demandsOf(instance)]).toEqual([LANES, { a: 20, b: 30 }]);
    expect(await refused(alone(`${costs}\n1,Mons,a,21`))).toMatchObject({ row: 6, column: 'demand' });
    expect((await refused(alone(costs, '', { customers: 'id\na\nb' }))).detail).toContain('"demand"');
  });

  it('with supply and demand in the margins', async () => {
    const costs = ',a,b,Supply,Fixed cost\nGent,1,8,50,7\nLille,4,3,40,9\nDemand,20,30,,';
    const instance = await alone(costs);
    expect([lanesOf(instance), demandsOf(instance), instance.facilities[1], instance.warnings]).toEqual([
      LANES,
      { a: 20, b: 30 },
      { id: 'Lille', capacity: 40, fixedCost: 9 },
      [],
    ]);
    expect((await refused(alone(costs, '', { facilities: 'id\nGent\nLille' }))).detail).toContain('"capacity"');
  });

  it.each(['1,8\n4,3', 'a,b\n1,8\n4,3', 'p,q,km\nGent,a,1\nLille,b,3'])('but not without labels: %j', async (costs) => {
    expect(await refused(alone(costs))).toMatchObject(fault(422, 'costs.csv, row 1', 'matrix with ids'));
  });
});
