import { describe, expect, it } from 'vitest';
import { compare, pairsNeeded } from '../../../../src/cli/experiment/report/comparison.js';
import { runOf, setOf } from '../support.js';

const seedsTo = (length) => Array.from({ length }, (_, k) => k + 1);
const algorithmsOf = (runs) => compare(new Map([['all', setOf(runs).runs]]), 'algorithm', 'gap');
const duel = (tabu, blind, fields) => [
  runOf({ objective: tabu, ...fields }),
  runOf({ algorithm: 'blind', objective: blind, ...fields }),
];

describe('a comparison', () => {
  it('makes one pair of the alphas of a seed, and one of the seeds of an instance', () => {
    const runs = seedsTo(5).flatMap((seed) =>
      [0.6, 0.7, 0.8].flatMap((alpha) => duel(100, 100 + seed, { seed, alpha })),
    );
    expect(algorithmsOf(runs)).toMatchObject([
      {
        ...{ first: 'tabu-search', second: 'blind', meanDifference: -3 },
        bySeed: { pairs: 5, firstLower: 5, p: 1 / 16, better: null },
        byInstance: { pairs: 1, p: 1 },
      },
    ]);
  });

  it('leaves out a run with no counterpart, and ties costs that differ by rounding', () => {
    const runs = [...duel(100.3, 100.1 + 0.2 + 1e-13, {}), runOf({ alpha: 0.9, objective: 900 }), runOf({ seed: 2 })];
    expect(algorithmsOf(runs)[0].bySeed).toMatchObject({ pairs: 1, firstLower: 0, secondLower: 0 });
  });

  it('ranks a run without a plan below any plan', () => {
    const runs = seedsTo(6).flatMap((seed) => [...duel(null, 500, { seed }), ...duel(100, 110, { seed, alpha: 0.9 })]);
    expect(algorithmsOf(runs)).toMatchObject([{ meanDifference: -10, oneWithoutPlan: 6, bySeed: { better: 'blind' } }]);
  });

  it('corrects within the family, which auto joins at every alpha', () => {
    const family = (seeds) =>
      algorithmsOf(
        seedsTo(seeds).flatMap((seed) => [
          ...[0.6, 0.9].flatMap((alpha) => duel(101, 102, { seed, alpha })),
          runOf({ algorithm: 'auto', alpha: null, seed }),
        ]),
      ).map(({ bySeed }) => [bySeed.pHolm, bySeed.better]);
    expect(pairsNeeded(3)).toBe(7);
    expect(family(6)).toEqual(Array(3).fill([3 / 32, null]));
    expect(family(7)).toEqual([
      [3 / 64, 'tabu-search'],
      [3 / 64, 'auto'],
      [3 / 64, 'auto'],
    ]);
  });
});
