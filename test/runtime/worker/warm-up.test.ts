import { expect, it } from 'vitest';
import { readSolveRequest } from '../../../src/input/request.js';
import { sum } from '../../../src/model/arrays.js';
import { warmUpOrders } from '../../../src/runtime/worker/warm-up.js';

const requestsOf = (seconds) =>
  Promise.all([...warmUpOrders(seconds)].map(({ task, limits }) => readSolveRequest(task.raw, limits)));

it('solves only a tiny instance when it is given no time', async () => {
  expect((await requestsOf(0)).map(({ instance }) => instance.demand.length)).toEqual([18]);
});

it('shares its time among valid requests, with listed and with measured lanes', async () => {
  const [, ...requests] = await requestsOf(3);
  expect(sum(requests.map(({ settings }) => settings.timeLimitSeconds))).toBeCloseTo(3, 9);
  expect(new Set(requests.map(({ instance }) => instance.geometry !== undefined))).toEqual(new Set([true, false]));
});
