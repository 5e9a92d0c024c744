import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { moveToSharedMemory } from '../../../src/runtime/worker/share.js';
import { createBoards, SharedTeam } from '../../../src/runtime/worker/team.js';

const boardsFor = (customers) => createBoards({ instance: { facilityIds: ['f'], customerIds: Array(customers) } }, 2);
const planOf = (mark, length) => ({
  open: Uint8Array.of(1),
  customer: new Int32Array(length).fill(mark),
  facility: new Int32Array(length).fill(mark),
  amount: new Float64Array(length).fill(mark),
});

it("hands on each member's best plan once, and the highest bound", () => {
  const boards = boardsFor(3);
  const [first, second] = [0, 1].map((member) => new SharedTeam(boards, member));
  expect([first.newPlans(), first.bound()]).toEqual([[], 0]);
  second.offerPlan(planOf(1, 4), 10.5);
  second.offerPlan(planOf(2, 3), 9.5);
  second.offerPlan(planOf(3, 3), 9.75);
  first.offerPlan(planOf(4, 3), 11);
  first.offerPlan(planOf(5, 1000), 1);
  expect(first.newPlans()).toEqual([{ ...planOf(2, 3), objective: 9.5 }]);
  expect(second.newPlans()).toEqual([{ ...planOf(4, 3), objective: 11 }]);
  expect(first.newPlans()).toEqual([]);
  first.offerBound(0.1);
  first.offerBound(0.05);
  expect(second.bound()).toBe(0.1);
  second.offerBound(Infinity);
  expect(first.bound()).toBe(Infinity);
});

it('never gives a plan that is half written', async () => {
  const boards = boardsFor(5000);
  const writer = `
    import('./dist/runtime/worker/team.js').then(({ SharedTeam }) => {
      const team = new SharedTeam(require('node:worker_threads').workerData, 1);
      for (let mark = 1; mark <= 5000; mark++) team.offerPlan((${planOf})(mark, 5000), 1e6 - mark);
    });`;
  const exited = once(new Worker(writer, { eval: true, workerData: boards, execArgv: [] }), 'exit');
  const team = new SharedTeam(boards, 0);
  const giveUp = Date.now() + 60_000;
  let mark = 0;
  let torn = 0;
  while (mark < 5000 && Date.now() < giveUp) {
    const [plan] = team.newPlans();
    if (!plan) continue;
    mark = plan.customer[0];
    if ([plan.customer, plan.facility, plan.amount].some((array) => array[0] !== mark || array[4999] !== mark)) torn++;
  }
  expect({ mark, torn }).toEqual({ mark: 5000, torn: 0 });
  await exited;
});

it('shares an array once, though two records hold it', () => {
  const demand = Float64Array.of(1, 2, 3).subarray(1);
  const [instance, network] = [{ demand, ids: ['a'] }, { demand }];
  moveToSharedMemory(instance, network);
  expect(instance).toEqual({ demand: Float64Array.of(2, 3), ids: ['a'] });
  expect(instance.demand.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(network.demand).toBe(instance.demand);
});

it('shares the arrays of nested records too', () => {
  const cells = { box: Float64Array.of(4) };
  const [instance, network] = [{ geometry: { cells } }, { geometry: { cells, box: cells.box }, none: undefined }];
  moveToSharedMemory(instance, network);
  expect(instance.geometry.cells.box.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(network.geometry.box).toBe(instance.geometry.cells.box);
});
