import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { writeReport } from '../../../../src/cli/experiment/report/write.js';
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
    const cells = [...document.querySelector('tbody tr').children].map((cell) => cell.textContent);
    expect(cells.join('|')).toBe('tabu-search|0.3|6|1|4.000|0.000 to 14.000|1.00|1.00 to 1.00|40.0|1.0|0.0');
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

  it('keeps names as text in the page, the plots, the CSV and the file names', () => {
    const name = '=1+1"><script>&\x1b';
    const set = '../"><img src=x>&\x1b';
    const { files, document, text, csv, read } = reportOf([instanceOf(name, { set })], [runOf({ instance: name })]);
    expect(document.querySelectorAll('script, img, link, [src], [href]')).toHaveLength(0);
    expect(text).toContain('=1+1"><script>&\\u001b');
    expect(csv('runs.csv')[0].instance).toBe(`'${name}`);
    expect(files).toContain('img-src-x-gap.svg');
    expect(read('img-src-x-gap.svg')).not.toMatch(/<img|&(?!\w+;|#\d+;)/);
  });

  it.each([
    ['no plan at all', [runOf(NO_PLAN)], 'nothing: no run has a plan'],
    ['a best plan that costs 0', [runOf({ objective: 0 }), runOf({ seed: 2 })], 'the best plan of the study is 0'],
    ['no algorithm with an alpha', [runOf({ algorithm: 'auto', alpha: null })], 'No alpha is recommended'],
  ])('is plain about a study with %s', (_, runs, words) => {
    const { text, read } = reportOf([instanceOf('north')], runs);
    expect(text).toContain(words);
    expect(read('report.html') + read('summary.csv')).not.toMatch(/NaN|Infinity|undefined/);
  });
});
