// What must hold of the search on instances with rules, and on those with plants.
import { expect } from 'vitest';
import { audit } from '../../bench/audit.js';
import { createRandom } from '../../bench/random.js';
import { bruteForce } from '../support/oracle.js';
import { tightOracle } from '../support/oracle-highs.js';
import { randomLayout, toPlan } from '../support/random-instance.js';
import { type randomRules, readRules } from '../support/random-rules.js';
import { ALGORITHMS, briefly, expectAtMost, expectSolved, expectSound, solve } from './judge.js';
import { property, SOURCINGS } from './seeds.js';

const ORACLES = {
  tiny: bruteForce,
  small: tightOracle,
  medium: (problem) => tightOracle(problem, 1),
};

/** Listed, or measured with from too little room for one lane to each customer up to room for a few. */
function anyKind(given, seed) {
  const room = createRandom(-seed).pick([undefined, undefined, 0.5, 1, 2, 4]);
  return readRules(given, room && Math.ceil(room * given.customers.length));
}

/** `draw` makes an instance from a seed, and `scale` multiplies the number of cases. */
export function searchProperties(subject: string, draw: typeof randomRules, scale: number): void {
  /** The oracles' verdicts are the slow part, and every algorithm meets the same instances. */
  const known = new Map();
  function judged(seed, sourcing, size = 'small') {
    const drawn = draw(seed, sourcing, size);
    const key = `${seed} ${sourcing} ${size}`;
    if (!known.has(key)) known.set(key, ORACLES[size](drawn.problem));
    return { ...drawn, verdict: known.get(key) };
  }

  for (const [size, sourcing, cases] of [
    ['tiny', 'single', 60],
    ['small', 'single', 40],
    ['small', 'multi', 40],
  ]) {
    property(`auto proves the optimum ${subject}, ${size} ${sourcing}`, cases * scale, (seed) => {
      const { given, problem, verdict } = judged(seed, sourcing, size);
      const measured = readRules(given, 1e6);
      const gapTolerance = seed % 2 === 0 ? 0 : 1e-4;
      for (const instance of [readRules(given), ...(measured.geometry ? [measured] : [])]) {
        const outcome = solve(instance, { seed, gapTolerance, timeLimitSeconds: 5 });
        expectSound(problem, verdict, outcome);
        expectSolved(verdict, outcome, Math.max(gapTolerance, 1e-6));
        expect(outcome.stopReason, `stop reason at a gap of ${outcome.gap}`).not.toBe('time');
      }
    });
  }

  for (const sourcing of SOURCINGS) {
    for (const algorithm of ALGORITHMS) {
      property(`${algorithm} is sound ${subject}, ${sourcing}`, 16 * scale, (seed) => {
        const { given, problem, verdict } = judged(seed, sourcing);
        expectSound(problem, verdict, solve(anyKind(given, seed), briefly(algorithm, seed)));
      });
    }

    const inTurn = (seed) => briefly(ALGORITHMS[seed % ALGORITHMS.length], seed);

    property(`a warm start ${subject} is kept or repaired, ${sourcing}`, 24 * scale, (seed) => {
      const { given, problem, verdict } = judged(seed, sourcing);
      const random = createRandom(-seed);
      const layout = (random.chance(0.4) && verdict.layout) || randomLayout(problem, random);
      const { cost, faults } = audit(problem, layout);
      for (const start of problem.plants ? [layout, { ...layout, inbound: undefined }] : [layout]) {
        const outcome = solve(anyKind(given, seed), inTurn(seed), {}, toPlan(problem, start));
        expectSound(problem, verdict, outcome);
        if (faults.length > 0) continue;
        expect(outcome.plan, 'a plan, from a start that has one').not.toBeNull();
        // Where the start names no plants, the search may begin with others.
        if (start === layout) expectAtMost(outcome.objective, cost, 'objective against the initial plan');
      }
    });

    property(`every algorithm is sound ${subject}, medium ${sourcing}`, 2 * scale, (seed) => {
      const { given, problem, verdict } = judged(seed, sourcing, 'medium');
      const outcomes = [{ algorithm: 'auto', seed }, inTurn(seed)].map((settings) =>
        solve(anyKind(given, seed), { ...settings, timeLimitSeconds: 0.2 }),
      );
      // HiGHS may not have finished, so each plan is evidence against the other's bound too.
      const high = Math.min(verdict.high, ...outcomes.map(({ objective }) => objective ?? Infinity));
      for (const outcome of outcomes) expectSound(problem, { ...verdict, high }, outcome);
    });
  }
}
