import { PEERS } from './peers/run.js';
import { PLANT_SUITES } from './plants/suites.js';
import { RULES_SUITE } from './rules/suite.js';
import { type BenchSet, meanAbove, set, worstGap } from './set.js';
import { SHAPE_SUITES } from './shapes/suites.js';
import { europe, generated, published, smallAndTight, withMatrix } from './subjects.js';
import * as on from './targets.js';
import { atMost } from './targets.js';

const rows =
  (name: string, sourcing?: string): BenchSet['cases'] =>
  (references) =>
    references.filter((row) => row.set === name && (sourcing ?? row.sourcing) === row.sourcing).map(published);

const singles =
  (names: string[]): BenchSet['cases'] =>
  (references) =>
    references.filter((row) => names.includes(row.name) && row.sourcing === 'single').map(published);

const SOURCINGS = ['single', 'multi'];
const KINDS = ['uniform', 'clustered'] as const;
const LOCAL_SEARCHES = ['steepest-descent', 'next-descent', 'tabu-search', 'evolutionary'] as const;
const ALGORITHMS = ['auto', ...LOCAL_SEARCHES, 'blind', 'mip'] as const;

const large = (customers: number, ratios = [5, 10, 20]) =>
  KINDS.flatMap((kind) =>
    ratios.map((capacityRatio) => generated({ facilities: 1000, customers, kind, capacityRatio })),
  );
const heavyTailed = (customers: number) =>
  KINDS.map((kind) => generated({ facilities: 1000, customers, kind, capacityRatio: 10, demand: 'heavy-tailed' }));

const seventyOpen = () =>
  KINDS.flatMap((kind) =>
    [1.5, 5].map((capacityRatio) =>
      generated({ facilities: 80, customers: 1000, kind, capacityRatio }, (instance) => ({
        ...instance,
        minOpen: 70,
        maxOpen: 70,
      })),
    ),
  );

const underEveryAlgorithm: BenchSet['cases'] = (references) =>
  [
    ...singles(['yang-p16', 'capa-8000', 'i500_1'])(references),
    generated({ facilities: 30, customers: 200, capacityRatio: 1.5 }),
    generated({ facilities: 1000, customers: 1000, sourcing: 'multi' }, undefined, 'multi'),
    generated({ facilities: 1000, customers: 1000 }, withMatrix, 'matrix'),
    generated({ facilities: 1000, customers: 10000 }),
  ].flatMap((each) => [
    ...ALGORITHMS.map((algorithm) => ({ ...each, name: `${each.name} ${algorithm}`, settings: { algorithm } })),
    {
      ...each,
      name: `${each.name} on GLPK alone`,
      settings: { algorithm: 'tabu-search', subproblemSolver: 'glpk' } as const,
    },
  ]);

const peerSample = singles([
  'holmberg-p58',
  'holmberg-p67',
  'yang-p6',
  'yang-p16',
  'capa-8000',
  'capc-5000',
  'i300_1',
  'i300_11',
]);

export const SUITES: Record<string, BenchSet[]> = {
  'orlib-small': SOURCINGS.map((sourcing) =>
    set(sourcing, 10, rows('orlib-small', sourcing), [atMost(on.unproven, 0), atMost(on.worstAbove, 1e-4)]),
  ),
  'orlib-large': [
    set('single', 10, rows('orlib-large', 'single'), [meanAbove(0.05)]),
    set('multi', 10, rows('orlib-large', 'multi'), []),
    set('both', 10, () => [], [atMost(on.unproven, 0), atMost(on.meanTime, 3)], { combines: SOURCINGS }),
  ],
  holmberg: [set('single', 2, rows('holmberg'), [meanAbove(0.01)])],
  yang: [set('single', 10, rows('yang'), [meanAbove(0.05)])],
  avella: [
    set('300 single', 30, rows('avella-300', 'single'), [meanAbove(0.1)]),
    set('500 single', 30, rows('avella-500', 'single'), [meanAbove(0.2)]),
    set('300 multi', 30, rows('avella-300', 'multi'), [meanAbove(0.02)]),
    set('500 multi', 30, rows('avella-500', 'multi'), [meanAbove(0.02)]),
  ],
  generated: [
    { customers: 1000, limit: 30, targets: [worstGap(0.5), atMost(on.firstPlan, 1), atMost(on.peakMemory, 500)] },
    { customers: 10000, limit: 60, targets: [worstGap(1), atMost(on.firstPlan, 5), atMost(on.peakMemory, 1500)] },
  ].flatMap(({ customers, limit, targets }) => [
    set(`1000x${customers}`, limit, () => large(customers), targets),
    set(`1000x${customers} heavy-tailed`, limit, () => heavyTailed(customers), targets),
  ]),
  tight: [
    set('30x90', 2, () => [1.2, 1.5, 2, 3].flatMap((ratio) => [1, 2].map((seed) => smallAndTight(ratio, seed))), [
      meanAbove(0.05),
    ]),
  ],
  europe: Object.entries({ plain: '', maxOpen: '&maxOpen=8', maxDistance: '&maxDistance=600' }).map(([name, field]) =>
    set(name, 5, () => [europe(`rate=0.05${field}`)], [worstGap(0.1)]),
  ),
  count: [set('80x1000, 70 open', 10, seventyOpen, [worstGap(0.5)])],
  ...SHAPE_SUITES,
  rules: RULES_SUITE,
  ...PLANT_SUITES,
  paper: SOURCINGS.flatMap((sourcing) =>
    (['blind', ...LOCAL_SEARCHES] as const).map((algorithm) => {
      const targets = algorithm === 'blind' ? [] : [meanAbove(0.2), atMost(on.meanBehind(`blind ${sourcing}`), 0)];
      return set(`${algorithm} ${sourcing}`, 30, rows('orlib-large', sourcing), targets, {
        settings: { algorithm, alpha: 0.7 },
      });
    }),
  ),
  'paper-large': (['next-descent', 'tabu-search'] as const).map((algorithm) =>
    set(algorithm, 60, () => large(1000), [worstGap(1)], { settings: { algorithm, alpha: 0.9 } }),
  ),
  evolutionary: (['tabu-search', 'evolutionary'] as const).map((algorithm) => {
    const targets = algorithm === 'evolutionary' ? [atMost(on.meanBehind('tabu-search'), 0)] : [];
    return set(algorithm, 20, rows('avella-500', 'single'), targets, { settings: { algorithm } });
  }),
  threads: [1, 2].flatMap((threads) => [
    set(`yang on ${threads}`, 10, rows('yang'), [], { settings: { threads } }),
    set(`tight avella on ${threads}`, 30, singles(['i300_1', 'i300_3', 'i500_1', 'i500_3']), [], {
      settings: { threads },
    }),
  ]),
  latency: [
    set(
      '10x50',
      10,
      () =>
        Array.from({ length: 60 }, (_, k) =>
          generated({ facilities: 10, customers: 50, capacityRatio: [2, 3, 5][k % 3], seed: k + 1 }),
        ),
      [atMost(on.medianTime, 0.02)],
      { warm: true },
    ),
  ],
  deadlines: [0.1, 0.5, 2].map((limit) =>
    set(`${limit} s`, limit, underEveryAlgorithm, [atMost(on.overrun, on.allowedOverrun(limit))], {
      settings: { gapTolerance: 0 },
    }),
  ),
  peers: [
    set('cflp', 1, peerSample, [atMost(on.rowsBehind(PEERS), 0)]),
    ...PEERS.map((peer) => set(peer, 60, peerSample, [], { peer })),
  ],
};
