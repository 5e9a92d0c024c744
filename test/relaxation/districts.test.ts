import { expect, it } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { compileNetwork } from '../../src/model/compile.js';
import { listBelow } from '../../src/model/lanes/subnetwork.js';
import { Meter } from '../../src/model/meter.js';
import { DistrictRelaxation } from '../../src/relaxation/districts/district-relaxation.js';
import { startingMultipliers } from '../../src/relaxation/start.js';
import { Volume } from '../../src/relaxation/volume.js';
import { DistrictBound } from '../../src/subproblem/bounding/district-bound.js';
import { Root } from '../../src/subproblem/bounding/root.js';
import { Incumbent } from '../../src/subproblem/incumbent.js';
import { expectAtMost } from '../properties/judge.js';
import { property, SOURCINGS } from '../properties/seeds.js';
import { networkOf } from '../support/network.js';
import { bruteForce } from '../support/oracle.js';
import { highsOracle } from '../support/oracle-highs.js';
import { randomProblem } from '../support/random-instance.js';
import { bothKinds, randomShape } from '../support/random-shape.js';

const EFFORT = { iterations: 150, step: 0.5, patience: 5, freshness: 0.05, pricing: 20 };

/** The root's bound and the districts', for a plan of the given cost. */
function boundsOf(network, cost, rounds) {
  const meter = new Meter();
  const best = new Incumbent(network, 0);
  best.limit = cost;
  const root = new Root(best, startingMultipliers(network, meter), false, { meter });
  for (let round = 0; round < 4; round++) root.ascend();
  const districts = new DistrictBound(root, best, meter);
  for (let round = 0; round < rounds; round++) districts.operator().run();
  return [root.bound, districts.bound];
}

for (const sourcing of SOURCINGS) {
  property(`no division and no ceilings lift the bound past the optimum, ${sourcing}`, 150, (seed) => {
    const problem = randomProblem(seed, sourcing);
    const { high } = bruteForce(problem);
    const network = networkOf(problem);
    if (high === Infinity || network.customers === 0) return;
    const random = createRandom(seed);
    const count = random.integer(1, 3);
    const some = () => random.integer(0, count - 1);
    const ceiling = network.demand.map(() => high * random.pick([0.2, 1, 5]));
    const districts = {
      count,
      ofFacility: Int32Array.from(network.status, (_, i) => (i === network.unserved ? -1 : some())),
      ofCustomer: Int32Array.from(network.demand, some),
      premium: ceiling.map((most) => most * random.real(0, 0.3)),
    };
    const meter = new Meter();
    const relaxation = new DistrictRelaxation(listBelow(network, ceiling, meter), districts, ceiling, meter);
    const start = Float64Array.from([...ceiling.map((most) => most * random.real(0, 0.3)), ...districts.premium]);
    expectAtMost(new Volume(relaxation).ascend(start, EFFORT, Infinity, 1.2 * high), high, 'false bound');
  });

  property(`the districts' bound holds on either kind of lanes, ${sourcing}`, 10, (seed) => {
    const { problem, listed, measured } = randomShape(seed, sourcing, 'medium');
    const { high } = highsOracle(problem);
    if (high === Infinity) return;
    for (const instance of [listed, measured()]) {
      expectAtMost(boundsOf(compileNetwork(instance), 1.1 * high + 1, 3)[1], high, 'false bound');
    }
  });
}

it('makes each of two far cities pay for whole facilities', () => {
  const around = (count, fields) =>
    [0, 1000].flatMap((x) => Array.from({ length: count }, (_, k) => ({ x: x + k / 100, y: 0, ...fields })));
  const { problem, listed } = bothKinds({
    sourcing: 'multi',
    facilities: around(4, { capacity: 10, fixedCost: 100 }),
    customers: around(14, { demand: 1 }),
    costs: { type: 'distance', rate: 1 },
  });
  const { high } = highsOracle(problem);
  const [plain, byDistricts] = boundsOf(compileNetwork(listed), high, 10);
  expect(plain).toBeLessThan(0.8 * high);
  expect(byDistricts).toBeGreaterThan(0.99 * high);
  expectAtMost(byDistricts, high, 'false bound');
});
