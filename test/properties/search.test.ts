import { expect } from 'vitest';
import { audit } from '../../bench/audit.js';
import { createRandom } from '../../bench/random.js';
import { bruteForce } from '../support/oracle.js';
import { highsOracle } from '../support/oracle-highs.js';
import { randomLayout, randomProblem, toPlan } from '../support/random-instance.js';
import { ALGORITHMS, expectAtMost, expectSolved, expectSound, run, varied } from './judge.js';
import { property, SOURCINGS } from './seeds.js';

/** A short run, with the paper's parameters varied. */
function briefly(algorithm, seed) {
  const random = createRandom(-seed);
  return {
    algorithm,
    seed,
    maxIterations: random.integer(1, 4),
    gapTolerance: random.pick([0, 1e-4, 0.05]),
    alpha: random.pick([0, 0.3, 0.5, 0.7, 0.95]),
    neighbours: random.integer(1, 3),
    tabuListSize: random.integer(0, 3),
    diversifyAfter: random.integer(1, 3),
    ...varied(algorithm, seed),
  };
}

/** The oracles' verdicts are the slow part, and every algorithm meets the same instances. */
const known = new Map();
function judged(seed, sourcing, size = 'small') {
  const problem = randomProblem(seed, sourcing, size);
  const key = `${seed} ${sourcing} ${size}`;
  if (!known.has(key)) known.set(key, (size === 'small' ? bruteForce : highsOracle)(problem));
  return { problem, verdict: known.get(key) };
}

for (const sourcing of SOURCINGS) {
  for (const [size, cases] of [
    ['small', 150],
    ['medium', 12],
  ]) {
    property(`auto proves the optimum, ${size} ${sourcing}`, cases, (seed) => {
      const { problem, verdict } = judged(seed, sourcing, size);
      const gapTolerance = size === 'small' && seed % 2 === 0 ? 0 : 1e-4;
      const outcome = run(problem, { seed, gapTolerance });
      expectSound(problem, verdict, outcome);
      expectSolved(verdict, outcome, Math.max(gapTolerance, 1e-6));
      expect(outcome.stopReason, `stop reason at a gap of ${outcome.gap}`).not.toBe('time');
    });
  }

  for (const algorithm of ALGORITHMS) {
    for (const [size, cases] of [
      ['small', 50],
      ['medium', 6],
    ]) {
      property(`${algorithm} is sound, ${size} ${sourcing}`, cases, (seed) => {
        const { problem, verdict } = judged(seed, sourcing, size);
        const settings = { ...briefly(algorithm, seed), timeLimitSeconds: 2 };
        const outcome = run(problem, settings);
        expectSound(problem, verdict, outcome);
        expect(outcome.stats.iterations, 'iterations').toBeLessThanOrEqual(settings.maxIterations);
        if (outcome.stopReason === 'gap')
          expect(outcome.gap, 'gap at the stop').toBeLessThanOrEqual(settings.gapTolerance + 1e-6);
      });
    }

    property(`${algorithm} repeats for its seed, ${sourcing}`, 4, (seed) => {
      const problem = randomProblem(seed, sourcing, 'medium');
      const settings = { ...briefly(algorithm, seed), timeLimitSeconds: 2 };
      let ticks = 0;
      const runs = [run(problem, settings), run(problem, settings, { elapsed: () => 1e-9 * ticks++ })];
      if (runs.some(({ stopReason, stats }) => stopReason === 'time' || stats.glpkTimeouts > 0)) return;
      const [first, second] = runs.map((outcome) => ({
        ...outcome,
        trace: outcome.trace.map((entry) => ({ ...entry, seconds: 0 })),
        stats: { ...outcome.stats, secondsToBest: 0, glpkSeconds: 0 },
      }));
      expect(second).toEqual(first);
    });

    property(`${algorithm} never worsens a feasible initial plan, ${sourcing}`, 15, (seed) => {
      const { problem, verdict } = judged(seed, sourcing);
      const drawn = randomLayout(problem, createRandom(-seed));
      const layout = audit(problem, drawn).faults.length === 0 ? drawn : verdict.layout;
      if (layout === null) return;
      const noTime = seed % 3 === 0 ? { elapsed: () => 100 } : {};
      const outcome = run(problem, briefly(algorithm, seed), noTime, toPlan(problem, layout));
      expectSound(problem, verdict, outcome);
      expectAtMost(outcome.objective ?? Infinity, audit(problem, layout).cost, 'objective against the initial plan');
      expect(outcome.warnings).toEqual([]);
    });

    property(`${algorithm} repairs an infeasible initial plan, ${sourcing}`, 15, (seed) => {
      const { problem, verdict } = judged(seed, sourcing);
      const drawn = randomLayout(problem, createRandom(-seed));
      const layout = seed % 4 === 0 ? { ...drawn, shipments: [] } : drawn;
      const outcome = run(problem, briefly(algorithm, seed), {}, toPlan(problem, layout));
      expectSound(problem, verdict, outcome);
      if (verdict.high === Infinity) return;
      expect(outcome.plan, 'the repaired plan').not.toBeNull();
      if (layout.shipments.length > 0 && audit(problem, layout).faults.length > 0) {
        expect(outcome.warnings.length, 'warnings').toBeGreaterThan(0);
      }
    });

    property(`${algorithm} is sound wherever it is cut short, ${sourcing}`, 12, (seed) => {
      const { problem, verdict } = judged(seed, sourcing, seed % 3 === 0 ? 'medium' : 'small');
      let polls = seed % 4 === 0 ? 0 : Math.floor(2 ** createRandom(seed).real(0, 9));
      const cut = seed % 8 < 4 ? { elapsed: () => (polls-- > 0 ? 0 : 100) } : { interrupted: () => polls-- <= 0 };
      const snapshots = [];
      const keep = (snapshot) => snapshots.length < 20 && snapshots.push(snapshot());
      const host = { ...cut, onProgress: (_, snapshot) => keep(snapshot), beforeGlpk: keep };
      const outcome = run(problem, { ...briefly(algorithm, seed), timeLimitSeconds: 2 }, host);
      for (const each of [...snapshots, outcome]) expectSound(problem, verdict, each);
      if (outcome.plan === null && verdict.high < Infinity) expect(outcome.status).toBe('unknown');
    });
  }
}
