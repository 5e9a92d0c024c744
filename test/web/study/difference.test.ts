import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differenceOf, inMoney, inPercent, movesBetween, siteChanges } from '../../../src/web/study/difference.js';

const plan = (objective, lowerBound = objective) => ({ objective, lowerBound });
const shown = (from, to) => [inMoney, inPercent].map((say) => say(differenceOf(from, to)).replaceAll('\u00a0', ' '));

test('between proven plans, a difference is one figure', () => {
  expect(shown(plan(200), plan(250))).toEqual(['+50', '+25.0 %']);
  expect(shown(plan(0.1 + 0.2), plan(0.3))).toEqual(['0', '0.0 %']);
  expect(shown(plan(0), plan(5))).toEqual(['+5', '']);
  expect(differenceOf(plan(200), plan(null))).toBeNull();
});

test('while a gap is open, it is a range', () => {
  expect(shown(plan(100), plan(160, 0))).toEqual(['−100 to +60', '−100.0 % to +60.0 %']);
  expect(shown(plan(100, 80), plan(120))).toEqual(['+20 to +40', '+20.0 % to +50.0 %']);
  expect(shown(plan(100, null), plan(120))).toEqual(['+20 to +120', '+20.0 % or more']);
});

test('the range on show holds the true difference', () => {
  const around = fc.record({ best: fc.integer({ min: 500, max: 900 }), above: fc.nat(400), below: fc.nat(400) });
  const ends = (text) => text.replaceAll('−', '-').replaceAll(',', '').split(' to ').map(parseFloat);
  const holds = (a, b) => {
    const [money, share] = shown(...[a, b].map(({ best, above, below }) => plan(best + above, best - below))).map(ends);
    expect(money[0]).toBeLessThanOrEqual(b.best - a.best);
    expect(money.at(-1)).toBeGreaterThanOrEqual(b.best - a.best);
    expect(share[0] - 0.051).toBeLessThanOrEqual(100 * (b.best / a.best - 1));
    expect(share.at(-1) + 0.051).toBeGreaterThanOrEqual(100 * (b.best / a.best - 1));
  };
  fc.assert(fc.property(around, around, holds), { seed: 1, numRuns: 300 });
});

test('names the sites that open, close and change size, and the customers that move', () => {
  const flows = (text) => text.split(' ').map(([customer, facility]) => ({ customer, facility }));
  const today = { facilities: [{ id: 'a', size: 'small' }, { id: 'b' }], assignments: flows('1a 2b 3a 3b 4a') };
  const next = { facilities: [{ id: 'a', size: 'large' }, { id: 'c' }], assignments: flows('1a 2c 3a 5c') };
  expect(siteChanges(today, next)).toEqual({
    opened: ['c'],
    closed: ['b'],
    resized: [{ id: 'a', from: 'small', to: 'large' }],
  });
  expect(movesBetween(today, next).map(({ customer, from, to }) => `${customer} ${from}>${to}`)).toEqual([
    '2 b>c',
    '3 a,b>a',
    '4 a>',
    '5 >c',
  ]);
});
