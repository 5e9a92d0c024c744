import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pendingTrials } from '../../../src/cli/experiment/experiment.js';
import { scoreExperiment } from '../../../src/cli/experiment/report/summary.js';
import { ResultsFile } from '../../../src/cli/experiment/results-file.js';
import { folderWith } from '../support.js';
import { instanceOf, runOf } from './support.js';

/** Released files look like this for good: add a fixture for a new version, and leave this one as it is. */
const VERSION_1 = readFileSync('test/cli/experiment/results-v1.jsonl', 'utf8');

const VERSION_2 = readFileSync('test/cli/experiment/results-v2.jsonl', 'utf8');

const open = (content) => new ResultsFile(join(folderWith({ 'runs.jsonl': content }), 'runs.jsonl'));

describe('ResultsFile', () => {
  it('opens version 1', () => {
    const [{ name, runs }] = scoreExperiment(open(VERSION_1).experiment);
    expect(name).toBe('regions');
    expect(runs.map((run) => [run.instance, run.alpha, run.gap, run.stats.repairs])).toEqual([
      ['north', 0.9, null, 17],
      ['north', 0.7, 1, 0],
      ['south', null, 0, 0],
    ]);
  });

  it('resumes version 1, whose runs count as those of the hybrid solver', () => {
    const file = open(VERSION_1);
    const grid = {
      ...{ instances: [file.instance('north')], algorithms: ['tabu-search'], alphas: [0.7, 0.9], seeds: [1] },
      ...{ subproblemSolvers: ['hybrid', 'glpk'], settings: { timeLimitSeconds: 10 } },
    };
    const pending = pendingTrials(grid, file.experiment);
    expect(pending.map((trial) => `${trial.alpha} ${trial.subproblemSolver}`)).toEqual(['0.7 glpk', '0.9 glpk']);
    for (const trial of pending) file.add(runOf(trial));
    const { experiment } = new ResultsFile(file.path);
    expect(pendingTrials(grid, experiment)).toEqual([]);
    expect(pendingTrials({ ...grid, instances: [file.instance('south')], algorithms: ['auto'] }, experiment)).toEqual(
      [],
    );
    expect(readFileSync(file.path, 'utf8').startsWith(VERSION_1)).toBe(true);
  });

  it('opens version 2', () => {
    expect(open(VERSION_2).experiment.runs).toMatchObject([
      {
        subproblemSolver: 'hybrid',
        curve: [
          [0.5, 230],
          [4, 202],
        ],
        origin: { machine: { cores: 8 } },
      },
      { subproblemSolver: 'glpk', curve: [], warnings: ['subproblem-too-large'], origin: { machine: null } },
    ]);
  });

  it('keeps every whole run of a file that was cut anywhere, and appends after them', () => {
    const bytes = Buffer.from(VERSION_1.replaceAll('north', 'nörð'));
    const { path } = open('');
    for (let length = 0; length <= bytes.length; length++) {
      const isNearLineEnd = bytes.subarray(Math.max(0, length - 3), length + 3).includes(10);
      if (length > 60 && length % 37 !== 0 && !isNearLineEnd) continue;
      const cut = bytes.subarray(0, length);
      writeFileSync(path, cut);
      const whole = cut.toString().match(/"glpkTimeouts":\d+}}/g)?.length ?? 0;
      const file = new ResultsFile(path);
      expect(file.experiment.runs).toHaveLength(whole);
      file.describe(instanceOf('east'));
      file.add(runOf({ instance: 'east' }));
      expect(new ResultsFile(path).experiment.runs).toHaveLength(whole + 1);
    }
  });

  it.each([
    ['as a Windows editor saves it', `\ufeff${VERSION_1.replaceAll('\n', '\r\n')}\r\n`],
    ['joined to a copy of itself', VERSION_1 + VERSION_1],
    ['with the NUL that a power cut leaves', `${VERSION_1}{"ver\0\0\0`],
  ])('reads the same runs from a file %s', (_, content) => {
    expect(open(content).experiment).toEqual(open(VERSION_1).experiment);
  });

  it.each([
    ['my notes', 'line 1: this is not a line of a results file'],
    [`{"version":1,"ty\n${VERSION_1}`, 'line 1: this is not a line of a results file'],
    [`${VERSION_1}{"version":3}\n`, 'line 6: it has version 3'],
    [VERSION_2.replace('[4,202]', '[4]'), 'line 2: /curve/1 must NOT have fewer than 2 items'],
    [VERSION_1.replace('202', '"202"'), 'line 2: /objective must be number'],
    [VERSION_1.replace('"name":"south"', '"name":"west"'), 'line 5: no earlier line describes the instance "south"'],
    [VERSION_1 + VERSION_1.replace('5f1c', 'ffff'), 'line 6: the instance "north" is not the one'],
    [VERSION_1 + VERSION_1.replace('Seconds":10', 'Seconds":20'), 'line 7: this run has other settings'],
  ])('refuses a damaged or mixed file, by its line (%#)', (content, message) => {
    expect(() => open(content)).toThrow(message);
  });
});
