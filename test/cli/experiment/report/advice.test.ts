import { describe, expect, it } from 'vitest';
import { adviceFor } from '../../../../src/cli/experiment/report/advice.js';
import { analyse } from '../../../../src/cli/experiment/report/analysis.js';
import { runOf, setOf } from '../support.js';

/** Eight seeds at each alpha, with the fields given for it. */
function advice(byAlpha) {
  const runs = Object.entries(byAlpha).flatMap(([alpha, fields]) =>
    Array.from({ length: 8 }, (_, seed) => runOf({ alpha: Number(alpha), seed, ...fields })),
  );
  return adviceFor(analyse(setOf(runs)).slices[0]).join(' ');
}

describe('the advice', () => {
  it('gives a test for each alpha that it passes over, and for time where that decided', () => {
    const text = advice({ 0.6: { stats: { secondsToBest: 5 } }, 0.7: {}, 0.9: { objective: 103 } });
    expect(text).toContain('Recommended alpha: 0.7');
    expect(text).toContain(
      'is better than 0.9 (n = 8, p = 0.0234); it cannot be told apart from 0.6 (n = 8, p = 1.00)',
    );
    expect(text).toContain('Time to best decided, in which it is better than 0.6 (n = 8, p = 0.0234).');
    expect(text).toContain('Converged: 24 of 24 runs');
  });

  it('recommends no alpha where the searches barely moved', () => {
    const text = advice({ 0.6: { stats: { iterations: 0 } }, 0.9: { objective: 103, stats: { iterations: 2 } } });
    expect(text).toContain(
      'No alpha is recommended: tabu-search barely moved. 8 of 16 runs finished no full iteration',
    );
    expect(text).not.toContain('Recommended');
  });

  it('says beside its recommendation that they had not converged, and where they barely moved', () => {
    const text = advice({ 0.6: { objective: 103, stats: { iterations: 1 } }, 0.9: { stats: { secondsToBest: 9 } } });
    expect(text).toMatch(
      /^Recommended alpha: 0.9 .* Not converged: 0 of 16 runs .* At alpha 0.6 the runs barely moved/,
    );
  });
});
