import { expect, it } from 'vitest';
import { fromApi } from '../../bench/api-problem.js';
import { findReasons } from '../../src/model/reasons/find.js';
import { bruteForce } from '../support/oracle.js';
import { tightOracle } from '../support/oracle-highs.js';
import { randomPlants, readRules } from '../support/random-rules.js';
import { modelProperties } from './model-properties.js';
import { property } from './seeds.js';

const withPlants = (change) => (problem) => ({
  ...problem,
  plants: problem.plants.map((plant) => ({ ...plant, ...change(plant) })),
});

/** Each takes one limit away. */
const WITHOUT = {
  capacities: withPlants(() => ({ capacity: Infinity })),
  statuses: withPlants(() => ({ status: 'candidate' })),
  'missing lanes': withPlants(({ inbound }) => ({ inbound: inbound.map((cost) => cost ?? 0) })),
};

it('draws plants whose limits often decide the optimum, and leave some instances no plan', () => {
  const problems = Array.from({ length: 60 }, (_, seed) => randomPlants(seed, 'single', 'tiny').problem);
  const optima = problems.map((problem) => bruteForce(problem).high);
  const infeasible = optima.filter((cost) => cost === Infinity).length;
  expect(infeasible).toBeGreaterThan(5);
  expect(infeasible).toBeLessThan(22);
  for (const [limit, without] of Object.entries(WITHOUT)) {
    const decided = problems.filter((problem, k) => bruteForce(without(problem)).high !== optima[k]);
    expect(decided.length, limit).toBeGreaterThan(4);
  }
});

modelProperties('with plants', randomPlants, { without: Object.values(WITHOUT), scale: 0.5 });

// With split demand and no rules, there is a plan exactly where there is a flow.
property('a reason is found wherever no flow passes both tiers', 30, (seed) => {
  const { given: drawn, problem } = randomPlants(seed, 'multi');
  if (problem.wide) return;
  const { groups, budget, serviceLevels, minOpen, maxOpen, ...rest } = drawn;
  const plain = ({ sizes, minLoad, ...site }) => site;
  const given = {
    ...rest,
    ...(rest.facilities && { facilities: rest.facilities.map(plain) }),
    ...(rest.greenfield && { greenfield: plain(rest.greenfield) }),
  };
  const hasNoPlan = tightOracle({ ...fromApi(given), wide: false }).low === Infinity;
  for (const room of [undefined, 1e6]) expect(findReasons(readRules(given, room)).length > 0).toBe(hasNoPlan);
});
