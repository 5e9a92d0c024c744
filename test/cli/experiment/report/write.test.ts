import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { writeReport } from '../../../../src/cli/experiment/report/write.js';
import { ResultsFile } from '../../../../src/cli/experiment/results-file.js';
import { folderWith } from '../../support.js';
import { experimentOf, instanceOf, runOf } from '../support.js';

function reportOf(instances, runs) {
  const folder = folderWith();
  writeReport(experimentOf(instances, runs), folder);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const { document } = parseHTML(read('report.html'));
  const csv = (name) => parse(read(name), { columns: true, bom: true });
  return { files: readdirSync(folder).sort(), read, csv, document, text: document.body.textContent };
}

const NO_PLAN = { status: 'unknown', objective: null, stats: { secondsToBest: null, repairs: 6 } };

describe('the report', () => {
  it('gives the spread over the runs with a plan, and counts the others', () => {
    const runs = [100, 101, 102, 103, 114].map((objective, seed) => runOf({ objective, seed }));
    const { csv, document, read } = reportOf([instanceOf('north')], [...runs, runOf({ ...NO_PLAN, seed: 9 })]);
    expect(csv('summary.csv')).toMatchObject([
      {
        ...{ size: '0.3', runs: '6', withoutPlan: '1', repairs: '1', gapPercentMean: '4' },
        ...{ gapPercentMin: '0', gapPercentQ1: '1', gapPercentQ3: '3', gapPercentMax: '14' },
      },
    ]);
    const cells = [...document.querySelector('details tbody tr').children].map((cell) => cell.textContent);
    expect(cells.join('|')).toBe('tabu-search|0.3|6|1|4.000|0.000 to 14.000|1.00|1.00 to 1.00|40.0|1.0|0.0|5');
    expect(read('all-gap.svg')).toContain('Left out: 1 with no plan');
  });

  it('says what GAP is against, and that the grid has holes', () => {
    const instances = [instanceOf('north', { reference: 125 }), instanceOf('south')];
    const runs = [runOf(), runOf({ instance: 'south' }), runOf({ instance: 'south', seed: 2, objective: 150 })];
    const { csv, text } = reportOf(instances, runs);
    expect(csv('runs.csv').map((row) => `${row.gapPercent} ${row.gapAgainst}`)).toEqual([
      '-20 reference',
      '0 best-of-study',
      '50 best-of-study',
    ]);
    expect(text).toContain('the given reference for 1 instance, and the best plan of the study for the rest');
    expect(text).toContain('The grid lacks 1 run');
  });

  it('calls its advice provisional until every algorithm has run at every alpha', () => {
    const runs = ['blind', 'tabu-search'].flatMap((algorithm) =>
      [0.6, 0.9].map((alpha) => runOf({ algorithm, alpha })),
    );
    expect(reportOf([instanceOf('north')], runs.slice(1)).text).toContain('Recommended alpha, while runs are missing:');
    expect(reportOf([instanceOf('north')], runs).text).toContain('Recommended alpha:');
  });

  it('names no best alpha anywhere when the searches as a whole barely moved', () => {
    const textAfter = (iterations) => {
      const runs = Object.entries({
        'steepest-descent': iterations,
        'next-descent': 3,
        'tabu-search': iterations,
      }).flatMap(([algorithm, iterations]) =>
        [0.6, 0.9].map((alpha) => runOf({ algorithm, alpha, stats: { iterations } })),
      );
      return reportOf([instanceOf('north')], runs).text;
    };
    expect(textAfter(1)).not.toMatch(/Best alpha|Recommended alpha/);
    expect(textAfter(3)).toContain('Best alpha');
  });

  it('plots each measure against 1 − alpha', () => {
    const at = (alpha, objective, secondsToBest) => runOf({ alpha, objective, stats: { secondsToBest } });
    const { read } = reportOf([instanceOf('north')], [at(0.6, 100, 9), at(0.9, 110, 1)]);
    const rises = (name) => {
      const line = parseHTML(read(name)).document.querySelector('[aria-label=line] path').getAttribute('d');
      const [x1, y1, x2, y2] = line.match(/[\d.]+/g).map(Number);
      return (x2 - x1) * (y1 - y2) > 0;
    };
    expect([rises('all-gap.svg'), rises('all-time.svg')]).toEqual([false, true]);
    expect(read('all-gap.svg')).toMatch(/^<svg [^>]*xmlns="http:\/\/www\.w3\.org\/2000\/svg"/);
  });

  it('keeps the released columns in their places', () => {
    const { read } = reportOf([instanceOf('north')], [runOf()]);
    expect(read('runs.csv')).toContain(
      '\ufeffset,instance,algorithm,alpha,seed,status,stopReason,objective,lowerBound,gapPercent,gapAgainst,baseline,' +
        'seconds,secondsToBest,iterations,subproblems,subproblemsProven,repairs,restarts,glpkCalls,glpkTimeouts,',
    );
    expect(read('summary.csv')).toMatch(
      /^\ufeffset,algorithm,alpha,size,runs,withoutPlan,(gapPercent\w+,){5}(secondsToBest\w+,){5}iterations,subproblems,repairs,restarts,/,
    );
  });

  it('says what a file of version 1 lacks, and names each machine of a later one', () => {
    const reportFrom = (version) => {
      const { instances, runs } = new ResultsFile(`test/cli/experiment/results-v${version}.jsonl`).experiment;
      return reportOf([...instances.values()], runs);
    };
    const old = reportFrom(1);
    expect(old.text).toContain('recorded no curve, warnings or machine. That concerns 3 runs');
    expect(old.files.filter((name) => name.endsWith('.svg'))).toEqual(['regions-gap.svg', 'regions-time.svg']);
    const { text } = reportFrom(2);
    expect(text).toContain('Example CPU, linux x64' + '0.1.0' + '22.1.0');
    expect(text).toContain('a server, which tells neither its machine nor its version');
    expect(text).toContain('subproblem-too-large in 1');
  });

  it('draws convergence dotted while a run has no plan, and keeps the last plan of a run that has ended', () => {
    const { csv, read } = reportOf(
      [instanceOf('north')],
      [
        runOf({
          curve: [
            [0.9, 110],
            [1.9, 100],
          ],
          stopReason: 'gap',
          stats: { seconds: 1.9 },
        }),
        runOf({ seed: 2, objective: 104, curve: [[4.9, 104]] }),
      ],
    );
    const at = (seconds) => csv('curves.csv').find((row) => Math.abs(row.seconds - seconds) < 1e-9);
    expect([0.5, 1, 2, 10].map((seconds) => `${at(seconds).withPlan}: ${at(seconds).gapPercentMean}`)).toEqual([
      '0: ',
      '1: 10',
      '1: 0',
      '2: 2',
    ]);
    const lines = [...parseHTML(read('all-convergence.svg')).document.querySelectorAll('[aria-label=line]')];
    const steps = (line) => line.querySelector('path').getAttribute('d').split('L').length - 1;
    expect(lines.map((line) => [line.hasAttribute('stroke-dasharray'), steps(line)])).toEqual([
      [true, 24],
      [false, 30],
    ]);
  });

  it('puts two solvers side by side on the runs that both have, and counts those without a plan', () => {
    const seeds = [1, 2, 3, 4, 5, 6];
    const glpk = seeds.map((seed) =>
      runOf({ seed, subproblemSolver: 'glpk', ...(seed > 2 ? { objective: 102 } : NO_PLAN) }),
    );
    const hybrid = [...seeds, 7].map((seed) => runOf({ seed }));
    const { csv, files, read, text } = reportOf([instanceOf('north')], [...glpk, ...hybrid]);
    expect(text).toContain('hybrid is better than glpk (n = 6, p = 0.0313)');
    expect(text).toContain('0 of 6 with hybrid and 2 of 6 with glpk');
    expect(text).toContain('for want of the same run with the other solver: 1 run');
    expect(csv('summary.csv')).toMatchObject([
      { subproblemSolver: 'hybrid', runs: '7', gapPercentMean: '0' },
      { subproblemSolver: 'glpk', withoutPlan: '2', gapPercentMean: '2' },
    ]);
    expect(csv('tests.csv')[0]).toMatchObject({ factor: 'subproblemSolver', better: 'hybrid', instancesBetter: '' });
    expect(files).toEqual(expect.arrayContaining(['all-gap.svg', 'all-glpk-gap.svg']));
    expect(read('all-solvers-gap.svg')).toContain('glpk (no plan in 2 of 6)');
  });

  it('keeps names as text in the page, the plots, the CSV and the file names', () => {
    const name = '=1+1"><script>&\x1b';
    const set = '../"><img src=x>&\x1b';
    const { files, document, text, csv, read } = reportOf(
      [instanceOf(name, { set })],
      [
        runOf({
          instance: name,
          curve: [[1, 100]],
          warnings: [name],
          origin: { machine: { cpu: name }, runsAtATime: 1 },
        }),
      ],
    );
    expect(document.querySelectorAll('script, img, link, [src], [href]')).toHaveLength(0);
    expect(text).toContain('=1+1"><script>&\\u001b');
    expect(csv('runs.csv')[0].instance).toBe(`'${name}`);
    expect(files).toContain('img-src-x-gap.svg');
    expect(read('img-src-x-gap.svg') + read('img-src-x-convergence.svg')).not.toMatch(/<img|&(?!\w+;|#\d+;)/);
  });

  it.each([
    ['no plan at all', [runOf(NO_PLAN)], 'nothing: no run has a plan'],
    ['a best plan that costs 0', [runOf({ objective: 0 }), runOf({ seed: 2 })], 'the best plan of the study is 0'],
    ['solvers that share no run', [runOf(), runOf({ seed: 2, subproblemSolver: 'glpk' })], 'no runs in common'],
    ['no algorithm with an alpha', [runOf({ algorithm: 'auto', alpha: null })], 'No alpha is recommended'],
  ])('is plain about a study with %s', (_, runs, words) => {
    const { text, read } = reportOf([instanceOf('north')], runs);
    expect(text).toContain(words);
    expect(read('report.html') + read('summary.csv')).not.toMatch(/NaN|Infinity|undefined/);
  });
});
