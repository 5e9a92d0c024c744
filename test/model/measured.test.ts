import { describe, expect, it } from 'vitest';
import { distance } from '../../bench/distance.js';
import { createRandom } from '../../bench/random.js';
import { checkPlan } from '../../src/model/checker/check.js';
import { findReasons } from '../../src/model/reasons/find.js';
import { property, SOURCINGS } from '../properties/seeds.js';
import { bruteForce } from '../support/oracle.js';
import { randomLayout, toInstance, toPlan } from '../support/random-instance.js';
import { bothKinds, randomShape } from '../support/random-shape.js';

const sizeFor = (seed) => (seed % 3 === 0 ? 'small' : 'large');
const codes = (reasons) => reasons.map(({ code }) => code);

property('the index lists the lanes that are found pair by pair', 100, (seed) => {
  const { problem, listed } = randomShape(seed, 'single', sizeFor(seed));
  const expected = toInstance(problem);
  for (const field of ['laneStart', 'laneFacility', 'laneCost']) {
    expect(Buffer.compare(Buffer.from(listed[field].buffer), Buffer.from(expected[field].buffer)), field).toBe(0);
  }
});

property('lanes exist and cost as the benchmark measures them', 100, (seed) => {
  const { given, problem } = randomShape(seed, 'single', 'medium');
  const { rate, per, maxDistance = Infinity } = given.costs;
  const wrong = given.facilities.flatMap((site, i) =>
    given.customers.filter((customer, j) => {
      const [length, cost] = [distance(site, customer), problem.laneCost(i, j)];
      if (cost === null) return length <= maxDistance;
      const perLength = rate * (per === 'unit' ? customer.demand : 1);
      // Between antipodes, a rounding in the chord is worth some centimetres.
      const slack = length > 20_000 ? 1e-3 : 1e-9 * (1 + length);
      return length > maxDistance * (1 + 1e-6) + 1e-9 || Math.abs(cost - perLength * length) > perLength * slack;
    }),
  );
  expect(wrong).toEqual([]);
});

for (const sourcing of SOURCINGS) {
  property(`a plan checks the same on measured and listed lanes, ${sourcing}`, 60, (seed) => {
    const { problem, listed, measured } = randomShape(seed, sourcing, 'medium');
    const plan = toPlan(problem, randomLayout(problem, createRandom(-seed)));
    expect(checkPlan(measured(), plan)).toEqual(checkPlan(listed, plan));
  });

  property(`the reasons are the same on measured and listed lanes, ${sourcing}`, 200, (seed) => {
    const { listed, measured } = randomShape(seed, sourcing, sizeFor(seed));
    expect(findReasons(measured())).toEqual(findReasons(listed));
  });

  property(`no reason is false, however little work it may take, ${sourcing}`, 150, (seed) => {
    const { problem, measured } = randomShape(seed, sourcing);
    const [reason] = findReasons(measured(), [0, 10, 40, 1e6][seed % 4]);
    if (reason) expect(bruteForce(problem).high, reason.message).toBe(Infinity);
  });
}

describe('on measured lanes', () => {
  const row = (count, from, rest) => Array.from({ length: count }, (_, k) => ({ x: from + k / 100, y: 0, ...rest }));
  const measured = (facilities, customers, maxDistance) =>
    bothKinds({ facilities, customers, costs: { type: 'distance', rate: 1, maxDistance } }).measured();

  it('a far facility counts when it is the only one large enough, up to exactly maxDistance', () => {
    const sites = [...row(100, 0, { capacity: 1 }), { x: 0.3, y: 400, capacity: 5 }];
    const reasons = (maxDistance) => codes(findReasons(measured(sites, [{ x: 0.3, y: 0, demand: 5 }], maxDistance)));
    expect([reasons(undefined), reasons(400), reasons(399.99)]).toEqual([[], [], ['customer-too-large']]);
  });

  it.each([
    ['the pole', { lat: 89.9, lon: 0 }, { lat: 89.9, lon: 180 }],
    ['the antimeridian', { lat: 0, lon: 179.9 }, { lat: 0, lon: -179.9 }],
  ])('a lane crosses %s', (_, site, customer) => {
    const others = Array.from({ length: 60 }, (_, k) => ({ lat: 40, lon: 6 * k - 177 }));
    const reasons = (km) => codes(findReasons(measured([...others, site], [{ ...customer, demand: 1 }], km)));
    expect([reasons(22.3), reasons(22.2)]).toEqual([[], ['no-lane']]);
  });

  it('starved groups are named together where parting them costs too much', () => {
    const sites = [...row(1, 0, { capacity: 1 }), ...row(1, 50, { capacity: 1 }), ...row(1, 99)];
    const instance = measured(sites, [...row(200, 0, { demand: 1 }), ...row(200, 50, { demand: 1 })], 10);
    const groups = (stepWork) => findReasons(instance, stepWork).map(({ facilities }) => facilities);
    expect([groups(undefined), groups(100)]).toEqual([[['1'], ['2']], [['1', '2']]]);
  });
});
