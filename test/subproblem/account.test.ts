import { expect, it } from 'vitest';
import { Meter } from '../../src/model/meter.js';
import { GlpkAccount } from '../../src/subproblem/models/account.js';

/** The share of all work that a model gets, if it takes a turn whenever it may and wins each `every`th. */
function shareOf(every) {
  const meter = new Meter();
  const account = new GlpkAccount(meter);
  const [model, other] = [{ allowance: 0.01 }, { allowance: 0.01 }];
  let turns = 0;
  for (let k = 0; k < 10_000; k++) {
    meter.spend(1000);
    if (!account.allows(model)) continue;
    account.charge(model, () => {
      meter.spend(1000);
      return ++turns % every === 0;
    });
  }
  expect(account.allows(other)).toBe(true);
  return (1000 * turns) / meter.work;
}

it('holds a model that never wins to its allowance, and frees one that often does', () => {
  expect(shareOf(Infinity)).toBeCloseTo(0.01, 3);
  expect(shareOf(2)).toBeGreaterThan(0.45);
});
