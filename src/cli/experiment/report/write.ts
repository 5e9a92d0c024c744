import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Experiment } from '../experiment.js';
import { adviceFor, solverAdvice } from './advice.js';
import { analyse } from './analysis.js';
import { csvFiles } from './csv.js';
import { renderPage } from './page/page.js';
import { setSection, sliceSection, solverSection } from './page/sections.js';
import { alphaFigures, type Figures, sliceFigures, solverFigures } from './plots/figures.js';
import { scoreExperiment } from './summary.js';

export interface Report {
  readonly page: string;
  readonly advice: readonly { readonly set: string; readonly text: string }[];
}

/** Writes report.html, the tables as CSV and the plots as SVG. The experiment must have a run. */
export function writeReport(experiment: Experiment, folder: string): Report {
  mkdirSync(folder, { recursive: true });
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  const save = (stem: string, figures: Figures) => {
    for (const [name, svg] of figures) write(`${stem}-${name}.svg`, `${svg}\n`);
    return [...figures.values()];
  };
  const analyses = scoreExperiment(experiment).map(analyse);
  const taken = new Set<string>();
  const stems = analyses.map(({ set }) => newStem(wordsOf(set.name), taken));

  const sections = analyses.map(({ set, slices, solvers }, k) => {
    const stemFor = (part: string) => newStem(`${stems[k]}-${wordsOf(part)}`, taken);
    const parts = slices.map((slice, index) => {
      const stem = index === 0 ? stems[k] : stemFor(String(slice.solver));
      return sliceSection(set, slice, save(stem, sliceFigures(slice)), save(stem, alphaFigures(slice)));
    });
    if (solvers) parts.unshift(solverSection(solvers, save(stemFor('solvers'), solverFigures(set.name, solvers))));
    return setSection(set, parts);
  });
  write('report.html', renderPage(experiment.runs, sections));
  for (const [name, text] of Object.entries(csvFiles(analyses))) write(name, text);

  const advice = analyses.flatMap(({ set, slices, solvers }) => [
    ...slices.map((slice) => ({ set: slice.name, text: adviceFor(slice).join(' ') })),
    ...(solvers ? [{ set: set.name, text: solverAdvice(solvers) }] : []),
  ]);
  return { page: join(folder, 'report.html'), advice };
}

/** Safe in a file name on any system. */
function wordsOf(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['set']).join('-').slice(0, 60);
}

/** A start for a file name that is not yet taken. */
function newStem(base: string, taken: Set<string>): string {
  let stem = base;
  for (let suffix = 2; taken.has(stem); suffix++) stem = `${base}-${suffix}`;
  taken.add(stem);
  return stem;
}
