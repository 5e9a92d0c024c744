import { expect, it } from 'vitest';
import { bruteForce } from '../support/oracle.js';
import { randomRules } from '../support/random-rules.js';
import { modelProperties } from './model-properties.js';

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

modelProperties('under rules', randomRules, {
  without: Object.values(WITHOUT),
  splittable: (problem) => WITHOUT.floors(WITHOUT.service(problem)),
  scale: 0.7,
});
