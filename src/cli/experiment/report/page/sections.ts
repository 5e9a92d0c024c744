import { adviceFor, solverAdvice } from '../advice.js';
import type { SideBySide, Slice } from '../analysis.js';
import { type Measure, missingRuns, type ScoredSet, warningCounts } from '../summary.js';
import { count } from '../words.js';
import { comparisonTable } from './comparison-table.js';
import { type Content, html, Markup } from './markup.js';
import {
  algorithmTable,
  baselineTable,
  instanceTable,
  recommendationTable,
  solverTable,
  summaryTable,
} from './tables.js';

export function setSection({ name, instances, runs }: ScoredSet, parts: readonly Markup[]): Markup {
  const seeds = new Set(runs.map((run) => run.seed)).size;
  const untraced = runs.filter((run) => !run.curve).length;
  return html`<h2>${name}</h2>
<p>${count(runs.length, 'run')}: ${count(instances.length, 'instance')}, ${count(seeds, 'seed')}.
GAP is against ${baselineOf(instances)}.</p>
${caution(
  untraced,
  `Version 1 of the results file recorded no curve, warnings or machine. That concerns ${count(untraced, 'run')} here, ` +
    'which the convergence plots leave out, and which count as settled only with no gain at all in their last third.',
)}
${parts}
${folded('References', baselineTable(instances))}
`;
}

export function sliceSection(
  set: ScoredSet,
  slice: Slice,
  plots: readonly string[],
  plotsByAlpha: readonly string[],
): Markup {
  const { runs, algorithms, alphas } = slice;
  const missing = missingRuns(runs);
  const warnings = warningCounts(runs);
  const bySearch = (measure: Measure) =>
    [...slice.alphasBySearch.values()].map((tests) => comparisonTable(tests[measure]));
  return html`${slice.name === set.name ? null : html`<h3>With the ${slice.solver} subproblem solver</h3>`}
${caution(missing, `The grid lacks ${count(missing, 'run')}, so the means below are not all over the same instances and seeds.`)}
${warnings && html`<p>Warnings, with how many runs had each: ${warnings}.</p>`}
<div class="advice">${adviceFor(slice).map((text) => html`<p>${text}</p>`)}</div>
${gallery(plots)}
${folded('Convergence at each alpha', gallery(plotsByAlpha))}
${headed('By algorithm: mean GAP (%) at each 1 − alpha, and convergence', algorithmTable(runs))}
${headed('Which algorithm has the lower GAP', comparisonTable(algorithms.gap))}
${headed('Which alpha has the lower GAP', comparisonTable(alphas.gap))}
${headed('Best alpha for each algorithm', recommendationTable(slice))}
${folded('By algorithm and subproblem size: means per run', summaryTable(runs))}
${folded('Which algorithm reaches its best plan sooner', comparisonTable(algorithms.secondsToBest))}
${folded('Which alpha reaches its best plan sooner', comparisonTable(alphas.secondsToBest))}
${folded('Which alpha has the lower GAP, for each algorithm', ...bySearch('gap'))}
${folded('Which alpha reaches its best plan sooner, for each algorithm', ...bySearch('secondsToBest'))}
${folded('By instance: mean GAP (%) and time to best', instanceTable(runs))}
`;
}

export function solverSection(solvers: SideBySide, plots: readonly string[]): Markup {
  const { runs, unmatched, overall, bySearch } = solvers;
  return html`<h3>The subproblem solvers side by side</h3>
${caution(unmatched, `Left out of this part, for want of the same run with the other solver: ${count(unmatched, 'run')}.`)}
<div class="advice"><p>${solverAdvice(solvers)}</p></div>
${gallery(plots)}
${headed('By search and subproblem size: means per run', solverTable(runs))}
${headed('Which solver has the lower GAP', comparisonTable(overall.gap), comparisonTable(bySearch.gap))}
${folded('Which solver reaches its best plan sooner', comparisonTable(overall.secondsToBest), comparisonTable(bySearch.secondsToBest))}
`;
}

function baselineOf(instances: ScoredSet['instances']): string {
  const given = instances.filter((instance) => instance.reference !== null).length;
  if (given === 0) return 'the best plan of the study for each instance';
  if (given === instances.length) return 'the given reference of each instance';
  return `the given reference for ${count(given, 'instance')}, and the best plan of the study for the rest`;
}

function caution(runs: number, text: string): Content {
  return runs > 0 ? html`<p><mark>${text}</mark></p>` : null;
}

function gallery(plots: readonly string[]): Content {
  return plots.length > 0 ? html`<div class="plots">${plots.map((svg) => new Markup(svg))}</div>` : null;
}

function headed(title: string, ...contents: Content[]): Content {
  return contents.some(Boolean) ? html`<h4>${title}</h4>\n${contents}` : null;
}

function folded(title: string, ...contents: Content[]): Content {
  return contents.some(Boolean) ? html`<details><summary>${title}</summary>${contents}</details>` : null;
}
