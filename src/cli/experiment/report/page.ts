import { GUIDED_SEARCHES, subproblemSize } from '../experiment.js';
import { html, Markup } from './markup.js';
import { GAP_TIE, recommendForSet } from './recommend.js';
import { cellsOf, type ScoredSet } from './summary.js';
import { baselineTable, fixed, instanceTable, recommendationTable, summaryTable } from './tables.js';

/** A set, and its plots as SVG. */
export interface Section {
  readonly set: ScoredSet;
  readonly plots: readonly string[];
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1240px; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; margin-bottom: 0.3rem }
h2 { margin: 2.5rem 0 0.3rem; padding-top: 1rem; border-top: 1px solid #ccc; overflow-wrap: anywhere }
h3, summary { font-size: 1rem; font-weight: 600; margin: 1.5rem 0 0.3rem }
summary { cursor: pointer }
p { max-width: 52rem; margin: 0.5rem 0 }
.advice { background: #eef6fb; border-left: 4px solid #0072b2; padding: 0.6rem 1rem; margin: 1rem 0 }
.plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 480px), 1fr)); gap: 1.5rem; margin: 1.5rem 0 }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { padding: 0.2rem 0.8rem }
th { border-bottom: 2px solid #888 }
tr:has(b) td { border-top: 1px solid #ccc }
tbody tr:hover { background: #f4f4f4 }
.text { text-align: left }
.number { text-align: right }
small { display: inline-block; min-width: 4em; color: #666 }
mark { background: #fde3c8; padding: 0 0.3em }`;

/** The report: one file, with no script and nothing to fetch. */
export function renderPage(sections: readonly Section[]): string {
  const settings = Object.entries(sections[0].set.runs[0].settings).map(([name, value]) => `${name} ${value}`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Subproblem size study</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<h1>Subproblem size study</h1>
<p>A subproblem bars a share alpha of the candidate facilities, so its size is 1 − alpha. GAP is how far a run's plan
lies above a reference, in per cent of it. Settings of every run: ${settings.join(', ') || 'the defaults'}.</p>
${sections.map(renderSection)}
<h2>Method</h2>
<p>The recommended alpha is chosen in three steps: the fewest runs without a plan; then a mean GAP within ${GAP_TIE}
percentage points of the lowest; then the shortest mean time to the best plan. It rests only on the combinations of
instance, algorithm and seed that were run at every alpha. The GAP axis is logarithmic above 0.01 % where the values
spread widely. A dashed line is the mean of an algorithm that has no alpha.</p>
<p>The study follows Cabrera-Guerrero et al., Complexity 2017, doi:10.1155/2017/1702506.</p>
</body>
</html>
`.source;
}

/** For the page and for the terminal. */
export function adviceFor(set: ScoredSet): string {
  const { runs } = set;
  const best = recommendForSet(runs);
  if (!best) return 'No alpha is recommended: that takes plans, and the same runs at two or more alphas.';
  const who = runs.some((run) => GUIDED_SEARCHES.includes(run.algorithm)) ? 'the local searches' : 'blind';
  const missed = best.withoutPlan > 0 ? ` ${best.withoutPlan} of these runs found no plan.` : '';
  const edge = best.edge ? ` It is the ${best.edge} alpha tried, so a better one may lie beyond it.` : '';
  return (
    `Recommended alpha${missingRuns(set) > 0 ? ', while runs are missing' : ''}: ` +
    `${best.alpha} (1 − alpha = ${subproblemSize(best.alpha)}). Over ${count(best.runs, 'run')} of ` +
    `${who}, mean GAP is ${fixed(best.gap, 3)} % and mean time to best ${fixed(best.secondsToBest, 2)} s.${missed}${edge}`
  );
}

function renderSection({ set, plots }: Section): Markup {
  const missing = missingRuns(set);
  const uneven = html`<p><mark>The grid lacks ${count(missing, 'run')}, so the means below are not all over the same
instances and seeds.</mark></p>`;
  const byAlgorithm = recommendationTable(set);
  return html`<h2>${set.name}</h2>
<p>${count(set.runs.length, 'run')}: ${count(set.instances.length, 'instance')}, ${count(seedCount(set), 'seed')}.
GAP is against ${baselineOf(set)}.</p>
${missing > 0 ? uneven : null}
<p class="advice">${adviceFor(set)}</p>
<div class="plots">${plots.map((svg) => new Markup(svg))}</div>
<h3>By algorithm and subproblem size</h3>
<p>Means per run. GAP and time are over the runs that have a plan.</p>
${summaryTable(set)}
${byAlgorithm && html`<h3>Best alpha for each algorithm</h3>${byAlgorithm}`}
<details><summary>By instance: mean GAP (%) and time to best</summary>${instanceTable(set)}</details>
<details><summary>References</summary>${baselineTable(set)}</details>
`;
}

function seedCount({ runs }: ScoredSet): number {
  return new Set(runs.map((run) => run.seed)).size;
}

/** The holes in the grid that the set's runs span. */
function missingRuns(set: ScoredSet): number {
  const cells = cellsOf(set.runs);
  const curves = cells.filter((cell) => cell.alpha !== null);
  const distinct = (key: 'algorithm' | 'alpha') => new Set(curves.map((cell) => cell[key])).size;
  const perSeed = distinct('algorithm') * distinct('alpha') + cells.length - curves.length;
  return perSeed * set.instances.length * seedCount(set) - set.runs.length;
}

function baselineOf({ instances }: ScoredSet): string {
  const given = instances.filter((instance) => instance.reference !== null).length;
  if (given === 0) return 'the best plan of the study for each instance';
  if (given === instances.length) return 'the given reference of each instance';
  return `the given reference for ${count(given, 'instance')}, and the best plan of the study for the rest`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
