import { expect } from 'vitest';
import { LiveFlow } from '../../src/assignment/live-flow.js';
import { pinSplit } from '../../src/assignment/pinning.js';
import { transport } from '../../src/assignment/transport.js';
import { where } from '../../src/model/arrays.js';
import { property } from '../properties/seeds.js';
import { contextFor, networkOf, planarProblem } from '../support/network.js';

function started(seed, floor = 0) {
  const { meter, random } = contextFor(seed);
  const plain = networkOf(planarProblem(seed, 'multi', 16, 40, 3.2));
  const network = floor ? { ...plain, minLoad: plain.capacity.map((units, i) => (i % 4 ? floor * units : 0)) } : plain;
  const none = new Float64Array(16);
  const flow = new LiveFlow(network, meter);
  expect(
    flow.start(
      network.status.map((_, i) => Number(i < 10)),
      none,
    ),
  ).toBe(true);
  return { network, flow, random, cheapest: (open) => transport(network, open, none, meter)?.plan.cost };
}

property('a live flow costs what a fresh one does, after any moves, kept or taken back', 40, (seed) => {
  const { flow, random, cheapest } = started(seed, seed % 2 ? 0 : 0.45);
  for (let k = 0; k < 25; k++) {
    const { open } = flow;
    const any = (state) =>
      random.fraction() < 0.2 ? -1 : (random.shuffle(where(16, (i) => open[i] === state))[0] ?? -1);
    const [opens, closes] = [any(0), any(1)];
    const wanted = cheapest(open.map((state, i) => (i === opens ? 1 : i === closes ? 0 : state))) ?? Infinity;
    const start = flow.mark();
    const cutoff = k % 3 === 0 ? start.cost + 1 : Infinity;
    const moved = flow.move(opens, 10 * random.fraction(), closes, cutoff);
    expect(moved).toBe(wanted < cutoff);
    if (!moved || k % 4 === 0) flow.rollBack(start);
    expect(flow.cost).toBeCloseTo(cheapest(flow.open), 4);
  }
});

property('pinning leaves no heavy customer split, and no facility overloaded', 20, (seed) => {
  const { network, flow } = started(seed);
  const { demand, capacity } = network;
  const heavy = where(40, (j) => demand[j] > 15);
  const split = flow.cost;
  expect(pinSplit(flow, heavy, Infinity)).toBe(true);
  expect(flow.cost).toBeGreaterThanOrEqual(split - 1e-6);
  for (const j of heavy) expect(flow.amount[16 * j + flow.mainFacility(j)]).toBeCloseTo(demand[j], 5);
  for (const i of flow.members) {
    expect(demand.reduce((load, _, j) => load + flow.amount[16 * j + i], 0)).toBeLessThanOrEqual(capacity[i] + 1e-5);
  }
});
