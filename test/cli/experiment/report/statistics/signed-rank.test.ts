import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MOST_EXACT, signedRankTest } from '../../../../../src/cli/experiment/report/statistics/signed-rank.js';

/** By the definition: the share of all sign patterns whose signed ranks add up to as far from 0. */
function enumerated(differences) {
  const values = differences.filter((value) => value !== 0);
  const sizes = values.map(Math.abs);
  const ranks = sizes.map(
    (size) => sizes.filter((other) => other < size).length + (sizes.filter((other) => other === size).length + 1) / 2,
  );
  const observed = ranks.reduce((sum, rank, k) => sum + Math.sign(values[k]) * rank, 0);
  const sums = ranks.reduce((all, rank) => all.flatMap((sum) => [sum + rank, sum - rank]), [0]);
  return {
    p: sums.filter((sum) => Math.abs(sum) >= Math.abs(observed)).length / sums.length,
    sign: Math.sign(observed),
  };
}

describe('the signed-rank test', () => {
  it('agrees with an enumeration of sign patterns, under ties, zeros and infinities', () => {
    const difference = fc.oneof(fc.integer({ min: -4, max: 4 }), fc.integer(), fc.constantFrom(Infinity, -Infinity));
    fc.assert(
      fc.property(fc.array(difference, { maxLength: 11, size: 'max' }), (differences) => {
        expect(signedRankTest(differences)).toEqual(enumerated(differences));
      }),
      { numRuns: 200 },
    );
  });

  it.each([
    [2, 1, 0.01],
    [7, 3, 0.02],
    [8, 3, 0.1],
  ])('hardly changes where the normal approximation takes over (%i, %i)', (period, negatives, tolerance) => {
    const differences = Array.from(
      { length: MOST_EXACT },
      (_, k) => (k % period < negatives ? -1 : 1) * (1 + (k >> 2)),
    );
    // Two least differences that cancel move every other rank by only 2.
    const ratio = signedRankTest([...differences, 0.5, -0.5]).p / signedRankTest(differences).p;
    expect(Math.abs(ratio - 1)).toBeLessThan(tolerance);
  });

  it.each([
    [210, 0.31731],
    [240, 6.3342e-5],
  ])('has the normal tail, with the variance of tied ranks (%i of 400)', (positive, p) => {
    // With all sizes equal, z is (positive − 200) / 10, less a continuity correction of 0.00025.
    const differences = Array.from({ length: 400 }, (_, k) => (k < positive ? 1 : -1));
    expect(signedRankTest(differences).p / p).toBeCloseTo(1, 2);
  });
});
