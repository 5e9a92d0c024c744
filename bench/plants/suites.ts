import type { ApiInstance } from '../../src/contract/api.js';
import { type BenchSet, meanAbove, set, worstGap } from '../set.js';
import { listed } from '../shapes/listed.js';
import * as on from '../targets.js';
import { among, atMost } from '../targets.js';
import { asUnitCost, europeWithPlants, made, townsWithPlants, VARIANTS, withFreePlants } from './made.js';

const towns = () => Object.entries(VARIANTS).map(([name, variant]) => made(name, () => townsWithPlants(variant)));

const free = (written: (instance: ApiInstance) => ApiInstance) => () => [
  made('europe', async (sources) => written(withFreePlants(await europeWithPlants(sources)))),
  made('towns', () => written(withFreePlants(townsWithPlants(VARIANTS.unlimited)))),
];

/** Row by row, since a sum of times would tell only of the longer. */
const AS_QUICK = ['europe', 'towns'].map((row) =>
  atMost(
    among(row, (name) => name === row, on.timeOver('as unitCost')),
    1.5,
  ),
);

export const PLANT_SUITES: Record<string, BenchSet[]> = {
  fernandes: [
    set('all', 30, listed('fernandes'), [meanAbove(0.1), atMost(on.meanGap, 0.01)]),
    set('highs', 60, listed('fernandes'), [], { peer: 'highs' }),
  ],
  plants: [
    set('europe', 10, () => [made('single', europeWithPlants)], [worstGap(0.5)]),
    set('5x300x5000', 30, towns, [worstGap(1.5)]),
    set('as unitCost', 30, free(asUnitCost), []),
    set(
      'free plants',
      30,
      free((instance) => instance),
      [atMost(on.apartFrom('as unitCost'), 1e-4), ...AS_QUICK],
    ),
  ],
};
