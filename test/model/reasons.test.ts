import { describe, expect, it } from 'vitest';
import { findReasons } from '../../src/model/reasons/find.js';
import { build } from './support.js';

const reasons = (given) => findReasons(build(given));
const near = (demand, ...ids) => ({ demand, lanes: Object.fromEntries(ids.map((id) => [id, 1])) });
const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, k) => entry(k)));
const reason = (code, words, ids = {}) => ({ code, message: expect.stringMatching(words), ...ids });

describe('findReasons', () => {
  it('gives both totals once, without closed facilities and customers that may go unserved', () => {
    const facilities = { p: 50, q: 40, shut: { status: 'closed' } };
    const customers = { a: 45, b: 38, c: 14, optional: { demand: 500, penalty: 1 } };
    expect(reasons({ facilities, customers })).toEqual([reason('total-capacity', /is 97,.* is 90\./)]);
  });

  it('names customers with no lane, and the closed facilities that would reach them', () => {
    const facilities = { p: 50, shut: { status: 'closed' } };
    const customers = {
      a: 1,
      far: near(1),
      orphan: near(1, 'shut'),
      idle: near(0),
      optional: { ...near(1), penalty: 0 },
    };
    expect(reasons({ facilities, customers })).toEqual([
      reason('no-lane', /"far", "orphan"/, { customers: ['far', 'orphan'], facilities: ['shut'] }),
    ]);
  });

  it('names a customer larger than every facility in reach, unless it may be split', () => {
    const instance = { facilities: { p: 5, q: 8, far: 99 }, customers: { big: near(9, 'p', 'q') } };
    expect(reasons(instance)).toEqual([
      reason('customer-too-large', /"big" \(demand 9;.*"q", holds 8/, { customers: ['big'], facilities: ['q'] }),
    ]);
    expect(reasons({ ...instance, sourcing: 'multi' })).toEqual([]);
  });

  it('gives each starved region its own reason, worst first, and leaves out those that only fill their facility', () => {
    const facilities = { east: 10, west: 10, full: 5, main: 500 };
    const customers = {
      city: near(7, 'east', 'west', 'main'),
      e1: near(6, 'east'),
      e2: near(6, 'east'),
      w1: near(9, 'west'),
      w2: near(9, 'west'),
      snug: near(5, 'full'),
    };
    expect(reasons({ facilities, customers })).toEqual([
      reason('group-capacity', /"w1", "w2"\) is 18,.*"west"\) is 10\./, {
        customers: ['w1', 'w2'],
        facilities: ['west'],
      }),
      reason('group-capacity', /is 12,.* is 10\./, { customers: ['e1', 'e2'], facilities: ['east'] }),
    ]);
  });

  it('ignores lanes to facilities too small for a whole customer', () => {
    const instance = { facilities: { p: 10, s1: 5, s2: 5 }, customers: { a: 7, b: 7 } };
    expect(reasons(instance)).toMatchObject([{ code: 'group-capacity', customers: ['a', 'b'], facilities: ['p'] }]);
    expect(reasons({ ...instance, sourcing: 'multi' })).toEqual([]);
  });

  it('finds a tiny starved region beside huge flows', () => {
    const customers = { huge: near(1e9, 'main'), a: near(1e-3, 'tiny'), b: near(1e-3, 'tiny') };
    expect(reasons({ facilities: { main: 1e9, tiny: 1.5e-3 }, customers })).toMatchObject([{ customers: ['a', 'b'] }]);
  });

  it('respects the capacity tolerance', () => {
    expect(reasons({ facilities: { p: 0.3 }, customers: { a: 0.1, b: 0.2 } })).toEqual([]);
    expect(reasons({ facilities: { p: 1e9, q: 1 }, customers: { a: 1e9 + 0.9 }, maxOpen: 1 })).toEqual([]);
    expect(reasons({ facilities: { p: 1e9 }, customers: { a: 1e9, b: 2 } })).toEqual([
      reason('total-capacity', /1000000002.*1000000000/),
    ]);
  });

  it('follows a detour through hundreds of facilities', () => {
    const length = 400;
    const chain = (last) => ({
      facilities: { ...many(length, (k) => [`f${k}`, 2]), [`f${length}`]: last },
      customers: { ...many(length, (k) => [`c${k}`, near(2, `f${k}`, `f${k + 1}`)]), late: near(2, 'f0') },
      sourcing: 'multi',
    });
    expect(reasons(chain(2))).toEqual([]);
    expect(reasons(chain(1))).toMatchObject([{ code: 'total-capacity' }]);
  });

  it('keeps messages and the list short, and loses no id', () => {
    const facilities = { ...many(50, (k) => [`f${k}`, 1]), main: 999 };
    const found = reasons({ sourcing: 'multi', facilities, customers: many(50, (k) => [`c${k}`, near(2, `f${k}`)]) });
    expect(found).toHaveLength(20);
    expect(found.at(-1).message).toMatch(/31 customers .* and 23 more\) is 62,/);
    expect(new Set(found.flatMap(({ customers }) => customers)).size).toBe(50);
  });

  it('escapes a line break in an id', () => {
    expect(reasons({ facilities: { p: 1 }, customers: { 'a\nb': near(1) } })[0].message).toContain('"a\\nb"');
  });

  describe('bounds on the number open', () => {
    it('counts the facilities that must stay open', () => {
      const facilities = { p: { status: 'open' }, q: { status: 'open' } };
      expect(reasons({ facilities, customers: { a: 1 }, maxOpen: 1 })).toEqual([
        reason('max-open', /maxOpen is 1, but 2 facilities/, { facilities: ['p', 'q'] }),
      ]);
    });

    it('says how many must open for their capacity', () => {
      const facilities = { kept: { capacity: 1, status: 'open' }, p: 10, q: 12, r: 10 };
      const instance = { sourcing: 'multi', facilities, customers: { a: 20 } };
      expect(reasons({ ...instance, maxOpen: 2 })).toEqual([
        reason('max-open', /at most 13,.* is 20\. At least 3 /, { facilities: ['kept', 'q'] }),
      ]);
      expect(reasons({ ...instance, maxOpen: 3 })).toEqual([]);
    });

    it('names customers that cannot share a facility', () => {
      const customers = { anywhere: 1, a: near(1, 'p', 'q'), b: near(1, 'r'), c: near(1, 's') };
      const instance = { facilities: { p: {}, q: {}, r: {}, s: { status: 'open' } }, customers };
      expect(reasons({ ...instance, maxOpen: 2 })).toEqual([
        reason('max-open', /at least 3 /, { customers: ['b', 'a'] }),
      ]);
      expect(reasons({ ...instance, maxOpen: 3 })).toEqual([]);
    });

    it('refuses a minOpen above what may open, even with no demand', () => {
      const instance = { facilities: { p: 1, q: 1, shut: { status: 'closed' } }, customers: { a: 0 } };
      expect(reasons({ ...instance, minOpen: 3 })).toEqual([reason('min-open', /minOpen is 3, but only 2 /)]);
      expect(reasons({ ...instance, minOpen: 2, maxOpen: 1 })).toEqual([reason('min-open', /maxOpen is 1/)]);
      expect(reasons({ ...instance, maxOpen: 0 })).toEqual([]);
    });
  });
});
