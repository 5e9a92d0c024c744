import { describe, expect, it } from 'vitest';
import { fromApi } from '../../bench/api-problem.js';
import { findFaults } from '../../bench/measure.js';
import { roundingOf } from '../../bench/references.js';

const problem = fromApi({
  facilities: [
    { id: 'p', capacity: 10, fixedCost: 100, x: 0, y: 0 },
    { id: 'q', capacity: 3, fixedCost: 100, x: 3, y: 4 },
  ],
  customers: [{ id: 'a', demand: 4, x: 3, y: 4 }],
  costs: { type: 'distance', rate: 2 },
});
const from = (facility, open = facility) => ({
  facilities: [{ id: open }],
  assignments: [{ facility, customer: 'a', amount: 4 }],
});
const sound = {
  status: 'optimal',
  stopReason: 'gap',
  objective: 140,
  lowerBound: 140,
  gap: 0,
  solution: from('p'),
  reasons: [],
  trace: [],
  stats: { queueSeconds: 0 },
};
const none = { objective: null, lowerBound: null, gap: null, solution: null };

const published = (objective) => ({
  objective: Number(objective),
  rounding: roundingOf({ objective }),
  kind: 'best-known',
});
const faults = (change, { reference = published('140.00'), seconds = 1, limit = 1 } = {}) =>
  findFaults({ problem, reference }, { ...sound, ...change }, seconds, limit).join('\n');

describe('the checks that fail a benchmark run', () => {
  it('pass a sound answer, and one with no plan in time', () => {
    expect(faults({})).toBe('');
    expect(faults({ ...none, status: 'unknown', lowerBound: 0 })).toBe('');
  });

  it('allow a bound above the published value by its rounding alone', () => {
    expect(faults({}, { reference: published('139.99') })).toBe('');
    expect(faults({}, { reference: published('139.990') })).toMatch(/^false bound/);
    expect(faults({}, { reference: published('139') })).toMatch(/^false bound/);
  });

  it.each([
    [{ solution: from('q'), objective: 100, lowerBound: 100 }, /^wrong plan: facility 1 holds 4 of 3/],
    [{ solution: from('p', 'q') }, /^wrong plan: .* not open/],
    [{ solution: from('nowhere') }, /^wrong plan: .* no lane/],
    [{ objective: 139, lowerBound: 139 }, /^wrong plan: it costs 140, not 139/],
    [{ trace: [{ seconds: 0.5, lowerBound: 141 }] }, /^false bound: 141 at 0.5 s/],
    [{ lowerBound: 70, gap: 0.5 }, /^wrong gap/],
    [{ ...none, status: 'infeasible' }, /^false infeasible/],
    [{ stopReason: 'failure' }, /worker failed/],
  ])('catch %j', (change, fault) => expect(faults(change)).toMatch(fault));

  it('allow 0.3 s or 5 %, whichever is more', () => {
    const late = (seconds, limit) => faults({}, { seconds, limit }).startsWith('late');
    expect([late(0.39, 0.1), late(0.41, 0.1), late(62.9, 60), late(63.1, 60)]).toEqual([false, true, false, true]);
  });

  it('do not count the wait for a worker', () => {
    expect(faults({ stats: { queueSeconds: 1 } }, { seconds: 1.39, limit: 0.1 })).toBe('');
  });
});
