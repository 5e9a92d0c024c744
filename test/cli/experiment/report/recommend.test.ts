import { describe, expect, it } from 'vitest';
import { leading } from '../../../../src/cli/experiment/report/analysis.js';
import { recommend } from '../../../../src/cli/experiment/report/recommend.js';
import { runOf } from '../support.js';

const recommendForSet = (runs) => recommend(leading(runs).runs);
const run = (alpha, gap, secondsToBest, fields = {}) =>
  runOf({ alpha, gap, objective: gap === null ? null : 100 + gap, stats: { secondsToBest }, ...fields });

describe('the recommended alpha', () => {
  it('is the fastest of those where the gap has levelled off', () => {
    const runs = [run(0.9, 2, 1), run(0.8, 0.05, 2), run(0.7, 0.008, 3), run(0.6, 0, 9)];
    expect(recommendForSet(runs)).toMatchObject({
      alpha: 0.7,
      gap: 0.008,
      secondsToBest: 3,
      edge: null,
      rivals: [0.6],
    });
  });

  it('is not one that looks good because its hard runs found no plan', () => {
    const runs = [run(0.9, 0, 1), run(0.9, null, null, { seed: 2 }), run(0.7, 1, 5), run(0.7, 3, 5, { seed: 2 })];
    expect(recommendForSet(runs)).toMatchObject({ alpha: 0.7, gap: 2, edge: 'smallest' });
  });

  it('is not one that has yet to meet the hard instance', () => {
    const runs = [run(0.9, 1, 1), run(0.7, 0, 1), run(0.7, 30, 1, { instance: 'hard' })];
    expect(recommendForSet(runs)).toMatchObject({ alpha: 0.7, runs: 1 });
  });

  it('rests on blind only where it ran alone', () => {
    const blind = [run(0.9, 50, 1, { algorithm: 'blind' }), run(0.7, 5, 1, { algorithm: 'blind' })];
    expect(recommendForSet([run(0.9, 0, 1), run(0.7, 1, 1), ...blind]).alpha).toBe(0.9);
    expect(recommendForSet(blind).alpha).toBe(0.7);
  });

  it('is none without a comparison or without a plan', () => {
    expect(recommendForSet([run(0.9, 0, 1), run(null, 0, 1, { algorithm: 'auto' })])).toBeNull();
    expect(recommendForSet([run(0.9, null, null), run(0.7, null, null)])).toBeNull();
  });
});
