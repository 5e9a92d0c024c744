import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../../printable.js';
import type { Experiment } from '../experiment.js';
import { runsCsv, summaryCsv } from './csv.js';
import { adviceFor, renderPage } from './page.js';
import { plotMeasure } from './plot.js';
import { cellsOf, scoreExperiment } from './summary.js';

export interface Report {
  readonly page: string;
  readonly advice: readonly { readonly set: string; readonly text: string }[];
}

/** Writes report.html, runs.csv, summary.csv and each set's two plots. The experiment must have a run. */
export function writeReport(experiment: Experiment, folder: string): Report {
  mkdirSync(folder, { recursive: true });
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  const sets = scoreExperiment(experiment);
  const stems = new Set<string>();

  const sections = sets.map((set) => {
    const stem = newStem(set.name, stems);
    const cells = cellsOf(set.runs);
    const plots = (['gap', 'secondsToBest'] as const).flatMap((measure) => {
      const svg = plotMeasure(printable(set.name), cells, measure);
      if (svg) write(`${stem}-${measure === 'gap' ? 'gap' : 'time'}.svg`, `${svg}\n`);
      return svg ?? [];
    });
    return { set, plots };
  });
  write('report.html', renderPage(sections));
  write('runs.csv', runsCsv(sets));
  write('summary.csv', summaryCsv(sets));
  return { page: join(folder, 'report.html'), advice: sets.map((set) => ({ set: set.name, text: adviceFor(set) })) };
}

/** A start for a file name that is safe on any system, and is not yet taken. */
function newStem(name: string, taken: Set<string>): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['set'];
  const base = words.join('-').slice(0, 60);
  let stem = base;
  for (let suffix = 2; taken.has(stem); suffix++) stem = `${base}-${suffix}`;
  taken.add(stem);
  return stem;
}
