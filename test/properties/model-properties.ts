// What needs no search: the oracles against each other, and then the checker and the reasons against them.
import { expect } from 'vitest';
import { audit } from '../../bench/audit.js';
import type { Problem } from '../../bench/problem.js';
import { createRandom } from '../../bench/random.js';
import { checkPlan } from '../../src/model/checker/check.js';
import { findReasons } from '../../src/model/reasons/find.js';
import { bruteForce } from '../support/oracle.js';
import { tightOracle } from '../support/oracle-highs.js';
import { randomLayout, toPlan } from '../support/random-instance.js';
import { type randomRules, readRules } from '../support/random-rules.js';
import { property, SOURCINGS } from './seeds.js';

interface Options {
  /** Each takes one limit away. */
  readonly without: ((problem: Problem) => Problem)[];
  /** Makes a problem one that brute force can solve with split demand, where that can be done. */
  readonly splittable?: (problem: Problem) => Problem;
  /** Multiplies the number of cases. */
  readonly scale: number;
}

export function modelProperties(subject: string, draw: typeof randomRules, { without, splittable, scale }: Options) {
  for (const sourcing of SOURCINGS) {
    if (sourcing === 'single' || splittable)
      property(
        `brute force and HiGHS agree ${subject}, ${sourcing}`,
        sourcing === 'single' ? 15 * scale : 5 * scale,
        (seed) => {
          const drawn = draw(seed, sourcing, 'tiny').problem;
          const problem = sourcing === 'single' ? drawn : splittable(drawn);
          const exact = bruteForce(problem);
          const highs = tightOracle(problem);
          expect(exact.low, 'brute force passes the plan of HiGHS').toBeLessThanOrEqual(highs.high * (1 + 1e-8));
          expect(highs.low, 'HiGHS passes the plan of brute force').toBeLessThanOrEqual(exact.high);
          if (exact.layout) expect(audit(problem, exact.layout).faults).toEqual([]);
          if (problem.wide) return;
          expect(highs.high, 'the plan of HiGHS').toBeLessThanOrEqual(exact.high * (1 + 1e-7) + 1e-7);
          expect(highs.low, 'the bound of HiGHS').toBeGreaterThanOrEqual(exact.low * (1 - 1e-6) - 1e-6);
        },
      );

    property(`the checker agrees with the audit ${subject}, ${sourcing}`, 30 * scale, (seed) => {
      const { given, problem } = draw(seed, sourcing, 'tiny');
      const instance = readRules(given, seed % 2 === 0 ? 1e6 : undefined);
      const random = createRandom(-seed);
      // The optimum without a limit breaks that limit or none.
      const optima = without.map((relax) => bruteForce(relax({ ...problem, sourcing: 'single' })).layout);
      for (const layout of [randomLayout(problem, random), randomLayout(problem, random), ...optima.filter(Boolean)]) {
        const { cost, faults } = audit(problem, layout);
        const check = checkPlan(instance, toPlan(problem, layout));
        expect(check.feasible, `${faults} / ${check.violations[0]?.message}`).toBe(faults.length === 0);
        if (check.feasible) expect(Math.abs(check.objective - cost), 'error in cost').toBeLessThanOrEqual(1e-11 * cost);
      }
    });

    for (const [size, cases] of [
      ['small', 80],
      ['medium', 6],
    ]) {
      property(`no reason is false ${subject}, ${size} ${sourcing}`, cases * scale, (seed) => {
        const { given, problem } = draw(seed, sourcing, size);
        const [reason] = [
          ...findReasons(readRules(given)),
          ...findReasons(readRules(given, 1e6), createRandom(-seed).pick([undefined, undefined, 10, 300])),
        ];
        if (!reason) return;
        expect(reason.message).not.toMatch(/NaN|Infinity|undefined/);
        const { low, high } = tightOracle(problem);
        expect(high, reason.message).toBe(Infinity);
        if (!problem.wide) expect(low, `HiGHS has no proof of: ${reason.message}`).toBe(Infinity);
      });
    }
  }
}
