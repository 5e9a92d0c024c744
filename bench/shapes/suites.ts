// Planners' questions, and large networks.
import { type BenchSet, meanAbove, range, set, worstGap } from '../set.js';
import * as on from '../targets.js';
import { among, atMost } from '../targets.js';
import { coverage } from './coverage.js';
import { listed, medianAsGreenfield } from './listed.js';
import { atSameDensity, closings, generatedSquares, greenfieldTowns, swept } from './made.js';

const named = (word: string) => (name: string) => name.includes(word);
const LARGEST = 'network-5000x100000';

export const SHAPE_SUITES: Record<string, BenchSet[]> = {
  towns: [
    set('all', 10, listed('towns'), [atMost(on.meanGap, 0.005), worstGap(1.5), atMost(on.aboveFinalAt(2), 0.03)]),
  ],
  'towns-cover': [
    set('all', 10, listed('towns-cover'), [
      atMost(on.worstAbove, 0.005),
      atMost(among('most-covered', named('most-covered'), on.worstGap), 0.02),
      atMost(among('fewest', named('fewest'), on.worstGap), 0.08),
    ]),
  ],
  coverage: (['fewest', 'cheapest', 'most-covered'] as const).map((question) =>
    set(question, 10, () => coverage(question), []),
  ),
  kong: [set('all', 10, listed('kong'), [meanAbove(0.01)])],
  gadegaard: [set('all', 10, listed('gadegaard'), [])],
  ufl: [set('all', 10, listed('ufl'), [meanAbove(0.005)])],
  cpmp: [set('all', 30, listed('cpmp'), [meanAbove(0.75)])],
  pmed: [set('matrix', 10, listed('pmed'), [meanAbove(0.05)])],
  'pmed-large': [set('greenfield', 30, listed('pmed-large', medianAsGreenfield), [meanAbove(0.1)])],
  seeds: [set('1000x1000', 30, (_, seeds = range(2, 4)) => seeds.flatMap(generatedSquares), [worstGap(0.5)])],
  'warm-start': [
    set('cold', 10, () => closings(false), [], { warm: true }),
    set('warm', 10, () => closings(true), [atMost(on.timeOver('cold'), 1)], { warm: true }),
  ],
  sweep: [set('towns', 10, (_, seeds = range(1, 40)) => seeds.map(swept), [], { ranked: true })],
  'towns-large': [
    set(
      'one thread',
      60,
      listed('towns-large'),
      [
        atMost(
          among('the others', (name) => name !== LARGEST, on.worstGap),
          0.02,
        ),
        atMost(
          among('500 million lanes', (name) => name === LARGEST, on.worstGap),
          0.03,
        ),
        atMost(on.firstPlan, 5),
        atMost(on.peakMemory, 2000),
        atMost(among('3000x30000', named('3000x30000'), on.worstGapAt(10)), 0.1),
      ],
      { apart: true },
    ),
    set('two threads', 60, listed('towns-large'), [atMost(on.timeToGapOf('one thread'), 40)], {
      apart: true,
      settings: { threads: 2 },
    }),
  ],
  greenfield: [
    set('towns', 30, () => ['world', 'US'].flatMap((region) => [8, 300].map((p) => greenfieldTowns(region, p))), [
      worstGap(2),
    ]),
  ],
  scale: [
    set(
      'to 3 %',
      120,
      () => [10_000, 30_000, 100_000].map(atSameDensity),
      [on.peakMemory, on.timeToGap(0.03)].map((figure) => atMost(on.growth(figure, '10000', '100000'), 15)),
      { apart: true, settings: { gapTolerance: 0.03 } },
    ),
  ],
};
