// The findings in sentences, for the page and for the terminal.
import { subproblemSize } from '../experiment.js';
import { leading, type SideBySide, type Slice, type Tests } from './analysis.js';
import type { Family, Level, PairedTest } from './comparison.js';
import { convergenceOf } from './convergence.js';
import { type Recommendation, recommend } from './recommend.js';
import { groupBy, inGridOrder, missingRuns, type ScoredRun } from './summary.js';
import { count, fixed, listed, pValue } from './words.js';

/** Paragraphs: the recommended alpha or why there is none, the tests behind it, and whether the searches converged. */
export function adviceFor(slice: Slice): string[] {
  const { who, runs } = leading(slice.runs);
  const { state, stuck, fullIterations } = convergenceOf(runs);
  if (state === 'barely moved' && slice.solver !== null) {
    const tooLarge = runs.some(({ warnings }) => warnings?.includes('subproblem-too-large'));
    return [
      `No alpha is recommended: ${who} barely moved. ${stuck} of ${count(runs.length, 'run')} finished no full ` +
        `iteration, and the mean is ${fixed(fullIterations, 2)}. The figures compare starting plans more than searches. ` +
        `${tooLarge ? 'Subproblems were too large for GLPK: raise alpha' : 'Allow more time'}, or take smaller instances.`,
    ];
  }
  const best = recommend(runs);
  if (!best) {
    return [
      'No alpha is recommended: that takes plans, and the same runs at two or more alphas.',
      convergence(who, runs),
    ];
  }
  const missed = best.withoutPlan > 0 ? ` ${best.withoutPlan} of these runs found no plan.` : '';
  const edge = best.edge ? ` It is the ${best.edge} alpha tried, so a better one may lie beyond it.` : '';
  return [
    `Recommended alpha${missingRuns(slice.runs) > 0 ? ', while runs are missing' : ''}: ` +
      `${best.alpha} (1 − alpha = ${subproblemSize(best.alpha)}). Over ${count(best.runs, 'run')} of ` +
      `${who}, mean GAP is ${fixed(best.gap, 3)} % and mean time to best ${fixed(best.secondsToBest, 2)} s.${missed}${edge}`,
    support(best, slice.alphas),
    convergence(who, runs),
  ];
}

/** What the paired tests say of a recommended alpha. */
export function support({ alpha, rivals }: Recommendation, tests: Tests): string {
  const timed = tests.secondsToBest.filter(({ first, second }) =>
    rivals.some((rival) => rival === first || rival === second),
  );
  const time = timed.length > 0 ? ` Time to best decided, in which it ${standing(alpha, timed)}.` : '';
  return `In GAP it ${standing(alpha, tests.gap)}.${time}`;
}

export function solverAdvice({ runs, overall }: SideBySide): string {
  if (overall.gap.length === 0) return 'The subproblem solvers have no runs in common that have a GAP.';
  const [{ scope, first }] = overall.gap;
  const missed = [...groupBy(leading(runs).runs, (run) => run.subproblemSolver)].map(
    ([solver, own]) => `${own.filter((run) => run.objective === null).length} of ${own.length} with ${solver}`,
  );
  return `Under ${scope}, in GAP ${first} ${standing(first, overall.gap)}. Runs without a plan: ${listed(missed)}.`;
}

/** How one level fares against each other, as in "is better than 0.9 (n = 20, p = 0.0012)". */
function standing(level: Level, family: Family): string {
  const own = family.filter(({ first, second }) => first === level || second === level);
  const verdicts = groupBy(own, ({ bySeed: { better } }) =>
    better === null ? 'cannot be told apart from' : better === level ? 'is better than' : 'is worse than',
  );
  return [...verdicts]
    .map(([verdict, comparisons]) => {
      const others = comparisons.map(
        ({ first, second, bySeed }) => `${first === level ? second : first} (${evidence(bySeed)})`,
      );
      return `${verdict} ${listed(others)}`;
    })
    .join('; it ');
}

function evidence({ pairs, pHolm }: PairedTest): string {
  return `n = ${pairs}, p ${pValue(pHolm).replace(/^\d/, '= $&')}`;
}

function convergence(who: string, runs: readonly ScoredRun[]): string {
  const { state, settled, lateGain } = convergenceOf(runs);
  const gain =
    lateGain === null ? '' : `, and the last third of a run gained ${fixed(lateGain, 3)} points of GAP on average`;
  const facts = `${settled} of ${count(runs.length, 'run')} of ${who} had settled${gain}.`;
  const alphasThat = (state: string) =>
    [...groupBy(runs.toSorted(inGridOrder), (run) => run.alpha)].flatMap(([alpha, own]) =>
      alpha !== null && convergenceOf(own).state === state ? String(alpha) : [],
    );
  const stuck = alphasThat('barely moved');
  const moving = state === 'converged' ? alphasThat('not converged') : [];
  return [
    state === 'converged' ? `Converged: ${facts}` : `Not converged: ${facts} More time may change every ranking.`,
    ...(moving.length > 0 ? [`At alpha ${listed(moving)} the runs had not converged.`] : []),
    ...(stuck.length > 0 ? [`At alpha ${listed(stuck)} the runs barely moved.`] : []),
  ].join(' ');
}
