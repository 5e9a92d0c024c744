// What needs no search: the oracles against each other, and then the checker and the reasons against them.
import { expect, it } from 'vitest';
import { audit } from '../../bench/audit.js';
import { createRandom } from '../../bench/random.js';
import { checkPlan } from '../../src/model/check.js';
import { findReasons } from '../../src/model/reasons/find.js';
import { bruteForce } from '../support/oracle.js';
import { tightOracle } from '../support/oracle-highs.js';
import { randomLayout, toPlan } from '../support/random-instance.js';
import { randomRules, readRules } from '../support/random-rules.js';
import { property, SOURCINGS } from './seeds.js';

const withSites = (problem, change) => ({ ...problem, facilities: problem.facilities.map(change) });
const noFloor = (site) => ({ ...site, minLoad: 0, sizes: site.sizes?.map((size) => ({ ...size, minLoad: 0 })) });

/** Each takes one rule away. */
const WITHOUT = {
  floors: (problem) => withSites(problem, noFloor),
  sizes: (problem) => withSites(problem, (site) => ({ ...site, sizes: site.sizes?.slice(0, 1) })),
  groups: (problem) => ({ ...problem, groups: undefined }),
  budget: (problem) => ({ ...problem, budget: undefined }),
  service: (problem) => ({ ...problem, serviceLevels: undefined }),
};

it('draws rules that often decide the optimum, and leave about a fifth of the instances no plan', () => {
  const problems = Array.from({ length: 150 }, (_, seed) => randomRules(seed, 'single', 'tiny').problem);
  const optima = problems.map((problem) => bruteForce(problem).high);
  const infeasible = optima.filter((cost) => cost === Infinity).length;
  expect(infeasible).toBeGreaterThan(15);
  expect(infeasible).toBeLessThan(45);
  for (const [rule, without] of Object.entries(WITHOUT)) {
    const decided = problems.filter((problem, k) => bruteForce(without(problem)).high !== optima[k]);
    expect(decided.length, rule).toBeGreaterThan(12);
  }
});

for (const sourcing of SOURCINGS) {
  property(`brute force and HiGHS agree under rules, ${sourcing}`, sourcing === 'single' ? 15 : 5, (seed) => {
    const drawn = randomRules(seed, sourcing, 'tiny').problem;
    const problem = sourcing === 'single' ? drawn : WITHOUT.floors(WITHOUT.service(drawn));
    const exact = bruteForce(problem);
    const highs = tightOracle(problem);
    expect(exact.low, 'brute force passes the plan of HiGHS').toBeLessThanOrEqual(highs.high * (1 + 1e-8));
    expect(highs.low, 'HiGHS passes the plan of brute force').toBeLessThanOrEqual(exact.high);
    if (exact.layout) expect(audit(problem, exact.layout).faults).toEqual([]);
    if (problem.wide) return;
    expect(highs.high, 'the plan of HiGHS').toBeLessThanOrEqual(exact.high * (1 + 1e-7) + 1e-7);
    expect(highs.low, 'the bound of HiGHS').toBeGreaterThanOrEqual(exact.low * (1 - 1e-6) - 1e-6);
  });

  property(`the checker agrees with the audit under rules, ${sourcing}`, 30, (seed) => {
    const { given, problem } = randomRules(seed, sourcing, 'tiny');
    const instance = readRules(given, seed % 2 === 0 ? 1e6 : undefined);
    const random = createRandom(-seed);
    // The optimum without a rule breaks that rule or none.
    const optima = Object.values(WITHOUT).map(
      (without) => bruteForce(without({ ...problem, sourcing: 'single' })).layout,
    );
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
    property(`no reason is false under rules, ${size} ${sourcing}`, cases, (seed) => {
      const { given, problem } = randomRules(seed, sourcing, size);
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
