import type { Run } from '../../experiment.js';
import { SIGNIFICANCE } from '../comparison.js';
import { CONVERGED_SHARE, SUBPROBLEMS_PER_ITERATION } from '../convergence.js';
import { MOST_EXACT } from '../statistics/signed-rank.js';
import { GAP_TIE } from '../summary.js';
import { html, Markup } from './markup.js';
import { originTable } from './tables.js';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1240px; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; margin-bottom: 0.3rem }
h2 { margin: 2.5rem 0 0.3rem; padding-top: 1rem; border-top: 1px solid #ccc; overflow-wrap: anywhere }
h3 { font-size: 1.2rem; margin: 2.5rem 0 0.3rem }
h4, summary { font-size: 1rem; font-weight: 600; margin: 1.5rem 0 0.3rem }
summary { cursor: pointer; margin-top: 0.8rem }
p { max-width: 52rem; margin: 0.5rem 0 }
.advice { background: #eef6fb; border-left: 4px solid #0072b2; padding: 0.6rem 1rem; margin: 1rem 0 }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); gap: 1.5rem; margin: 1.5rem 0 }
.scroll { overflow-x: auto; margin-bottom: 0.6rem }
.note { font-size: 13px; color: #666 }
.prose { display: block; min-width: 24rem; white-space: normal }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { padding: 0.2rem 0.8rem }
th { border-bottom: 2px solid #888; vertical-align: bottom }
tr:has(b) td { border-top: 1px solid #ccc }
tbody tr:hover { background: #f4f4f4 }
.text { text-align: left }
.number { text-align: right }
small { display: inline-block; min-width: 4em; color: #666 }
mark { background: #fde3c8; padding: 0 0.3em }`;

/** The report: one file, with no script and nothing to fetch. */
export function renderPage(runs: readonly Run[], sections: readonly Markup[]): string {
  const settings = Object.entries(runs[0].settings).map(([name, value]) => `${name} ${value}`);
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
<p>Every search except blind is called guided. Every p is from a paired test, corrected for its family; n counts its pairs,
one for each instance and seed. The method is at the end.</p>
${originTable(runs)}
${sections}
<h2>Method</h2>
<p><b>The recommended alpha</b> is chosen in three steps: the fewest runs without a plan; then a mean GAP within ${GAP_TIE}
percentage points of the lowest; then the shortest mean time to the best plan. It rests only on the combinations of
instance, algorithm and seed that were run at every alpha.</p>
<p><b>The tests</b> are Wilcoxon's signed-rank test, two-sided, exact up to ${MOST_EXACT} pairs that differ. Tied pairs are
dropped, and equal differences share their rank. Each table is a family, within which p has Holm's correction; two
things cannot be told apart where p is above ${SIGNIFICANCE}, which does not show that they are equal. Won, tied and lost
are counted for the first of the two, and the mean difference is the first less the second.</p>
<p><b>The pairs.</b> Runs are matched on instance, seed and every dimension but the one compared. The matches of one
instance and seed are not independent, so their differences are averaged into one pair. The side with more runs without
a plan loses its pair by more than any plan could. Seeds of one instance still share that instance, so p speaks only of
the instances that were run. The test by instance averages the seeds too, and is the one that speaks of other instances
like them. An early time to best can also mean that a search stalled at a poor plan.</p>
<p><b>Convergence.</b> A run has settled if it reached the gap tolerance, or finished an iteration and gained at most ${GAP_TIE}
points of GAP in the last third of its time; the late gain is the mean of what runs with a plan gained there. Searches
have converged where ${100 * CONVERGED_SHARE} % of their runs have settled. They barely moved where most runs ended with no
proof, and either most runs finished no full iteration or the unproven ones average under one. For blind, ${SUBPROBLEMS_PER_ITERATION} subproblems count
as a full iteration, and for the evolutionary search ${SUBPROBLEMS_PER_ITERATION} children.</p>
<p><b>Means and plots.</b> GAP and time are over the runs that have a plan; the others are counted. The GAP axis is
logarithmic above 0.01 % where the values spread widely. A dashed line is the mean of an algorithm that has no alpha. A
line of convergence begins once half the runs that ever find a plan have one.</p>
<p>The study follows Cabrera-Guerrero et al., Complexity 2017, doi:10.1155/2017/1702506.</p>
</body>
</html>
`.source;
}
