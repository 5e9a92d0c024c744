import { describe, expect, it } from 'vitest';
import { fromApi } from '../../bench/api-problem.js';
import { bruteForce } from '../support/oracle.js';
import { expectSolved, expectSound, run } from './judge.js';

describe('the judge of outcomes', () => {
  const problem = fromApi({
    facilities: [
      { capacity: 10, fixedCost: 5 },
      { capacity: 10, fixedCost: 7 },
    ],
    customers: [{ demand: 6 }, { demand: 6 }],
    costs: {
      type: 'matrix',
      per: 'customer',
      values: [
        [1, 4],
        [3, 2],
      ],
    },
  });
  const verdict = bruteForce(problem);
  const sound = run(problem, { gapTolerance: 0 });
  const changed = (change) => {
    const outcome = { ...sound, ...change };
    return {
      ...outcome,
      trace: [{ ...sound.trace.at(-1), objective: outcome.objective, lowerBound: outcome.lowerBound }],
    };
  };
  const from = (...facilities) => ({
    ...sound.plan,
    customer: Int32Array.of(0, 1),
    facility: Int32Array.from(facilities),
  });
  const nothing = { plan: null, objective: null, lowerBound: null, gap: null };

  it('passes the optimum', () => {
    expect(verdict).toMatchObject({ low: 15, high: 15 });
    expectSound(problem, verdict, changed({}));
    expectSolved(verdict, sound, 0);
  });

  it.each([
    ['wrong plan', { plan: from(0, 0) }],
    ['error in the objective', { plan: from(1, 0) }],
    ['false bound', { plan: from(1, 0), objective: 19, lowerBound: 15.001 }],
    ['status at a gap', { lowerBound: 0, gap: 1 }],
    ['false infeasible', { ...nothing, status: 'infeasible', stopReason: 'infeasible', reasons: [{}] }],
  ])('catches: %s', (fault, change) => {
    expect(() => expectSound(problem, verdict, changed(change))).toThrow(fault);
  });

  it('catches a missed optimum', () => {
    expect(() => expectSolved(verdict, changed({ objective: 19 }), 1e-4)).toThrow('missed optimum');
  });
});
