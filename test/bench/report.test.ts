import { describe, expect, it } from 'vitest';
import { plot } from '../../bench/report/plot.js';
import { latest, report } from '../../bench/report/tables.js';

const row = (suite, set, name, objective, rest = {}) => ({
  suite,
  set,
  name,
  setSize: 2,
  settings: { timeLimitSeconds: 10 },
  changed: '',
  reference: { objective: 10000, rounding: 0.5, kind: 'optimal' },
  status: objective === null ? 'unknown' : 'feasible',
  objective,
  gap: objective === null ? null : 0.01,
  seconds: 10,
  curve: objective === null ? [] : [[0.5, objective]],
  faults: [],
  ...rest,
});
const yang = (name, objective, rest) => row('yang', 'single', name, objective, rest);

function outcome(results, set) {
  const line = report(latest(results))
    .split('\n')
    .find((text) => text.startsWith(`| ${set}`));
  return line.split('|').at(-2).trim();
}

describe('the benchmark report', () => {
  it.each([
    ['met', [yang('a', 10000), yang('b', 10009)]],
    ['missed: mean above', [yang('a', 10000), yang('b', 10011)]],
    ['missed: mean above', [yang('a', 10000), yang('b', null)]],
    ['met', [yang('a', 10000), yang('b', 20000), yang('b', 10000)]],
    ['met on these rows', [yang('a', 10000)]],
    ['not judged', [yang('a', 10000, { changed: 'timeLimitSeconds 99' })]],
    ['FAULT', [yang('a', 10000), yang('b', 10000, { faults: ['late'] })]],
  ])('says "%s" of a set (%#)', (expected, results) => expect(outcome(results, 'yang')).toBe(expected));

  it('compares a local search with blind on the same rows', () => {
    const tabu = row('paper', 'tabu-search single', 'a', 10005, { setSize: 1 });
    const against = (...rows) => outcome([tabu, ...rows], 'paper, tabu');
    expect(against()).toBe('not judged');
    expect(against(row('paper', 'blind single', 'a', 10005))).toBe('met');
    expect(against(row('paper', 'blind single', 'a', 10004))).toBe('missed: mean behind blind single');
  });

  it('misses the peers target when any peer has a better plan, and plots only those with one', () => {
    const results = (cbc) =>
      Object.entries({ cflp: 10005, highs: null, cbc }).map(([set, objective]) =>
        row('peers', set, 'a', objective, { setSize: 1 }),
      );
    expect(outcome(results(10005), 'peers, cflp')).toBe('met');
    expect(outcome(results(10004), 'peers, cflp')).toMatch(/^missed/);
    expect(plot(results(10004)).match(/<circle/g)).toHaveLength(2);
  });

  it('says so where HiGHS has no proof', () => {
    const reference = { objective: 10000, rounding: 0, kind: 'unproven' };
    expect(report([row('tight', '30x90', 'a', 10000, { reference })])).toMatch(/tight\/30x90\/a: .*no proof/);
  });
});
