import { PassThrough } from 'node:stream';
import { afterEach, expect, test, vi } from 'vitest';
import { failure } from '../../../src/web/api/failure.js';
import { Planner } from '../../../src/web/planning/planner.js';
import { Store } from '../../../src/web/planning/store.js';

const instance = {
  facilities: [{ id: 'a' }, { id: 'b', status: 'open' }],
  customers: [{ demand: 1 }],
  costs: { type: 'distance', rate: 1, maxDistance: 9 },
  maxOpen: 2,
};
const plan = (objective) => ({ type: 'plan', objective, lowerBound: 1, solution: { cost: { fixed: objective } } });
const result = (objective) => ({ ...plan(objective), type: 'result', trace: [] });
const announce = (objective) => ({ type: 'progress', objective, lowerBound: 2 });
const settle = () => new Promise(setImmediate);

/** A planner whose solves answer what the test sends. */
async function scripted() {
  const store = new Store();
  const solves = [];
  const choices = { rules: { maxOpen: undefined }, distance: { rate: 3 }, settings: { timeLimitSeconds: 5 } };
  const solve = (request, signal) => {
    const stream = new PassThrough({ objectMode: true, signal }).on('error', () => {});
    solves.push({ request: JSON.parse(JSON.stringify(request)), signal, stream });
    return stream;
  };
  const planner = new Planner(store, { solve }, () => choices);
  await planner.load(async () => ({ instance, settings: { seed: 7 }, warnings: [], title: 'two sites' }));
  const send = (...lines) => {
    solves.at(-1).stream.write(lines);
    return settle();
  };
  const finish = (...lines) => {
    solves.at(-1).stream.end(lines);
    return settle();
  };
  return { store, planner, solves, choices, send, finish, sites: store.state.dataset.sites };
}

afterEach(() => vi.useRealTimers());

test('the form overrides the instance, an empty field clears its rule, and other settings stay', async () => {
  const { planner, solves } = await scripted();
  planner.solve();
  const { maxOpen: _, ...rest } = instance;
  expect(solves[0].request).toEqual({
    instance: { ...rest, costs: { type: 'distance', rate: 3 } },
    settings: { seed: 7, timeLimitSeconds: 5 },
  });
});

test('a stop waits for a plan that was announced, and keeps it', async () => {
  const { store, planner, solves, send } = await scripted();
  planner.solve();
  await send(announce(20), plan(20), announce(10));
  planner.stop();
  expect(solves[0].signal.aborted).toBe(false);
  await send(plan(10));
  expect(solves[0].signal.aborted).toBe(true);
  expect(store.state).toMatchObject({ phase: 'ended', problem: null, solution: plan(10).solution });
  expect(store.state.progress.lowerBound).toBe(2);
});

test('a stop gives up on a plan that never comes', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const { store, planner, send } = await scripted();
  const solving = planner.solve();
  await send(plan(20), announce(10));
  planner.stop();
  vi.runAllTimers();
  await solving;
  expect(store.state.progress.plan.objective).toBe(20);
});

test.each([
  ['ends early', [], 'The connection was lost'],
  ['ends in an error', [{ type: 'error', title: 'Worker failed' }], 'Worker failed'],
])('a stream that %s is reported, and its plan kept', async (_, last, title) => {
  const { store, planner, finish } = await scripted();
  planner.solve();
  await finish(plan(20), ...last);
  expect(store.state).toMatchObject({ phase: 'ended', problem: { title }, solution: plan(20).solution });
});

test('what-ifs start from the last plan, even past an infeasible one, and compare with the plan without', async () => {
  const { store, planner, solves, finish, sites } = await scripted();
  planner.solve();
  await finish(result(10));
  planner.force(sites[0], 'closed');
  await finish(result(15));
  planner.force(sites[1], 'closed');
  await finish({ ...result(null), solution: null });
  expect(store.state.solution).toBeNull();
  planner.force(sites[1], 'open');
  expect([...store.state.whatIfs]).toEqual([['a', 'closed']]);
  expect(solves[3].request.instance.facilities.map(({ status }) => status)).toEqual(['closed', 'open']);
  expect(solves.map(({ request }) => request.initialSolution?.cost.fixed)).toEqual([undefined, 10, 15, 15]);
  expect(store.state).toMatchObject({ baseline: { objective: 10 }, previous: { objective: 15 } });
});

test('a plan under other rules is no baseline', async () => {
  const { store, planner, choices, finish, sites } = await scripted();
  planner.solve();
  await finish(result(10));
  choices.distance = { rate: 4 };
  planner.force(sites[0], 'open');
  expect(store.state.baseline).toBeNull();
});

test('a new solve takes the place of the one under way', async () => {
  const { store, planner, solves, send, sites } = await scripted();
  planner.solve();
  await send(plan(20));
  planner.force(sites[0], 'open');
  await settle();
  expect(solves.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect(store.state).toMatchObject({ phase: 'solving', progress: { plan: null } });
});

test('a refused what-if leaves the plan and the what-ifs as they were, and can be tried again', async () => {
  const { store, planner, finish, sites } = await scripted();
  planner.solve();
  await finish(result(10));
  planner.force(sites[0], 'closed');
  await finish({ type: 'error', title: 'Busy' });
  expect(store.state).toMatchObject({ problem: { title: 'Busy' }, progress: { plan: { objective: 10 } } });
  expect(store.state.whatIfs.size).toBe(0);
  planner.retry();
  expect([...store.state.whatIfs]).toEqual([['a', 'closed']]);
});

test('a failed load loses nothing, and a good one starts clean', async () => {
  const { store, planner, finish } = await scripted();
  planner.solve();
  await finish(result(10));
  await planner.load(() => Promise.reject(failure('Invalid', 'row 3')));
  expect(store.state).toMatchObject({ problem: { detail: 'row 3' }, solution: plan(10).solution });
  await planner.load(async () => ({ instance, warnings: [], title: 'again' }));
  planner.solve();
  expect(store.state).toMatchObject({ problem: null, solution: null, previous: null });
});
