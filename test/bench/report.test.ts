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

  const curves = (curve, bounds, rest) => ({ curve, bounds, setSize: 1, ...rest });

  it('judges the plan that stood at 2 s', () => {
    const towns = (...curve) => outcome([row('towns', 'all', 'a', 100, curves(curve, [], { gap: 0 }))], 'towns');
    expect(towns([1, 150], [2, 102.9], [9, 100])).toBe('met');
    expect(towns([1, 103.1], [2.1, 100])).toBe('missed: plan at 2 s above the final one');
    expect(towns([2.1, 100])).toBe('missed: plan at 2 s above the final one');
  });

  it('holds each kind of row to its own target', () => {
    const cover = (covered, fewest) =>
      outcome(
        Object.entries({ 'most-covered-1': covered, 'fewest-1': fewest }).map(([name, gap]) =>
          row('towns-cover', 'all', name, 10000, { gap }),
        ),
        'towns-cover',
      );
    expect([cover(0.02, 0.08), cover(0.03, 0.08), cover(0.02, 0.09)]).toEqual([
      'met',
      'missed: worst gap on most-covered',
      'missed: worst gap on fewest',
    ]);
  });

  it('times two threads to the final gap of one', () => {
    const one = row('towns-large', 'one thread', 'a', 100, { gap: 0.02 });
    const two = (...bounds) =>
      row(
        'towns-large',
        'two threads',
        'a',
        100,
        curves(
          [
            [1, 200],
            [5, 100],
          ],
          bounds,
        ),
      );
    const verdict = (...rows) => outcome(rows, 'towns-large, two');
    expect(verdict(one, two([2, 90], [40, 98]))).toBe('met');
    expect(verdict(one, two([2, 97.9], [41, 99]))).toMatch(/^missed/);
    expect(verdict(one, two([2, 97.9]))).toMatch(/^missed/);
    expect(verdict(two([2, 100]))).toBe('not judged');
  });

  it('compares the total times of warm and cold rows', () => {
    const rows = (set, ...times) => times.map((seconds, k) => row('warm-start', set, `site ${k}`, 1, { seconds }));
    const verdict = (...warm) => outcome([...rows('cold', 1, 3), ...rows('warm', ...warm)], 'warm-start, warm');
    expect([verdict(2, 2), verdict(0.5, 3.6)]).toEqual(['met', 'missed: total time over cold']);
  });

  it('measures growth from the smallest row to the largest', () => {
    const sized = (name, peakMegabytes, at, bound = 97) =>
      row('scale', 'to 3 %', name, 100, curves([[0, 100]], [[at, bound]], { peakMegabytes }));
    const verdict = (...rows) => outcome(rows, 'scale');
    expect(verdict(sized('10000', 100, 2), sized('100000', 1500, 30))).toBe('met');
    expect(verdict(sized('10000', 100, 2), sized('100000', 1501, 30))).toBe('missed: growth of peak memory');
    expect(verdict(sized('10000', 100, 2), sized('100000', 100, 31))).toMatch(/^missed: growth of time/);
    expect(verdict(sized('10000', 100, 2, 96), sized('100000', 100, 2))).toMatch(/^missed: growth of time/);
  });

  it('ranks the sweep by gap, with no plan first', () => {
    const rows = [
      row('sweep', 'towns', 'a', 1),
      row('sweep', 'towns', 'b', null),
      row('sweep', 'towns', 'c', 1, { gap: 0.3 }),
    ];
    expect(report(rows).match(/(?<=sweep\/towns\/)\w/g)).toEqual(['b', 'c', 'a']);
  });

  it('says so where HiGHS has no proof', () => {
    const reference = { objective: 10000, rounding: 0, kind: 'unproven' };
    expect(report([row('tight', '30x90', 'a', 10000, { reference })])).toMatch(/tight\/30x90\/a: .*no proof/);
  });
});

it('sets each row beside its run without GLPK', () => {
  const own = (name, cost) => yang(name, cost, { stats: { glpkSeconds: 0.2 } });
  const bare = (name, cost) => yang(name, cost, { changed: 'without GLPK', gap: 0.03 });
  const rows = [own('a', 9800), own('b', 10000), own('c', 10000), bare('b', 10000), bare('a', 10000)];
  expect(report(latest(rows))).toContain(
    '| yang, single | 2 | 1 | 0 | -1 % | 1 % against 3 % | 10 s against 10 s | 2 % |',
  );
});
