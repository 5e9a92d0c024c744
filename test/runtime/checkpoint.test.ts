import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkPlan } from '../../src/model/checker/check.js';
import { pricePlan, withLanesOf, withoutLanes } from '../../src/runtime/checkpoint.js';
import { Signals } from '../../src/runtime/signals.js';
import { ReportingHost } from '../../src/runtime/worker/reporting-host.js';

const instance = {
  sourcing: 'multi',
  facilityIds: ['p', 'q', 'r'],
  capacity: Float64Array.of(9, 9, Infinity),
  fixedCost: Float64Array.of(1, 2, 3),
  unitCost: Float64Array.of(0, 0.5, 0),
  status: new Uint8Array(3),
  customerIds: ['a', 'b', 'c'],
  demand: Float64Array.of(3, 7, 4),
  unservedPenalty: Float64Array.of(9, 9, 9),
  laneStart: Int32Array.of(0, 3, 4, 6),
  laneFacility: Int32Array.of(0, 1, 2, 1, 0, 2),
  laneCost: Float64Array.of(0.1, 2, 30, 400, 5e3, 6e4),
  minOpen: 0,
  maxOpen: Infinity,
};
const planOf = (shipments) => ({
  open: Uint8Array.of(1, 1, 1),
  customer: Int32Array.from(shipments, ([customer]) => customer),
  facility: Int32Array.from(shipments, ([, facility]) => facility),
  amount: Float64Array.from(shipments, ([, , amount]) => amount),
});

const { laneStart: _start, laneFacility: _facility, laneCost: _cost, ...places } = instance;
const onLine = (...xs) => Float64Array.from(xs.flatMap((x) => [x, 0, 0]));
const geometry = {
  radius: 0,
  facilityPoints: onLine(0, 1, 2),
  customerPoints: onLine(0.5, 1.7, 3),
  rate: Float64Array.of(3, 7, 4),
  squaredReach: 1,
};

const plants = {
  ids: ['p'],
  capacity: Float64Array.of(9),
  fixedCost: Float64Array.of(4),
  unitCost: Float64Array.of(1),
  status: new Uint8Array(1),
  inboundCost: Float64Array.of(2, Infinity, 7),
};

it.each([
  ['listed', instance],
  [
    'with its own distances and a service level',
    {
      ...instance,
      distances: { byLane: Float64Array.of(1, 9, 2, 8, 7, 3) },
      rules: { serviceLevels: [{ within: 5, share: 0.9 }] },
    },
  ],
  ['measured', { ...places, geometry }],
  ['with plants', { ...instance, plants }],
])("a plan checks the same on its own lanes as on the instance's, %s", (_, instance) => {
  const shipments = fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(3)), { maxLength: 8 });
  const property = fc.property(shipments.map(planOf), (outbound) => {
    const inbound = { ...outbound, customer: outbound.facility, facility: outbound.facility.map(() => 0) };
    const plan = { ...outbound, inbound };
    const cutDown = withLanesOf(withoutLanes(instance), pricePlan(instance, plan));
    expect(checkPlan(cutDown, plan)).toEqual(checkPlan(instance, plan));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('checkpoints are few while the search runs, complete before GLPK, and skipped with no news', () => {
  const sent = [];
  const context = { send: (report) => sent.push(report), signals: new Signals(), startedAt: 0 };
  const host = new ReportingHost(context, instance);
  let objective = 10_000;
  const snapshot = () => ({ objective, plan: planOf([[0, 0, 3]]), trace: [] });
  while (objective > 1) host.onProgress({ event: 'incumbent', objective: --objective }, snapshot);
  expect(sent.length).toBeLessThan(500);

  host.beforeGlpk(snapshot);
  expect(sent.at(-1).checkpoint).toMatchObject({ state: { objective: 1 }, best: { laneCost: Float64Array.of(0.1) } });
  const count = sent.length;
  for (let call = 0; call < 100; call++) host.beforeGlpk(snapshot);
  expect(sent).toHaveLength(count);

  host.onProgress({ event: 'bound', objective }, snapshot);
  host.beforeGlpk(snapshot);
  expect(sent).toHaveLength(count + 1);
  expect(sent.at(-1).checkpoint.best).toBeUndefined();
});
