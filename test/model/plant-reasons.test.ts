import { describe, expect, it } from 'vitest';
import { findReasons } from '../../src/model/reasons/find.js';
import { rulesInWords } from '../../src/model/reasons/rules-in-words.js';
import { readRules } from '../support/random-rules.js';

const reason = (code, words, ids) => ({ code, message: expect.stringMatching(words), ...ids });

/** Places on a line, by id. Every lane of either tier is at most 1 long. */
const line = (plants, facilities, customers, rest = {}) => {
  const list = (places) => Object.entries(places).map(([id, place]) => ({ id, x: 0, y: 0, ...place }));
  const costs = { type: 'distance', rate: 1, maxDistance: 1 };
  const places = { plants: list(plants), facilities: list(facilities), customers: list(customers) };
  return { ...places, costs, inboundCosts: costs, ...rest };
};

/** Listed and measured lanes must give the same. */
const reasons = (...parts) => {
  const found = findReasons(readRules(line(...parts)));
  expect(findReasons(readRules(line(...parts), 100))).toEqual(found);
  return found;
};

const closed = { status: 'closed' };
const multi = { sourcing: 'multi' };

describe('findReasons with plants', () => {
  it('holds the plants that may open to the demand that must be served', () => {
    const plants = { p: { capacity: 0.1 }, q: { capacity: 0.2 }, r: closed };
    const needing = (demand) => reasons(plants, { a: {} }, { c: { demand }, d: { demand: 9, unservedPenalty: 1 } });
    expect(needing(0.3)).toEqual([]);
    expect(needing(0.31)).toEqual([
      reason('plant-capacity', /is 0.31, but the 2 plants that may open \("p", "q"\) can supply 0.3; "r" is closed/, {
        plants: ['p', 'q', 'r'],
      }),
    ]);
  });

  it('names a customer whose facilities no plant supplies', () => {
    const far = { x: 9 };
    expect(
      reasons({ p: {}, q: { ...far, ...closed } }, { a: {}, b: far }, { c: { demand: 1 }, d: { ...far, demand: 2 } }),
    ).toEqual([
      reason('no-supply', /"d" \(demand 2\).*no plant with a lane there may open; "q" is closed/, {
        customers: ['d'],
        facilities: ['b'],
        plants: ['q'],
      }),
    ]);
  });

  it('knows that a whole customer draws on the plants of one facility', () => {
    const parts = [
      { p: { x: -2, capacity: 6 }, q: { x: 2, capacity: 6 } },
      { a: { x: -1 }, b: { x: 1 } },
      { c: { demand: 10 } },
    ];
    expect(reasons(...parts, multi)).toEqual([]);
    expect(reasons(...parts)).toEqual([
      reason('no-supply', /with the whole demand.*use multi sourcing/, {
        customers: ['c'],
        facilities: ['a', 'b'],
        plants: ['p', 'q'],
      }),
    ]);
  });

  it('cuts through a plant on one side and a facility on the other', () => {
    const needing = (demand) =>
      reasons(
        { p: { x: -2, capacity: 6 }, q: { x: 2 } },
        { a: { x: -1 }, b: { x: 1, capacity: 3 }, e: { x: 3 } },
        { c: { demand }, d: { x: 2, demand: 50 } },
        multi,
      );
    expect(needing(9)).toEqual([]);
    expect(needing(10)).toEqual([
      reason('plant-group-capacity', /is 10. At most 3 fits in 1 facility \("b"\).*\("a"\).*\("p"\) can supply 6\./, {
        customers: ['c'],
        facilities: ['a', 'b'],
        plants: ['p'],
      }),
    ]);
  });

  it('adds up the floors that share a plant, where their facilities must stay open', () => {
    const floors = (status, x = 0) =>
      reasons(
        { p: { x, capacity: 9 } },
        { a: { status: 'open', minLoad: 5 }, b: { status, minLoad: 5 } },
        { c: { demand: 20, unservedPenalty: 1 } },
        multi,
      );
    expect(floors('candidate')).toEqual([]);
    expect(floors('open')).toEqual([
      reason('plant-min-load', /comes to 10, but .* can supply 9/, { facilities: ['a', 'b'], plants: ['p'] }),
    ]);
    expect(floors('candidate', 9)).toEqual([
      reason('plant-min-load', /comes to 5, but no plant/, { facilities: ['a'], plants: [] }),
    ]);
  });
});

it('puts the limits of plants in words', () => {
  const words = (plants) => rulesInWords(readRules(line(plants, { a: {}, b: { x: 1 } }, { c: { demand: 1 } })));
  expect(words({ p: {}, q: { capacity: 4, x: 9, ...closed } })).toEqual([]);
  expect(words({ p: {}, q: { capacity: 4, x: 2 } })).toEqual([
    'a capacity of 4 at 1 plant ("q")',
    'only 3 of 4 inbound lanes',
  ]);
});
