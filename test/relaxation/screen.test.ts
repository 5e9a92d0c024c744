import { expect } from 'vitest';
import { createRandom } from '../../bench/random.js';
import { Meter } from '../../src/model/meter.js';
import { Relaxation } from '../../src/relaxation/relaxation.js';
import { property } from '../properties/seeds.js';
import { networksOf } from '../support/network.js';
import { bothKinds } from '../support/random-shape.js';

const TERRAINS = [
  ({ real }) => ({ x: real(0, 1000), y: real(0, 1000) }),
  ({ real }) => ({ lat: real(-90, 90), lon: real(-180, 180) }),
  ({ real }) => ({ lat: real(80, 90), lon: real(-180, 180) }),
  ({ pick, real }) => ({ lat: real(-5, 5), lon: pick([1, -1]) * real(175, 180) }),
];

property('a screen spares most facilities a look, never overstates one, and leaves the bound as it is', 8, (seed) => {
  const random = createRandom(seed);
  const spot = () => TERRAINS[seed % 4](random);
  const site = () => (seed % 8 < 4 ? {} : { capacity: random.integer(100, 200), fixedCost: random.real(0, 5e4) });
  const { listed, measured, numberOf } = networksOf(
    bothKinds({
      sourcing: 'multi',
      facilities: Array.from({ length: 5000 }, () => ({ ...spot(), ...site() })),
      customers: Array.from({ length: 120 }, () => ({ ...spot(), demand: random.integer(1, 5) })),
      costs: { type: 'distance', rate: 1 },
      maxOpen: 4,
    }),
  );
  const far = seed % 4 === 1 ? 19000 : 500;
  const u = listed.demand.map((units) => units * far * random.real(0.2, 1));
  const [exact, screened] = [listed, measured].map((network) => new Relaxation(network, new Meter()));
  const bound = exact.bound(u, Infinity);
  expect(screened.bound(Float64Array.from(numberOf, (j) => u[j]))).toBeCloseTo(bound, 4);
  expect(screened.value.filter((value, i) => value > exact.value[i] + 1e-6)).toHaveLength(0);
  expect(screened.screen.settled.filter(Boolean).length).toBeGreaterThan(2500);
});
