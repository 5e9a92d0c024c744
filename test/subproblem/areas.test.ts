// The solver branches on areas only among many candidates, which the oracles are too slow for. Here a tree always may.
import { expect, it } from 'vitest';
import { generateInstance } from '../../src/input/generate.js';
import { compileNetwork } from '../../src/model/compile.js';
import { Relaxation } from '../../src/relaxation/relaxation.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { Volume } from '../../src/relaxation/volume.js';
import { Areas } from '../../src/subproblem/bounding/areas.js';
import { FacilityTree } from '../../src/subproblem/bounding/facility-tree.js';
import { OpenSets } from '../../src/subproblem/bounding/open-sets.js';
import { Root } from '../../src/subproblem/bounding/root.js';
import { Incumbent } from '../../src/subproblem/incumbent.js';
import { expectAtMost } from '../properties/judge.js';
import { contextFor, towns } from '../support/network.js';
import { tightOracle } from '../support/oracle-highs.js';
import { randomPlants, randomRules, readRules } from '../support/random-rules.js';
import { bothKinds } from '../support/random-shape.js';

function treeOf(instance, limit, byAreas = true) {
  const network = compileNetwork(instance);
  const context = contextFor(1);
  const best = new Incumbent(network, 0);
  best.limit = limit;
  const root = new Root(best, startingMultipliers(network, context.meter), false, context);
  for (let round = 0; round < 4; round++) root.ascend();
  const areas = byAreas ? new Areas(network, root.localDuals, context.meter) : undefined;
  const volume = new Volume(new Relaxation(network, context.meter));
  const sets = new OpenSets(best, context, 0);
  return { best, tree: new FacilityTree(volume, { u: root.u, bound: root.bound }, sets, best, context, 0.1, areas) };
}

const counted = (seed) => ({ sourcing: 'multi', ...(seed % 2 && { maxOpen: 6, unservedPenalty: 60 }) });

const withRules = (draw) => (seed) => {
  const { given, problem } = draw(seed, 'multi', 'small');
  return { problem, listed: readRules(given) };
};

it.each([
  ['towns', 14, (seed) => bothKinds(towns(seed, 14, 20, { capacity: 13, fixedCost: 120 }, counted(seed)))],
  ['rules', 50, withRules(randomRules)],
  ['plants', 50, withRules(randomPlants)],
])('loses no plan by branching on areas, with %s', (_, seeds, draw) => {
  let split = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const { problem, listed } = draw(seed);
    const { high } = tightOracle(problem);
    if (high === Infinity || compileNetwork(listed).customers === 0) continue;
    const { best, tree } = treeOf(listed, 1.2 * high + 1);
    tree.run(Infinity);
    expectAtMost(best.cost, high, `seed ${seed} lost its optimum`);
    split += Number(tree.headway > 0);
  }
  expect(split).toBeGreaterThan(2);
});

it('raises the bound of clustered towns further by areas than by facilities alone', () => {
  const options = { facilities: 300, customers: 200, kind: 'clustered', capacityRatio: 25, sourcing: 'multi', seed: 1 };
  const [byAreas, plain] = [true, false].map((areas) => {
    const { tree } = treeOf(readRules(generateInstance(options)), Infinity, areas);
    const first = tree.bound;
    while (tree.nodes < 15 && !tree.done) tree.run(0);
    return tree.bound - first;
  });
  expect(byAreas).toBeGreaterThan(1.5 * plain);
});
