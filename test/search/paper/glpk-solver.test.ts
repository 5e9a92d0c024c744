// The paper's method as written: subproblemSolver "glpk".
import { describe, expect, it } from 'vitest';
import { loadGlpk } from '../../../src/mip/glpk.js';
import { resolveSettings } from '../../../src/search/settings.js';
import { expectSound, run, solve } from '../../properties/judge.js';
import { SOURCINGS } from '../../properties/seeds.js';
import { networkOf, planarProblem, towns } from '../../support/network.js';
import { highsOracle } from '../../support/oracle-highs.js';
import { readRules } from '../../support/random-rules.js';

const glpk = await loadGlpk();
const ALONE = { algorithm: 'blind', subproblemSolver: 'glpk', gapTolerance: 0 };
const GAVE_UP = { values: null, finished: false };

describe.each(SOURCINGS)('with %s sourcing', (sourcing) => {
  const problem = planarProblem(2, sourcing, 10, 20, 5);

  it('finds the optimum where nothing is barred', () => {
    const verdict = highsOracle(problem);
    const outcome = run(problem, { ...ALONE, alpha: 0, maxIterations: 1 });
    expectSound(problem, verdict, outcome);
    expect(outcome.objective / verdict.high).toBeCloseTo(1, 6);
    expect(outcome.stats).toMatchObject({ glpkCalls: 1, glpkImprovements: 1, subproblemsProven: 1 });
    expect(outcome.stats.glpkSeconds).toBeGreaterThan(0);
  });

  it('hands GLPK each subproblem whole, and takes plans from nowhere else', () => {
    const sizes = [];
    const failing = { solve: (model) => sizes.push(model.cost.length) && GAVE_UP };
    const outcome = run(problem, { ...ALONE, alpha: 0.4, maxIterations: 2 }, { glpk: failing });
    expect(sizes).toEqual([6 * 20 + 6, 6 * 20 + 6]);
    expect(outcome).toMatchObject({ status: 'unknown', plan: null, stats: { subproblems: 2, repairs: 0 } });
  });
});

describe('a subproblem that is too large', () => {
  const named = (message) => Number(/Try alpha ([\d.]+),/.exec(message)[1]);

  it('for GLPK to take gets a warning, with an alpha at which it finds a plan', () => {
    const instance = readRules(towns(1, 8000, 40, { fixedCost: 300 }));
    const { warnings, status, stats } = solve(instance, { ...ALONE, alpha: 0.01, timeLimitSeconds: 0.5 });
    expect([status, stats.glpkCalls]).toEqual(['unknown', 0]);
    expect(warnings).toEqual([{ code: 'subproblem-too-large', message: expect.stringContaining('316800 lanes') }]);
    const advised = solve(instance, { ...ALONE, alpha: named(warnings[0].message), maxIterations: 1 });
    expect(advised).toMatchObject({ plan: expect.any(Object), warnings: [] });
  });

  it.each([
    ['every time gets one warning', () => true, 1],
    ['only once gets none', (call) => call === 0, 0],
  ])('for GLPK to find a plan %s', (_, fails, count) => {
    let calls = 0;
    const flaky = { solve: (model, seconds) => (fails(calls++) ? GAVE_UP : glpk.solve(model, seconds)) };
    const problem = planarProblem(2, 'multi', 20, 30, 20);
    const { warnings } = run(problem, { ...ALONE, alpha: 0.7, maxIterations: 3 }, { glpk: flaky });
    expect(warnings).toHaveLength(count);
    for (const { message } of warnings) expect(named(message)).toBeGreaterThan(0.7);
  });
});

it('repairs a subproblem that GLPK cannot pack', () => {
  let calls = 0;
  const flaky = { solve: (model, seconds) => (calls++ === 0 ? GAVE_UP : glpk.solve(model, seconds)) };
  const settings = { ...ALONE, alpha: 0.9, maxIterations: 1 };
  expect(run(planarProblem(2, 'multi', 20, 30, 2), settings, { glpk: flaky }).plan).not.toBeNull();
});

it('leaves GLPK smaller subproblems by default', () => {
  const network = networkOf(planarProblem(1, 'single', 100, 200, 40));
  const alphaFor = (subproblemSolver) => resolveSettings(network, { subproblemSolver }).alpha;
  expect([alphaFor('hybrid'), alphaFor('glpk')]).toEqual([0.6, 0.9]);
});

it.each(['mip', 'blind'])('%s ends GLPK before the limit, and keeps a plan that comes late', (algorithm) => {
  let [clock, granted] = [0, 0];
  const slow = {
    solve(model, seconds) {
      [granted, clock] = [seconds, 100];
      return { ...glpk.solve(model, 60), finished: false };
    },
  };
  const settings = { ...ALONE, algorithm, alpha: 0, timeLimitSeconds: 5, subproblemTimeLimitSeconds: 60 };
  const outcome = run(planarProblem(2, 'single', 6, 15, 3), settings, { glpk: slow, elapsed: () => clock });
  expect(granted).toBeGreaterThan(4.5);
  expect(granted).toBeLessThan(5);
  expect(outcome.plan).not.toBeNull();
});

it.each(['mip', 'blind'])('%s says that it was interrupted, when GLPK was', (algorithm) => {
  let interrupted = false;
  const cut = {
    solve() {
      interrupted = true;
      return GAVE_UP;
    },
  };
  const host = { glpk: cut, interrupted: () => interrupted };
  const outcome = run(planarProblem(2, 'single', 4, 6, 3), { ...ALONE, algorithm, alpha: 0 }, host);
  expect(outcome).toMatchObject({ stopReason: 'interrupted', warnings: [] });
});
