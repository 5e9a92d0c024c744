import { describe, expect, it } from 'vitest';
import { checkPlan } from '../../src/model/checker/check.js';
import { build } from './support.js';

/** Shipments are [facility, customer, amount], by position. */
const plan = (open, ...shipments) => ({
  open: Uint8Array.from(open),
  facility: Int32Array.from(shipments, (shipment) => shipment[0]),
  customer: Int32Array.from(shipments, (shipment) => shipment[1]),
  amount: Float64Array.from(shipments, (shipment) => shipment[2]),
});

const codes = (instance, given) => checkPlan(instance, given).violations.map(({ code }) => code);

describe('checkPlan', () => {
  it('costs every part of a plan', () => {
    const instance = build({
      sourcing: 'multi',
      facilities: {
        p: { fixedCost: 100, unitCost: 2 },
        q: { fixedCost: 30 },
        idle: { fixedCost: 7 },
        shut: { fixedCost: 1 },
      },
      customers: {
        a: { demand: 10, lanes: { p: 50, q: 20 } },
        b: { demand: 8, penalty: 3, lanes: { q: 16 } },
        none: 0,
      },
    });
    expect(checkPlan(instance, plan([1, 1, 1, 0], [0, 0, 4], [1, 0, 6], [1, 1, 2]))).toEqual({
      feasible: true,
      objective: 199,
      cost: { fixed: 137, transport: 36, handling: 8, unserved: 18 },
      load: Float64Array.of(4, 8, 0, 0),
      shipmentCost: Float64Array.of(20, 12, 4),
      unserved: Float64Array.of(0, 6, 0),
      violations: [],
    });
  });

  it('lets a load pass its capacity by a relative 1e-9, and no more', () => {
    const check = (capacity, a, b) =>
      codes(build({ facilities: { p: capacity }, customers: { a, b } }), plan([1], [0, 0, a], [0, 1, b]));
    expect(check(0.3, 0.1, 0.2)).toEqual([]);
    expect(check(1e9, 1e9, 0.9)).toEqual([]);
    expect(check(1e9, 1e9, 1.1)).toEqual(['overload']);
    expect(check(2e-3, 1e-3, 1e-3 + 1e-11)).toEqual(['overload']);
  });

  it('takes a demand as met within a relative 1e-9, and charges no penalty for the dust', () => {
    const instance = build({ sourcing: 'multi', facilities: { p: {} }, customers: { a: { demand: 1e9, penalty: 5 } } });
    const unserved = (amount) => checkPlan(instance, plan([1], [0, 0, amount])).cost.unserved;
    expect([unserved(1e9 - 0.5), unserved(1e9 - 2)]).toEqual([0, 10]);
    expect(codes(instance, plan([1], [0, 0, 1e9 + 0.5]))).toEqual([]);
    expect(codes(instance, plan([1], [0, 0, 1e9 + 2]))).toEqual(['demand-exceeded']);
  });

  const base = { facilities: { p: 10, q: 10 }, customers: { a: 6 } };
  const whole = [0, 0, 6];
  const p = { facilities: ['p'] };
  const a = { customers: ['a'] };

  it.each([
    ['overload', { facilities: { p: 5, q: 10 } }, plan([1, 0], whole), p, /ships 6.*capacity of 5/],
    [
      'missing-lane',
      { customers: { a: { demand: 6, lanes: { q: 1 } } } },
      plan([1, 0], whole),
      { ...p, ...a },
      /no lane/,
    ],
    ['not-open', {}, plan([0, 1], whole), p, /"p" ships 6/],
    [
      'must-stay-closed',
      { facilities: { p: { status: 'closed' }, q: 10 } },
      plan([1, 0], whole),
      p,
      /status is closed/,
    ],
    ['must-stay-open', { facilities: { p: { status: 'open' }, q: 10 } }, plan([0, 1], [1, 0, 6]), p, /status is open/],
    ['too-few-open', { minOpen: 2 }, plan([1, 0], whole), {}, /1 facility.*minOpen is 2/],
    ['too-many-open', { maxOpen: 1 }, plan([1, 1], whole), {}, /2 facilities.*maxOpen is 1/],
    ['split-demand', {}, plan([1, 1], [0, 0, 2], [1, 0, 4]), a, /several facilities/],
    [
      'partial-service',
      { customers: { a: { demand: 6, penalty: 1 } } },
      plan([1, 0], [0, 0, 2]),
      a,
      /receives 2.*of 6/,
    ],
    ['demand-not-met', {}, plan([1, 0]), a, /receives 0.*of 6/],
    ['demand-exceeded', { customers: { a: 0 } }, plan([1, 0], whole), a, /receives 6.*of 0/],
    ['bad-amount', {}, plan([1, 0], whole, [0, 0, -1]), { ...p, ...a }, /ships -1/],
    ['bad-amount', {}, plan([1, 0], whole, [0, 0, NaN]), { ...p, ...a }, /ships NaN/],
    ['bad-amount', {}, plan([1, 0], whole, [0, 0, Infinity]), { ...p, ...a }, /ships Infinity/],
    ['bad-shipment', {}, plan([1, 0], whole, [2, 0, 1]), {}, /Shipment 2/],
    ['bad-shipment', {}, plan([1, 0], whole, [0, -1, 1]), {}, /Shipment 2/],
  ])('reports %s with its ids and figures', (code, change, given, ids, words) => {
    const { feasible, objective, violations } = checkPlan(build({ ...base, ...change }), given);
    expect(violations).toEqual([{ code, message: expect.stringMatching(words), ...ids }]);
    expect(feasible).toBe(false);
    expect(Number.isFinite(objective)).toBe(true);
  });

  it('does not take two shipments from one facility, or an empty one, for a split', () => {
    expect(codes(build(base), plan([1, 0], [0, 0, 2], [0, 0, 4], [1, 0, 0]))).toEqual([]);
  });
});
