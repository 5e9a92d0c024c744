import { describe, expect, it } from 'vitest';
import { findReasons } from '../../src/model/reasons/find.js';
import { rulesInWords } from '../../src/model/reasons/rules-in-words.js';
import { readRules } from '../support/random-rules.js';

const reason = (code, words, ids = {}) => ({ code, message: expect.stringMatching(words), ...ids });

describe('findReasons under rules', () => {
  /** Sites and customers on a line, from their places and fields. */
  const line = (sites, towns, rest = {}) => ({
    facilities: Object.entries(sites).map(([id, site]) => ({ id, x: 0, y: 0, ...site })),
    customers: towns.map(([x, demand]) => ({ x, y: 0, demand })),
    costs: { type: 'distance', rate: 1 },
    ...rest,
  });
  /** Listed and measured lanes must give the same. */
  const under = (...parts) => {
    const found = findReasons(readRules(line(...parts)));
    expect(findReasons(readRules(line(...parts), 100))).toEqual(found);
    return found;
  };
  const group = (facilities, bounds) => ({ id: facilities, facilities: [...facilities], ...bounds });
  const kept = { status: 'open' };
  const town = [[0, 25]];

  it('holds a group to the statuses of its own facilities', () => {
    const groups = [group('ab', { maxOpen: 1 }), group('ac', { minOpen: 2 })];
    expect(under({ a: kept, b: kept, c: { status: 'closed' } }, town, { groups })).toEqual([
      reason('group-max-open', /"ab" has a maxOpen of 1, but 2 facilities/, { facilities: ['a', 'b'] }),
      reason('group-min-open', /"ac" has a minOpen of 2, but only 1 facility/, { facilities: ['a', 'c'] }),
    ]);
  });

  it('adds up the minimums of groups only where they lie apart', () => {
    const pairs = (...names) =>
      under({ a: {}, b: {}, c: {}, d: {} }, town, {
        maxOpen: 1,
        groups: names.map((name) => group(name, { minOpen: 1 })),
      });
    expect(pairs('ab', 'cd')).toEqual([reason('group-min-open', /maxOpen is 1, .*"ab", "cd" takes at least 2 /)]);
    expect(pairs('ab', 'bc')).toEqual([]);
  });

  it('counts the facilities and the capacity that the maximums of groups allow', () => {
    const sites = { a: { capacity: 10 }, b: { capacity: 14 }, c: { capacity: 10 } };
    const rest = { sourcing: 'multi', groups: [group('ab', { maxOpen: 1 })] };
    expect(under(sites, [[0, 24]], rest)).toEqual([]);
    expect(under(sites, town, { ...rest, minOpen: 3 })).toEqual([
      reason('group-max-open', /at most 2 facilities open, but minOpen is 3/),
      reason('group-max-open', /at most 24, .* is 25\./, { facilities: ['b', 'c'] }),
    ]);
  });

  it.each([
    [{ c: { fixedCost: 0.4, ...kept } }, {}, 0.4, /must stay open \("c"\)/],
    [{}, { minOpen: 2 }, 0.3, /2 or more facilities .*minOpen is 2/],
    [{}, { groups: [group('bc', { minOpen: 1 })] }, 0.2, /group "bc"/],
    [{}, {}, 0.1, /fewer cannot hold the demand of 25/],
  ])('finds the least budget (%#)', (more, rest, budget, words) => {
    const sites = { a: { fixedCost: 0.1 }, b: { fixedCost: 0.2 }, c: { fixedCost: 0.4 }, ...more };
    expect(under(sites, town, { ...rest, budget: budget * (1 - 0.9e-9) })).toEqual([]);
    expect(under(sites, town, { ...rest, budget: budget * (1 - 1e-8) })).toMatchObject([reason('budget', words)]);
  });

  it('does not buy the largest size at the price of the smallest', () => {
    const sizes = [
      { id: 's', capacity: 10, fixedCost: 1 },
      { id: 'l', capacity: 25, fixedCost: 90 },
    ];
    expect(under({ a: { sizes } }, town, { budget: 90 })).toEqual([]);
    expect(under({ a: { sizes } }, town, { budget: 80 })).toEqual([
      reason('budget', /is 80, .* at least (89\.9|90)\./),
    ]);
  });

  it('weighs floors against all demand, and against the demand in reach', () => {
    const towns = [
      [0, 30],
      [10, 20],
    ];
    const floors = (a, b, maxDistance) =>
      under({ a: { minLoad: a, ...kept }, b: { x: 10, minLoad: b, ...kept } }, towns, {
        sourcing: 'multi',
        costs: { type: 'distance', rate: 1, maxDistance },
      });
    expect([floors(25, 25), floors(30, 20 + 1e-8, 5)]).toEqual([[], []]);
    expect(floors(30, 21)).toEqual([
      reason('min-load', /at least 51, but all demand is 50/, { facilities: ['a', 'b'] }),
    ]);
    expect(floors(25, 25, 5)).toEqual([reason('min-load', /of 25, .* reach is 20\./, { facilities: ['b'] })]);
  });

  describe('service levels', () => {
    const towns = [0, 10, 20].map((x) => [x, 10]);
    const level = (share, sites, rest) => under(sites, towns, { serviceLevels: [{ within: 5, share }], ...rest });
    const twins = { a: { x: 5, fixedCost: 2 }, b: { x: 5, fixedCost: 2 }, c: { x: 20, fixedCost: 3 } };

    it.each([
      [{ a: { x: 5 } }, {}, 'a facility that may open'],
      [{ a: { x: 5, capacity: 10 }, b: { x: 20 } }, {}, 'a facility with room for it'],
      [twins, { maxOpen: 1 }, '1 facility'],
      [twins, { groups: [group('abc', { maxOpen: 1 })] }, 'the facilities that the groups allow'],
      [twins, { budget: 2.5 }, 'the facilities that a budget of 2.5 pays for'],
    ])('bounds the share, rounded up (%#)', (sites, rest, of) => {
      expect(level(2 / 3 + 5e-10, sites, rest)).toEqual([]);
      expect(level(0.9, sites, rest)).toEqual([
        reason('service-level', `At most 66.7 % of demand can be within a distance of 5 of ${of}, .* for 90 %`),
      ]);
    });

    it('counts a customer once, however many of the richest sites reach it', () => {
      const sites = { ...twins, d: { x: 40 } };
      const found = under(sites, [...towns, [40, 10]], { serviceLevels: [{ within: 5, share: 0.8 }], maxOpen: 2 });
      expect(found).toEqual([reason('service-level', /At most 75(\.1)? % .* of 2 facilities/)]);
    });

    it('shows as many digits as tell the bound from the share', () => {
      expect(level(0.6667, { a: { x: 5 } })[0].message).toMatch(/66\.667 % .* 66\.67 %/);
    });

    it.each([
      ['km', 0.5, 'within 100 km of'],
      ['mi', 1, 'within 100 mi of'],
    ])('measures in %s', (distanceUnit, reached, words) => {
      const found = (share) =>
        findReasons(
          readRules({
            facilities: [{ lat: 0, lon: 0 }],
            customers: [0, 1, 0, 1, 9].map((lon) => ({ lat: 0, lon, demand: 1 })),
            costs: { type: 'distance', rate: 1 },
            distanceUnit,
            serviceLevels: [{ within: 100, share }],
          }),
        );
      expect(found(0.8 * reached)).toEqual([]);
      expect(found(0.9)[0].message).toContain(`${80 * reached} % of demand can be ${words}`);
    });
  });

  it('puts the rules in force into words', () => {
    const sizes = [{ id: 's' }, { id: 'l', minLoad: 9 }];
    const rules = {
      groups: [group('ab', { maxOpen: 1 }), group('b', { minOpen: 1 }), group('a', {})],
      budget: 150,
      serviceLevels: [{ within: 5, share: 0.9 }],
    };
    expect(rulesInWords(readRules(line({ a: {} }, town)))).toEqual([]);
    expect(rulesInWords(readRules(line({ a: { minLoad: 4 }, b: { sizes } }, town, rules)))).toEqual([
      'a minLoad of 0 to 9 at 2 facilities',
      'one size only at "b"',
      'at most 1 open in group "ab", at least 1 open in group "b"',
      'a budget of 150',
      '90 % of demand within a distance of 5',
    ]);
  });
});
