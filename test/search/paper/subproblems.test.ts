import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/model/random.js';
import { drawBarred } from '../../../src/search/paper/barring.js';
import { resolveSettings } from '../../../src/search/settings.js';
import { run } from '../../properties/judge.js';
import { planarProblem } from '../../support/network.js';

describe('a barred set', () => {
  const status = Uint8Array.of(1, 2, ...new Array(20).fill(0));
  const opening = (count) => status.map((_, i) => (i >= 2 && i < 2 + count ? 1 : 0));

  it('is a share alpha of the candidates', () => {
    const barred = drawBarred({ status }, 0.7, new Random(1));
    expect(new Set(barred).size).toBe(14);
    expect(Math.min(...barred)).toBeGreaterThanOrEqual(2);
  });

  it('leaves a neighbour the open facilities', () => {
    const barred = drawBarred({ status }, 0.7, new Random(1), opening(3));
    expect(barred).toHaveLength(14);
    expect(Math.min(...barred)).toBeGreaterThanOrEqual(5);
  });

  it('is smaller where the open facilities would fill the subproblem', () => {
    expect(drawBarred({ status }, 0.7, new Random(1), opening(10))).toHaveLength(7);
  });
});

describe('the searches of the paper', () => {
  const problem = planarProblem(3, 'single', 30, 60, 3);

  it('repair a subproblem that is too small for the demand', () => {
    const { stats, plan } = run(problem, { algorithm: 'blind', alpha: 0.9, maxIterations: 3 });
    expect(stats).toMatchObject({ repairs: 3, restarts: 2 });
    expect(plan).not.toBeNull();
  });

  it('take plans from their own subproblems alone', () => {
    const loose = planarProblem(3, 'multi', 30, 60, 60);
    const { plan, objective } = run(loose, { algorithm: 'blind', alpha: 0.95, maxIterations: 40 });
    expect(plan.open.filter(Boolean).length).toBeLessThanOrEqual(1);
    expect(run(loose, {}).objective).toBeLessThan(objective);
  });

  it('say where they stand', () => {
    const { trace } = run(problem, { algorithm: 'next-descent', alpha: 0.5, maxIterations: 2, gapTolerance: 0 });
    const move = trace.find(({ event }) => event === 'move');
    expect(move.current).toBeCloseTo(move.objective, 6);
  });
});

it.each([
  [30, 20, 0],
  [100, 20, 0.6],
  [400, 40, 0.8],
  [400, 8, 0.5],
])('the default alpha for %i facilities with %i times the demand is %f', (count, ratio, alpha) => {
  const capacity = new Float64Array(count).fill(ratio);
  const network = { status: new Uint8Array(count), capacity, demand: Float64Array.of(count), laneCost: [] };
  expect(resolveSettings(network, {}).alpha).toBe(alpha);
});
