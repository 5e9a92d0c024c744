import { expect } from 'vitest';
import { audit } from '../../bench/audit.js';
import { createRandom } from '../../bench/random.js';
import { checkPlan } from '../../src/model/checker/check.js';
import { findReasons } from '../../src/model/reasons/find.js';
import { bruteForce, TOLERANCES } from '../support/oracle.js';
import { cheapestShipments } from '../support/oracle-transport.js';
import { randomLayout, randomProblem, toInstance, toPlan } from '../support/random-instance.js';
import { property, SOURCINGS } from './seeds.js';

for (const sourcing of SOURCINGS) {
  property(`the checker agrees with the audit, ${sourcing}`, 300, (seed) => {
    const problem = randomProblem(seed, sourcing);
    const random = createRandom(-seed);
    for (let trial = 0; trial < 5; trial++) {
      const layout = randomLayout(problem, random);
      const { cost, faults } = audit(problem, layout);
      const check = checkPlan(toInstance(problem), toPlan(problem, layout));
      expect(check.feasible, `${faults} / ${check.violations[0]?.message}`).toBe(faults.length === 0);
      if (faults.some((fault) => fault.endsWith('no lane'))) continue;
      expect(Math.abs(check.objective - cost), 'error in cost').toBeLessThanOrEqual(1e-12 * cost);
    }
  });

  property(`no reason is false, ${sourcing}`, 300, (seed) => {
    const problem = randomProblem(seed, sourcing);
    const [reason] = findReasons(toInstance(problem));
    if (reason) expect(bruteForce(problem).high, reason.message).toBe(Infinity);
  });

  property(`a group is named with every facility in its reach, ${sourcing}`, 300, (seed) => {
    const problem = thinned(randomProblem(seed, sourcing, 'medium'), seed);
    for (const group of findReasons(toInstance(problem)).filter(({ code }) => code === 'group-capacity')) {
      const customers = problem.customers.filter(({ id }) => group.customers.includes(id));
      const reach = problem.facilities.filter(({ status, capacity }, i) =>
        customers.some(
          (customer) =>
            status !== 'closed' &&
            problem.laneCost(i, problem.customers.indexOf(customer)) !== null &&
            (sourcing === 'multi' || customer.demand <= capacity * (1 + 1e-9)),
        ),
      );
      expect(group.facilities).toEqual(reach.map(({ id }) => id));
      expect(customers.filter(({ penalty }) => penalty < Infinity)).toEqual([]);
      const need = customers.reduce((sum, { demand }) => sum + demand, 0);
      expect(need).toBeGreaterThan(reach.reduce((sum, { capacity }) => sum + capacity, 0));
    }
  });
}

property('split demand that cannot flow always has a reason', 200, (seed) => {
  const problem = { ...thinned(randomProblem(seed, 'multi', 'medium'), seed), minOpen: 0, maxOpen: Infinity };
  const open = [...problem.facilities.keys()].filter((i) => problem.facilities[i].status !== 'closed');
  const [strict, lenient] = TOLERANCES.multi;
  if (findReasons(toInstance(problem)).length > 0) expect(cheapestShipments(problem, open, strict)).toBeNull();
  else expect(cheapestShipments(problem, open, lenient)).not.toBeNull();
});

/** Leaves each customer a few neighbouring facilities, so that flow must take long detours. */
function thinned(problem, seed) {
  const m = problem.facilities.length;
  const width = 2 + (seed % 2);
  return { ...problem, laneCost: (i, j) => ((i + j * j) % m < width ? 1 : null) };
}
