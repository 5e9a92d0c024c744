import { PassThrough } from 'node:stream';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { client } from '../../../src/web/api/client.js';
import { drawCurve, showPoint } from '../../../src/web/planning/curve.js';
import { goBackTo, keepScenario, solve, whatIf } from '../../../src/web/planning/solving.js';
import { assume, cancelJob, change, isStale, job, study, trouble, view } from '../../../src/web/planning/state.js';
import { baseline, followToday, saving } from '../../../src/web/planning/today.js';
import { EMPTY } from '../../../src/web/study/study.js';

const instance = {
  facilities: [{ id: 'a' }, { id: 'b' }],
  customers: [{ id: 'c', demand: 1 }],
  costs: { type: 'distance', rate: 1 },
};
const solution = (fixed) => ({ cost: { fixed }, facilities: [] });
const plan = (objective) => ({ type: 'plan', objective, lowerBound: 1, solution: solution(objective) });
const result = (objective) => ({ ...plan(objective), type: 'result', stopReason: 'gap' });
const announce = (objective) => ({ type: 'progress', objective, lowerBound: 2 });
const settle = () => new Promise(setImmediate);
const shown = () => study.value.result?.answer;
const closing = (id) => ({ sites: [{ id, status: 'closed' }] });

/** The searches that were started. Each answers what the test sends. */
let calls = [];
const send = (...lines) => settle(calls.at(-1).stream.write(lines));
const finish = (...lines) => settle(calls.at(-1).stream.end(lines));

beforeEach(() => {
  calls = [];
  for (const route of ['solve', 'compare']) {
    vi.spyOn(client, route).mockImplementation((request, signal) => {
      const stream = new PassThrough({ objectMode: true, signal }).on('error', () => {});
      calls.push({ request, signal, stream });
      return stream;
    });
  }
  const sources = { 1: { instance, settings: { seed: 7 }, warnings: [] } };
  study.value = { ...EMPTY, data: { ...EMPTY.data, source: '1' }, sources };
});
afterEach(() => {
  cancelJob();
  vi.useRealTimers();
});

async function solved(objective) {
  solve();
  await finish(result(objective));
}

test('a stop waits for a plan that was announced, and keeps it', async () => {
  solve();
  await send(announce(20), plan(20), announce(10));
  job.value.stop();
  expect(calls[0].signal.aborted).toBe(false);
  await send(plan(10));
  expect([calls[0].signal.aborted, job.value, trouble.value]).toEqual([true, null, null]);
  expect(shown()).toMatchObject({ status: 'feasible', objective: 10, lowerBound: 2, gap: 0.8 });
});

test('a stop gives up on a plan that never comes', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const solving = solve();
  await send(plan(20), announce(10));
  job.value.stop();
  vi.runAllTimers();
  await solving;
  expect(shown().objective).toBe(20);
});

test.each([
  ['ends early', [], 'The connection was lost'],
  ['ends in an error', [{ type: 'error', title: 'Worker failed' }], 'Worker failed'],
])('a stream that %s is reported, and its plan kept', async (_, last, title) => {
  solve();
  await finish(plan(20), ...last);
  expect([trouble.value.problem.title, shown().objective]).toEqual([title, 20]);
});

test('what-ifs start from the last plan, even past one with none, and take the place of the one under way', async () => {
  await solved(10);
  whatIf(closing('a'));
  await finish({ ...result(null), solution: null });
  whatIf(closing('b'));
  await send(plan(15));
  whatIf({ sites: [] });
  expect(calls.map(({ request }) => request.initialSolution?.cost.fixed)).toEqual([undefined, 10, 10, 15]);
  expect(calls.slice(2).map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect(calls[1].request).toMatchObject({
    instance: { facilities: [{ status: 'closed' }, {}] },
    settings: { seed: 7 },
  });
});

test('a refused what-if leaves the plan on show, out of date, and can be tried again', async () => {
  await solved(10);
  whatIf(closing('a'));
  await finish({ type: 'error', title: 'Busy' });
  expect([shown().objective, isStale.value]).toEqual([10, true]);
  trouble.value.retry();
  await finish(result(12));
  expect([shown().objective, isStale.value, study.value.previous.answer.objective]).toEqual([12, false, 10]);
});

test('while the files are not read, nothing is solved, and a scenario keeps its own data', async () => {
  await solved(10);
  keepScenario('first');
  change({ data: EMPTY.data, result: null });
  await solve();
  expect([calls.length, view.value, Object.keys(study.value.sources)]).toEqual([1, 'data', ['1']]);
  change({ scenarios: [] });
  expect(study.value.sources).toEqual({});
});

test('a scenario brings back its assumptions', async () => {
  assume({ budget: 5 });
  await solved(10);
  keepScenario('tight');
  assume({ budget: undefined });
  await solved(8);
  goBackTo(study.value.scenarios[0]);
  expect([shown().objective, study.value.assumptions.budget, isStale.value]).toEqual([10, 5, false]);
});

test('the curve shows its cheapest point until one is chosen, and a what-if keeps that count', async () => {
  const point = (name, objective) => ({ ...plan(objective), type: 'scenario', name });
  drawCurve({ from: 1, to: 2 });
  await send(point('base', 5), point('1', 9), point('2', 7));
  expect([study.value.result.count, isStale.value]).toEqual([2, false]);
  showPoint(study.value.curve.points[0]);
  await finish({ type: 'result', results: [point('1', 8), point('2', 5)], warnings: [] });
  expect([study.value.result.count, shown().objective]).toEqual([1, 8]);
  whatIf(closing('a'));
  expect(calls[1].request.instance).toMatchObject({ minOpen: 1, maxOpen: 1 });
});

test.each([
  [{}, { found: -10, most: -10 }],
  [
    { warnings: [{ code: 'assignment-not-proven', message: 'may cost up to 20 % too much.' }] },
    { most: expect.closeTo(-5.8) },
  ],
  [{ violations: [{ code: 'demand-not-met' }] }, null],
])('the saving against today claims only what is known (%#)', async (changes, expected) => {
  const evaluation = { objective: 20, solution: solution(20), violations: [], warnings: [], ...changes };
  const evaluate = vi.spyOn(client, 'evaluate').mockResolvedValue(evaluation);
  const stop = followToday();
  change({ today: { assignments: [{ customer: 'c', facility: 'a', amount: 1 }] } });
  assume({ demandChange: 50 });
  await solved(10);
  stop();
  expect(evaluate.mock.lastCall[0]).toMatchObject({
    solution: { assignments: [{ amount: 1.5 }] },
    instance: { customers: [{ demand: 1.5 }] },
  });
  expect(baseline.value.evaluation).toBe(evaluation);
  expect(saving.value).toEqual(expected && expect.objectContaining(expected));
});
