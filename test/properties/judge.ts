import { expect } from 'vitest';
import { audit } from '../../bench/audit.js';
import type { Problem } from '../../bench/problem.js';
import { loadGlpk } from '../../src/mip/glpk.js';
import { compileNetwork } from '../../src/model/compile.js';
import type { Instance } from '../../src/model/instance.js';
import type { Plan } from '../../src/model/plan.js';
import { search } from '../../src/search/search.js';
import { resolveSettings } from '../../src/search/settings.js';
import type { Host, Outcome, Settings } from '../../src/search/types.js';
import type { Verdict } from '../support/oracle.js';
import { fromPlan, toInstance } from '../support/random-instance.js';

export const ALGORITHMS = [
  'auto',
  'steepest-descent',
  'next-descent',
  'tabu-search',
  'evolutionary',
  'blind',
  'mip',
] as const;

/** One run in three of the paper's searches is on GLPK alone. The evolutionary one gets as far as its children. */
export function varied(algorithm: string, seed: number): Partial<Settings> {
  return {
    ...(seed % 3 === 2 && { subproblemSolver: 'glpk' }),
    ...(algorithm === 'evolutionary' && { populationSize: 2, maxIterations: 2 + (seed % 4) }),
  };
}

/** The settings of a short run. */
export const briefly = (algorithm, seed) => ({
  algorithm,
  seed,
  maxIterations: 1 + (seed % 4),
  neighbours: 2,
  timeLimitSeconds: 1,
  ...varied(algorithm, seed),
});

/** Relative room for rounding, and for the dust by which a demand may be missed. */
const ROUNDING = 1e-8;

const glpk = await loadGlpk();

/** Searches on a real clock. The default limit is only there to end a search that fails to end by itself. */
export function solve(
  instance: Instance,
  given: Partial<Settings>,
  host: Partial<Host> = {},
  initialPlan?: Plan,
): Outcome {
  const network = compileNetwork(instance);
  const settings = resolveSettings(network, { timeLimitSeconds: 20, ...given });
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  return search({ instance, network, settings, initialPlan }, { glpk, elapsed, interrupted: () => false, ...host });
}

export function run(problem: Problem, given: Partial<Settings>, host: Partial<Host> = {}, initialPlan?: Plan): Outcome {
  const instance = toInstance(problem);
  const outcome = solve(instance, given, host, initialPlan);
  expect(instance, 'the instance after the search').toEqual(toInstance(problem));
  return outcome;
}

export function expectAtMost(value: number, limit: number, what: string): void {
  expect(value, what).toBeLessThanOrEqual(limit * (1 + ROUNDING) + 1e-12);
}

/** What holds of every outcome, whatever the algorithm and however early it stops. */
export function expectSound(problem: Problem, verdict: Verdict, outcome: Outcome): void {
  const { status, plan, objective, lowerBound, gap } = outcome;
  expectTrace(outcome);
  expect(outcome.reasons.length > 0, `reasons with status ${status}`).toBe(status === 'infeasible');
  expect(outcome.stopReason === 'infeasible', `stop reason with status ${status}`).toBe(status === 'infeasible');
  if (status === 'infeasible') {
    expect(verdict.high, 'false infeasible: the cost of a known plan').toBe(Infinity);
    expect([plan, objective, lowerBound, gap]).toEqual([null, null, null, null]);
    return;
  }

  expect(Number.isFinite(lowerBound) && lowerBound >= 0, `a bound of ${lowerBound}`).toBe(true);
  expectAtMost(lowerBound, verdict.high, 'false bound');
  if (status === 'unknown') {
    expect([plan, objective, gap]).toEqual([null, null, null]);
    return;
  }

  const { cost, faults } = audit(problem, fromPlan(plan));
  expect(faults.join('; '), 'wrong plan').toBe('');
  expect(Math.abs(objective - cost), 'error in the objective').toBeLessThanOrEqual(1e-11 * cost);
  expectAtMost(verdict.low, objective, 'the oracle is above a sound plan');
  expect(lowerBound, 'bound against objective').toBeLessThanOrEqual(objective);
  expect(gap, 'gap').toBeCloseTo(objective === 0 ? 0 : (objective - lowerBound) / objective, 12);
  expect(status, `status at a gap of ${gap}`).toBe(gap <= 1e-4 ? 'optimal' : 'feasible');
}

/** Optimal, to within `gapTolerance`, or proven infeasible. */
export function expectSolved(verdict: Verdict, outcome: Outcome, gapTolerance: number): void {
  expect(['optimal', 'infeasible'], `status, with a gap of ${outcome.gap}`).toContain(outcome.status);
  if (outcome.status === 'optimal')
    expectAtMost(outcome.objective * (1 - gapTolerance), verdict.high, 'missed optimum');
}

function expectTrace({ trace, objective, lowerBound, status }: Outcome): void {
  expect(trace.length, 'trace length').toBeLessThanOrEqual(2000);
  expect(
    trace.findIndex(({ event }) => event === 'end'),
    'position of the end event',
  ).toBe(trace.length - 1);
  expect(trace.at(-1), 'last trace entry').toMatchObject({ objective, lowerBound });
  const wrong = trace.slice(1).findIndex((entry, k) => {
    const before = trace[k];
    const boundFell = status !== 'infeasible' && (entry.lowerBound ?? 0) < (before.lowerBound ?? 0) * (1 - ROUNDING);
    const objectiveRose = (entry.objective ?? Infinity) > (before.objective ?? Infinity);
    return boundFell || objectiveRose || entry.seconds < before.seconds || entry.iteration < before.iteration;
  });
  expect(wrong, `the trace runs backwards: ${JSON.stringify(trace.slice(wrong, wrong + 2))}`).toBe(-1);
}
