import { expect, it } from 'vitest';
import { Meter } from '../../src/model/meter.js';
import { Experience, Scheduler } from '../../src/subproblem/scheduler.js';

/** Runs operators that each spend `turn` and narrow the gap by a share `gain` of it. Returns the work of each. */
function workOf(operators, steps = 3000, experience = undefined) {
  const meter = new Meter();
  const spent = operators.map(() => 0);
  const progress = { gap: 1, relativeGap: 1 };
  const scheduled = operators.map(({ turn = 1e5, gain = 0, ...rest }, k) => ({
    ...rest,
    run() {
      meter.spend(turn);
      spent[k] += turn;
      progress.gap *= 1 - gain;
    },
  }));
  const scheduler = new Scheduler(scheduled, progress, meter, experience);
  for (let k = 0; k < steps; k++) scheduler.step();
  return spent;
}

it('shares work by the shares, whatever the size of a turn', () => {
  const spent = workOf([
    { shares: [1, 1], turn: 1e6, gain: 1e-3 },
    { shares: [3, 3], gain: 1e-4 },
    { shares: [5, 5], need: () => 0 },
  ]);
  expect([spent[1] / spent[0], spent[2]]).toEqual([expect.closeTo(3, 0.7), 0]);
});

it('gives the most to the operator that narrows the gap, and keeps trying the other', () => {
  const [failing, gaining] = workOf([{ shares: [0.1, 1] }, { shares: [0.1, 1], gain: 0.002 }]);
  expect(gaining / failing).toBeGreaterThan(4);
  expect(gaining / failing).toBeLessThan(40);
});

it('holds an operator back for its delay, unless no other has anything to do', () => {
  expect(workOf([{ shares: [1, 1] }, { shares: [1, 1], delay: 2e6 }], 10)).toEqual([1e6, 0]);
  expect(workOf([{ shares: [1, 1], delay: 2e6 }], 10)).toEqual([1e6]);
});

it('starts a search of a series from what the earlier ones have shown', () => {
  const operators = [{ shares: [0.1, 1] }, { shares: [0.1, 1], gain: 0.002 }];
  const experience = new Experience();
  workOf(operators, 3000, experience);
  const delayed = [{ shares: [1, 1] }, { shares: [1, 1], delay: 2e6 }];
  expect(workOf(operators, 4)[0]).toBeGreaterThan(workOf(operators, 4, experience)[0]);
  expect(workOf(delayed, 10, experience)[1]).toBeGreaterThan(0);
});
