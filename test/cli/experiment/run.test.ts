import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pendingTrials } from '../../../src/cli/experiment/experiment.js';
import { ResultsFile } from '../../../src/cli/experiment/results-file.js';
import { runTrials } from '../../../src/cli/experiment/run.js';
import { ApiError } from '../../../src/contract/error.js';
import { folderWith } from '../support.js';
import { instanceOf, responseOf } from './support.js';

const GRID = {
  instances: [instanceOf('north')],
  algorithms: ['blind'],
  alphas: [0.5],
  subproblemSolvers: ['hybrid'],
  seeds: [1, 2, 3],
  settings: {},
};
const newPath = () => join(folderWith(), 'runs.jsonl');
const stored = (path) => new ResultsFile(path).experiment;

async function conduct(path, solve, grid = GRID, concurrency = 1) {
  const file = new ResultsFile(path);
  const failed = [];
  const onFailure = (trial) => failed.push(trial.seed);
  const runner = { concurrency, signal: new AbortController().signal, solve, onRun() {}, onFailure };
  await runTrials(grid, pendingTrials(grid, file.experiment), file, runner);
  return failed;
}

describe('runTrials', () => {
  it('records no run that was cut short, and leaves it for the next resume', async () => {
    const path = newPath();
    const answers = [{ stopReason: 'shutdown', objective: 500 }, {}, { stopReason: 'failure' }];
    const failed = await conduct(path, async () => {
      if (answers.length === 0) throw new ApiError(500, 'The worker failed.');
      return responseOf(answers.shift());
    });
    expect(failed).toEqual([2, 3]);
    expect(stored(path).runs).toMatchObject([{ seed: 1, objective: 100 }]);
    expect(pendingTrials(GRID, stored(path)).map((trial) => trial.seed)).toEqual([2, 3]);
  });

  it('begins no run after bad input, but keeps those under way', async () => {
    const path = newPath();
    const solve = async ({ seed }) => {
      if (seed === 1) throw new ApiError(422, 'Bad.');
      await new Promise((resolve) => setTimeout(resolve));
      return responseOf();
    };
    await expect(conduct(path, solve, GRID, 2)).rejects.toThrow('Bad.');
    expect(stored(path).runs.map((run) => run.seed)).toEqual([2]);
  });

  it("takes a request's own reference, keeps it, and lets a given one replace it without a new run", async () => {
    const path = newPath();
    const reference = () => stored(path).instances.get('north').reference;
    const noSolve = () => Promise.reject(new Error('Nothing is left to run.'));
    await conduct(path, async () => responseOf({ settings: { referenceObjective: 95 } }));
    await conduct(path, noSolve);
    expect(reference()).toBe(95);
    await conduct(path, noSolve, { ...GRID, instances: [instanceOf('north', { reference: 90 })] });
    expect(reference()).toBe(90);
  });
});
