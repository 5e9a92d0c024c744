import { expect, it } from 'vitest';
import { compileNetwork } from '../../../src/model/compile.js';
import { Meter } from '../../../src/model/meter.js';
import { Relaxation } from '../../../src/relaxation/relaxation.js';
import { startingMultipliers } from '../../../src/relaxation/start.js';
import { Assistant } from '../../../src/relaxation/team/assistant.js';
import { CHUNKS, FINISHED, NEXT } from '../../../src/relaxation/team/notes.js';
import { towns } from '../../support/network.js';
import { bothKinds } from '../../support/random-shape.js';

const network = compileNetwork(bothKinds(towns(1, 400, 2500, { capacity: 900, fixedCost: 40_000 })).measured());

/** The bound and the subgradient after passes over all lanes and over the core. */
function passes(tell) {
  const meter = new Meter();
  const relaxation = new Relaxation(network, meter, tell);
  const start = startingMultipliers(network, meter);
  return [1.05, 1.1, 1.02].flatMap((factor) => {
    const u = start.map((value) => factor * value);
    const bound = relaxation.bound(u, Infinity);
    const shortfall = [...relaxation.shortfall];
    relaxation.core.breadth = 4;
    relaxation.narrow(u, network.demand, bound);
    return [bound, ...shortfall, relaxation.estimate(u), ...relaxation.shortfall].map((value) => value.toFixed(5));
  });
}

const alone = passes(undefined);

it('gives the same bounds and subgradients when another thread takes every chunk', () => {
  const assistant = new Assistant();
  let served = 0;
  const shared = passes((note) => {
    assistant.receive(structuredClone(note));
    if (note.kind === 'request') served += note.tally[FINISHED + CHUNKS - 1];
  });
  expect(served).toBeGreaterThan(1);
  expect(shared).toEqual(alone);
});

it('does the chunk of a partner that never comes back, and asks no more of it', () => {
  let requests = 0;
  const deserted = passes((note) => {
    if (note.kind !== 'request') return;
    requests++;
    Atomics.add(note.tally, NEXT, 1);
  });
  expect([requests, deserted]).toEqual([1, alone]);
});
