import { describe, expect, it } from 'vitest';
import { fromApi } from '../../bench/api-problem.js';
import { audit } from '../../bench/audit.js';
import { sweepInstance } from '../../bench/sweep.js';

describe('the sweep', () => {
  it.each(Array.from({ length: 12 }, (_, k) => k + 1))('has a feasible plan for seed %i', (seed) => {
    const { instance, witness } = sweepInstance(seed);
    expect(audit(fromApi(instance), witness).faults).toEqual([]);
  });

  it('gives the same instance for the same seed', () => {
    expect(sweepInstance(3)).toEqual(sweepInstance(3));
    expect(sweepInstance(3).instance).not.toEqual(sweepInstance(4).instance);
  });
});
