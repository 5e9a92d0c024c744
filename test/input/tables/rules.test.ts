import { describe, expect, it } from 'vitest';
import { codes, fault, refused } from '../support.js';
import { lanesOf, read, readPlan, workbook } from './support.js';

const sites = (header, gent, lille) =>
  `id,capacity,fixedCost,lat,lon,${header}\nGent,90,300,51.05,3.72,${gent}\nLille,90,200,50.63,3.06,${lille}`;

describe('a minimum load', () => {
  it.each([
    ['Min load (t)', '30', 30, []],
    ['Minimum throughput', '30', 30, ['column-assumed']],
    ['min_volume', '3000', undefined, ['ignored-columns', 'ignored-columns']],
    ['Min capacity', '40%', undefined, ['ignored-columns', 'ignored-columns']],
  ])('under "%s", as %s', async (header, cell, minLoad, warned) => {
    const { facilities, warnings } = await read({ facilities: sites(header, cell, '') });
    expect([facilities.map((site) => site.minLoad), codes(warnings)]).toEqual([[minLoad, undefined], warned]);
  });

  it('is refused above the capacity', async () => {
    expect(await refused(read({ facilities: sites('minLoad', 1, 91) }))).toMatchObject(
      fault(422, 'facilities.csv, row 3, column minLoad', 'above'),
    );
  });
});

describe('sizes', () => {
  const HEADER = 'name,size,capacity,fixedCost,status,lat,lon\n';
  const sized = (second) => `${HEADER}Gent,S,10,100,open,51.05,3.72\nLille,,20,200,,50.63,3.06\n${second}`;

  it.each(['Gent,L,30,250,open,51.05,3.72', 'Gent,L,30,250,,,'])('are rows that repeat an id: %s', async (row) => {
    const { facilities, warnings } = await read({ facilities: sized(row) });
    expect(facilities).toEqual([
      {
        id: 'Gent',
        status: 'open',
        lat: 51.05,
        lon: 3.72,
        sizes: [
          { id: 'S', capacity: 10, fixedCost: 100 },
          { id: 'L', capacity: 30, fixedCost: 250 },
        ],
      },
      { id: 'Lille', capacity: 20, fixedCost: 200, lat: 50.63, lon: 3.06 },
    ]);
    expect(warnings).toEqual([]);
  });

  it('keep a row that is the sum of those above, and go with a matrix and a plan', async () => {
    const facilities = `${HEADER}Gent,S,10,100,,51,3\nGent,M,20,200,,,\nGent,L,30,300,,,\nLille,,5,5,,50,3\nMetz,,5,5,,49,6\nNancy,,5,5,,48,6`;
    expect((await read({ facilities })).facilities[0].sizes).toHaveLength(3);
    const costs = ',Mons,Arras\nLille,1,2\nGent,3,4';
    expect(lanesOf(await read({ facilities, costs }))).toEqual([
      'Gent Mons 3',
      'Gent Arras 4',
      'Lille Mons 1',
      'Lille Arras 2',
    ]);
    expect((await readPlan({ facilities, solution: 'site,size\nMetz,\nGent,M' })).open).toEqual(['Gent', 'Metz']);
    expect(await refused(readPlan({ facilities, solution: 'site,size\nMetz,\nGent,XL' }))).toMatchObject(
      fault(422, 'solution.csv, row 3, column size', '"XL"'),
    );
  });

  it.each([
    ['Gent,S,30,250,,,', 'row 4, column size', 'already'],
    ['Gent,,30,250,,,', 'row 4, column size', 'empty'],
    ['Gent,L,-1,250,,,', 'row 4, column capacity', 'at least 0'],
    ['Gent,L,30,250,candidate,,', 'row 4, column status', 'same for all its sizes'],
  ])('refuse %s', async (row, place, text) => {
    expect(await refused(read({ facilities: sized(row) }))).toMatchObject(fault(422, `facilities.csv, ${place}`, text));
  });

  it('are not read from a column that only describes sites', async () => {
    const described = await read({ facilities: sites('size,group', 'big,a', 'small,a') });
    expect([described.facilities, described.groups]).toEqual([(await read({})).facilities, undefined]);
    const namesakes = await read({ facilities: `${HEADER}Gent,S,10,100,,51,3\nGent,L,30,250,,52,4` });
    expect(namesakes.facilities.map(({ capacity }) => capacity)).toEqual([10, 30]);
  });

  it('ask whether a size in figures is the capacity', async () => {
    const facilities = 'id,size,fixedCost,lat,lon\nGent,60,1,51,3\nGent,90,2,51,3';
    expect((await refused(read({ facilities }))).detail).toContain('facilities.capacity=size');
    const told = (facilities) => read({ facilities }, 'rate=1&facilities.capacity=size');
    expect((await told(facilities)).facilities[0].sizes[1]).toEqual({ id: '90', capacity: 90, fixedCost: 2 });
    expect((await told(facilities.replace('Gent', 'Metz'))).facilities[0]).toMatchObject({ id: 'Metz', capacity: 60 });
  });
});

describe('groups', () => {
  const expected = [
    { id: 'BE', minOpen: 1, facilities: ['Gent'] },
    { id: 'north', maxOpen: 1, facilities: ['Gent', 'Lille'] },
  ];

  it.each([
    ['group', 'id,minOpen,maxOpen\nBE,1,\nnorth,,1', []],
    ['Region', 'Region;At least;At most\nBE;1;unlimited\nnorth;;1\nTotal;1;1', ['ignored-rows']],
    ['tags', 'id,min,max\nBE,1,\nnorth,,1', ['column-assumed']],
    ['tags', 'id,min,max,members\nBE,1,,Gent\nnorth,,1,"Gent, Lille"', ['ignored-columns']],
  ])('are read from the column "%s" and %j', async (header, groups, warned) => {
    const answer = await read({ facilities: sites(header, 'BE; north', 'north'), groups });
    expect([answer.groups, codes(answer.warnings)]).toEqual([expected, warned]);
  });

  it('warn of a label that has no row', async () => {
    const { said } = await read({ facilities: sites('group', 'north', 'nroth'), groups: 'id,maxOpen\nnorth,1' });
    expect(said).toContain('no row for the group "nroth"');
  });

  it.each([
    ['id,maxOpen\na,1\nb,1', 'row 3, column id', 'No facility is in the group "b"'],
    ['id,minOpen,maxOpen\na,2,1', 'row 2, column minOpen', 'above'],
    ['id,maxOpen\na,1\na,2', 'row 3, column id', 'already used'],
    ['id,maxOpen\na,1.5', 'row 2, column maxOpen', 'whole number'],
    ['id,minOpen,most\na,1,2', 'row 1, column most', 'groups.maxOpen=most'],
    ['id\na', 'row 1', '"minOpen" or "maxOpen"'],
    ['id,maxOpen,facilities\na,1,Gent', 'row 1, column facilities', 'facilities.group=none'],
  ])('refuse %j', async (groups, place, text) => {
    expect(await refused(read({ facilities: sites('group', 'a', 'a'), groups }))).toMatchObject(
      fault(422, `groups.csv, ${place}`, text),
    );
  });
});

describe('distances', () => {
  const places = { facilities: 'id,capacity,fixedCost\nGent,9,1\nLille,9,1', customers: 'id,demand\nMons,2\nArras,3' };
  const pairsOf = ({ distances: { lanes, values }, ...instance }) =>
    lanesOf({ ...instance, costs: { values, lanes: lanes?.map((lane) => ({ ...lane, cost: lane.distance })) } }).sort();
  const PAIRS = ['Gent Mons 80', 'Lille Arras 52.5', 'Lille Mons 75'];
  const list = (header) => `from,to,${header}\nGent,Mons,80\nLille,Mons,75\nLille,Arras,52.5`;

  it.each([
    [list('Distance (km)')],
    [list('drive_time')],
    ['km;Gent;Lille\nMons;80;75\nArras;;52,5'],
    ['origin,destination,cost,km\nGent,Mons,1,80\nLille,Mons,2,75\nLille,Arras,3,52.5'],
  ])('need no coordinates, with a rate, with costs or alone: %j', async (distances) => {
    expect(pairsOf(await read({ ...places, distances }))).toEqual(PAIRS);
    const both = await read({ ...places, distances, costs: ',Mons,Arras\nGent,1,\nLille,2,3' });
    expect([pairsOf(both), lanesOf(both).length]).toEqual([PAIRS, 3]);
    expect(pairsOf(await read({ ...places, facilities: undefined, distances }))).toEqual(PAIRS);
  });

  it.each([
    ['Distance (miles)', 'distanceUnit=mi', []],
    ['distance_mi', '', ['distance-unit-assumed']],
    ['Distance (m)', 'headerScales=apply', ['distance-unit-assumed']],
  ])('are read as written under "%s" with "%s"', async (header, query, warned) => {
    const answer = await read({ ...places, distances: list(header) }, `rate=1&${query}`);
    expect([pairsOf(answer), codes(answer.warnings)]).toEqual([PAIRS, warned]);
  });

  it.each([
    [list('km'), 'distanceUnit=mi', 'distances.csv, row 1, column km', 'gives kilometres'],
    [`${list('km')}\nGent,Mons,1`, '', 'distances.csv, row 5', 'twice'],
    [`${list('km')}\nGent,Arras,`, '', 'distances.csv, row 5, column km', 'The distance is empty'],
    ['from,to,km,miles\nGent,Mons,8,5', '', 'distances.csv, row 1, column distance', 'distances.distance=miles'],
    [list('km'), 'greenfield=true', 'distances.csv', 'detour'],
  ])('refuse %j with "%s"', async (distances, query, pointer, text) => {
    expect(await refused(read({ ...places, distances }, `rate=1&${query}`))).toMatchObject(fault(422, pointer, text));
  });

  it('are a sheet of one workbook, as the groups are', async () => {
    const matrix = (name, value) => ({
      name,
      rows: [
        [null, 'Mons'],
        ['Gent', value],
      ],
    });
    const book = workbook([
      matrix('Distances', 80),
      {
        name: 'Groups',
        rows: [
          ['id', 'maxOpen'],
          ['BE', 1],
        ],
      },
      {
        name: 'Sites',
        rows: [
          ['id', 'group'],
          ['Gent', 'BE'],
        ],
      },
      {
        name: 'Shops',
        rows: [
          ['id', 'demand'],
          ['Mons', 2],
        ],
      },
      matrix('Tariff', 3),
    ]);
    const answer = await read({ facilities: book, customers: book, costs: book, distances: book, groups: book });
    expect(answer).toMatchObject({
      costs: { values: [[3]] },
      distances: { values: [[80]] },
      groups: [{ facilities: ['Gent'] }],
    });
  });
});
