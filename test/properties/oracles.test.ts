// The judges are checked against each other before they judge the search.
import { expect, it } from 'vitest';
import { audit } from '../../bench/audit.js';
import { bruteForce } from '../support/oracle.js';
import { highsOracle } from '../support/oracle-highs.js';
import { randomProblem } from '../support/random-instance.js';
import { property, SOURCINGS } from './seeds.js';

for (const sourcing of SOURCINGS) {
  property(`brute force and HiGHS agree, ${sourcing}`, 40, (seed) => {
    const problem = randomProblem(seed, sourcing);
    const exact = bruteForce(problem);
    const highs = highsOracle(problem);
    expect(exact.low, 'brute force passes the plan of HiGHS').toBeLessThanOrEqual(highs.high * (1 + 1e-8));
    expect(highs.low, 'HiGHS passes the plan of brute force').toBeLessThanOrEqual(exact.high);
    if (exact.layout === null) return;
    const { cost, faults } = audit(problem, exact.layout);
    expect(faults).toEqual([]);
    expect(Math.abs(cost - exact.high), 'error in cost').toBeLessThanOrEqual(1e-9 * cost + 1e-12);
  });

  it(`draws every feature, and both feasible and infeasible instances, ${sourcing}`, () => {
    const problems = Array.from({ length: 100 }, (_, seed) => randomProblem(seed, sourcing));
    const facility = (test) => (problem) => problem.facilities.some(test);
    const customer = (test) => (problem) => problem.customers.some(test);
    const features = {
      missingLane: (problem) => problem.facilities.some((_, i) => problem.laneCost(i, 0) === null),
      forcedOpen: facility(({ status }) => status === 'open'),
      closed: facility(({ status }) => status === 'closed'),
      unlimited: facility(({ capacity }) => capacity === Infinity),
      noCapacity: facility(({ capacity }) => capacity === 0),
      free: facility(({ fixedCost }) => fixedCost === 0),
      handling: facility(({ unitCost }) => unitCost > 0),
      penalty: customer(({ penalty }) => penalty < Infinity),
      noDemand: customer(({ demand }) => demand === 0),
      tiny: customer(({ demand }) => demand > 0 && demand < 0.01),
      huge: customer(({ demand }) => demand > 1e8),
      minOpen: ({ minOpen }) => minOpen > 0,
      maxOpen: ({ maxOpen, facilities }) => maxOpen < facilities.length,
      feasible: (problem) => bruteForce(problem).high < Infinity,
      infeasible: (problem) => bruteForce(problem).low === Infinity,
    };
    expect(Object.keys(features).filter((name) => !problems.some(features[name]))).toEqual([]);
  });
}
