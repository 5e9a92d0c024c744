import { describe, expect, it } from 'vitest';
import { Trace } from '../../src/search/trace.js';
import { ALGORITHMS, expectSolved, expectSound, run, solve } from '../properties/judge.js';
import { SOURCINGS } from '../properties/seeds.js';
import { plainProblem, planarProblem } from '../support/network.js';
import { bruteForce } from '../support/oracle.js';
import { highsOracle } from '../support/oracle-highs.js';
import { randomProblem } from '../support/random-instance.js';
import { readRules } from '../support/random-rules.js';

describe.each(SOURCINGS)('with %s sourcing', (sourcing) => {
  it.each(ALGORITHMS)('%s gives GLPK work', (algorithm) => {
    const { stats } = run(planarProblem(2, sourcing, 8, 25, 3), { algorithm, maxIterations: 3, timeLimitSeconds: 2 });
    expect(stats.glpkCalls).toBeGreaterThan(0);
  });

  it('auto gives GLPK work when the first plan has one facility', () => {
    expect(run(planarProblem(2, sourcing, 8, 25, 40), { maxIterations: 1 }).stats.glpkCalls).toBeGreaterThan(0);
  });

  it.each([
    ['too little capacity', 0.8, Infinity],
    ['too few facilities allowed', 3, 4],
  ])('auto bounds a huge penalty for %s at once', (_, ratio, maxOpen) => {
    const problem = planarProblem(2, sourcing, 30, 200, ratio);
    const customers = problem.customers.map((customer) => ({ ...customer, penalty: 1e6 }));
    expect(run({ ...problem, customers, maxOpen }, { maxIterations: 8 }).gap).toBeLessThan(0.05);
  });

  it('a huge penalty does not spoil the first plan', () => {
    const problem = planarProblem(2, sourcing, 30, 200, 3);
    const customers = problem.customers.map((customer) => ({ ...customer, penalty: 1e9 }));
    expect(run({ ...problem, customers }, { maxIterations: 1 }).objective).toBeLessThan(1e6);
  });

  it('auto agrees with HiGHS where the bound works on a core of the lanes', () => {
    const problem = planarProblem(5, sourcing, 14, 90, 4);
    const [verdict, outcome] = [highsOracle(problem), run(problem, {})];
    expectSound(problem, verdict, outcome);
    expectSolved(verdict, outcome, 1e-4);
  });
});

it('takes neither a plan nor a verdict from a GLPK that is wrong', () => {
  const problem = planarProblem(2, 'single', 4, 7, 2);
  for (const values of [null, new Array(200).fill(1), new Array(200).fill(0)]) {
    const glpk = { solve: () => ({ values, finished: true }) };
    for (const algorithm of ['auto', 'mip'])
      expectSound(problem, bruteForce(problem), run(problem, { algorithm }, { glpk }));
  }
});

it.each([
  [228, 'medium', 'capacity that fits only within the tolerance'],
  [270, 'medium', 'capacity that fits only within the tolerance'],
  [4926, 'small', 'a tied path through a crumb of flow'],
  [1895, 'small', 'a tied path at wide magnitudes'],
])('solves split seed %i (%s): %s', (seed, size) => {
  const problem = randomProblem(seed, 'multi', size);
  const [verdict, outcome] = [(size === 'small' ? bruteForce : highsOracle)(problem), run(problem, { seed })];
  expectSound(problem, verdict, outcome);
  expectSolved(verdict, outcome, 1e-4);
});

it('keeps room for fractions whose sum is whole', () => {
  const problem = plainProblem('single', [Infinity], [1], [0.9, 0.1, 0.7, 0.3], [[1, 1, 1, 1]]);
  expect(run(problem, { gapTolerance: 0 })).toMatchObject({ status: 'optimal', objective: 5 });
});

it('proves that like customers do not pack into like facilities', () => {
  const fill = (count, value) => new Array(count).fill(value);
  const problem = plainProblem('single', fill(20, 10), fill(20, 1), fill(21, 6), fill(20, fill(21, 1)));
  expect(run(problem, {})).toMatchObject({
    status: 'infeasible',
    reasons: [{ code: 'no-packing', message: expect.stringMatching(/21 .* 6 or more.* only 20 /) }],
  });
});

it('lists the rules that only the search shows to conflict', () => {
  const at = (x, fields) => ({ x, y: 0, ...fields });
  const instance = readRules({
    facilities: [at(0, { status: 'open', minLoad: 7, capacity: 8 }), at(1, {})],
    customers: [at(0, { demand: 3 }), at(1, { demand: 6 })],
    costs: { type: 'distance', rate: 1 },
  });
  expect(solve(instance, {}).reasons).toEqual([
    {
      code: 'rules-conflict',
      message: expect.stringMatching(/each from one facility, with all of: a minLoad of 7 .* multi sourcing/),
    },
  ]);
});

it('thins a long trace evenly', () => {
  const trace = new Trace();
  for (let iteration = 0; iteration < 9000; iteration++) trace.add({ iteration });
  const kept = trace.endingWith({ iteration: 9000 }).map(({ iteration }) => iteration);
  expect(kept).toEqual(Array.from({ length: 1126 }, (_, k) => 8 * k));
});
