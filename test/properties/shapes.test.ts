import { createRandom } from '../../bench/random.js';
import { bruteForce } from '../support/oracle.js';
import { highsOracle } from '../support/oracle-highs.js';
import { randomShape } from '../support/random-shape.js';
import { ALGORITHMS, briefly, expectSolved, expectSound, solve } from './judge.js';
import { property, SOURCINGS } from './seeds.js';

/** From too little room for one lane to each customer, up to room for a few. */
const cramped = ({ measured, problem }, seed) =>
  measured(Math.ceil(problem.customers.length * createRandom(-seed).pick([0.5, 1, 2, 4])));

/** The oracles' verdicts are the slow part, and every algorithm meets the same instances. */
const known = new Map();
function judged(seed, sourcing, size) {
  const shape = randomShape(seed, sourcing, size);
  const key = `${seed} ${sourcing} ${size}`;
  if (!known.has(key)) known.set(key, (size === 'small' ? bruteForce : highsOracle)(shape.problem));
  return { ...shape, verdict: known.get(key) };
}

for (const sourcing of SOURCINGS) {
  for (const [size, cases] of [
    ['small', 60],
    ['medium', 8],
  ]) {
    property(`auto proves the optimum on either kind of lanes, ${size} ${sourcing}`, cases, (seed) => {
      const { problem, verdict, listed, measured } = judged(seed, sourcing, size);
      for (const instance of [listed, measured()]) {
        const outcome = solve(instance, { seed, timeLimitSeconds: 20 });
        expectSound(problem, verdict, outcome);
        expectSolved(verdict, outcome, 1e-4);
      }
    });
  }

  for (const algorithm of ALGORITHMS) {
    property(`${algorithm} is sound with little room for lanes, ${sourcing}`, 24, (seed) => {
      const shape = judged(seed, sourcing, seed % 4 === 0 ? 'medium' : 'small');
      for (const instance of [shape.listed, cramped(shape, seed)]) {
        expectSound(shape.problem, shape.verdict, solve(instance, briefly(algorithm, seed)));
      }
    });
  }

  property(`no bound on one kind of lanes passes a plan on the other, ${sourcing}`, 8, (seed) => {
    const shape = randomShape(seed, sourcing, 'unlisted');
    const algorithm = seed % 3 === 0 ? ALGORITHMS[1 + ((seed / 3) % 5)] : 'auto';
    const settings = { algorithm, seed, timeLimitSeconds: 0.25 };
    const outcomes = [shape.listed, cramped(shape, seed)].map((instance) => solve(instance, settings));
    const high = Math.min(...outcomes.map(({ objective }) => objective ?? Infinity));
    for (const outcome of outcomes) expectSound(shape.problem, { low: 0, high }, outcome);
  });
}
