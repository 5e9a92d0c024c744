import { describe, expect, it } from 'vitest';
import { convergenceOf } from '../../../../src/cli/experiment/report/convergence.js';
import { runOf, setOf } from '../support.js';

const convergence = (...runs) => convergenceOf(setOf(runs.map(runOf)).runs);
const gaining = (from) => ({
  curve: [
    [1, from],
    [9, 100],
  ],
  stats: { secondsToBest: 9 },
});

describe('convergence', () => {
  it.each([
    ['a local search in its first iteration', { stats: { iterations: 1 } }, 'barely moved'],
    ['one that was to do a single iteration', { stopReason: 'iterations', stats: { iterations: 1 } }, 'converged'],
    [
      'a proof in the first subproblem',
      { stopReason: 'gap', stats: { iterations: 0, secondsToBest: 10 } },
      'converged',
    ],
    ['a few draws of blind', { algorithm: 'blind', stats: { iterations: 8 } }, 'barely moved'],
    [
      'a population with few children',
      { algorithm: 'evolutionary', stats: { iterations: 25, restarts: 19 } },
      'barely moved',
    ],
    ['a population with many', { algorithm: 'evolutionary', stats: { iterations: 25, restarts: 5 } }, 'converged'],
    ['a late gain', gaining(101), 'not converged'],
    ['a late gain within the tolerance', gaining(100.005), 'converged'],
    ['a late gain of unknown size', { stats: { secondsToBest: 9 } }, 'not converged'],
    ['a late first plan', { curve: [[9, 100]], stats: { secondsToBest: 9 } }, 'not converged'],
    ['no plan', { objective: null, curve: [], stats: { secondsToBest: null } }, 'not converged'],
  ])('judges %s', (_, run, state) => {
    expect(convergence(run).state).toBe(state);
  });

  it('takes four settled runs in five, and gives the mean late gain', () => {
    const early = { curve: [[1, 100]] };
    expect(convergence(early, early, early, early, gaining(105))).toMatchObject({ state: 'converged', lateGain: 1 });
    expect(convergence(early, early, early, gaining(105))).toMatchObject({ state: 'not converged', settled: 3 });
  });

  it('is not misled by one run with many iterations among stuck ones', () => {
    const stuck = { stats: { iterations: 1 } };
    expect(convergence(stuck, stuck, { stats: { iterations: 31 } })).toMatchObject({
      state: 'barely moved',
      fullIterations: 10,
    });
  });

  it('does not call quick proofs stuck for the sake of one run that is', () => {
    const proof = { stopReason: 'gap', stats: { iterations: 0 } };
    expect(convergence(proof, proof, { stats: { iterations: 0 } })).toMatchObject({
      state: 'not converged',
      settled: 2,
    });
  });
});
