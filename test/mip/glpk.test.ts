import { describe, expect, it, vi } from 'vitest';
import { loadGlpk } from '../../src/mip/glpk.js';
import { textbookModel } from '../../src/mip/textbook.js';
import { planByGlpk } from '../../src/subproblem/models/textbook.js';
import { contextFor, networkOf, plainProblem, planarProblem } from '../support/network.js';

const glpk = await loadGlpk();
const row = (variables, weights, min, max) => ({ variables, weights, min, max });
const pickOne = { cost: [3, 2], whole: [true, true], rows: [row([0, 1], [1, 1], 1, 1)] };
const crossed = [
  [1, 9],
  [9, 1],
];

describe('the traps of glpk.js', () => {
  it('loads once, and with no browser', async () => {
    expect(await loadGlpk()).toBe(glpk);
  });

  it('solves a MIP, which takes the presolver', () => {
    expect(glpk.solve(pickOne, 1)).toEqual({ values: [0, 1], finished: true });
  });

  it.each([Infinity, 3e6, 0, -1])('takes a time limit of %s', (seconds) => {
    expect(glpk.solve(pickOne, seconds).values ?? [0, 1]).toEqual([0, 1]);
    if (seconds > 0) expect(glpk.solve(pickOne, seconds).finished).toBe(true);
  });

  it('gives no values and no verdict on a time-out, where the library gives an objective of 0', () => {
    const model = textbookModel(networkOf(planarProblem(1, 'single', 30, 200, 1.5)));
    expect(glpk.solve(model, 0.001)).toEqual({ values: null, finished: false });
  });

  it('gives up when it is interrupted, and leaves the clock as it was', () => {
    const model = textbookModel(networkOf(planarProblem(1, 'single', 30, 200, 1.5)));
    const { now } = Date;
    let polls = 0;
    expect(glpk.solve(model, 3600, () => ++polls > 50)).toEqual({ values: null, finished: false });
    expect(polls).toBeLessThan(70);
    expect(Date.now).toBe(now);
  });

  it('has one limit for the root and the search together, and keeps the plan that it had', () => {
    // A clock that moves only when it is read, so that the machine's speed plays no part.
    let ticks = 0;
    const clocks = [vi.spyOn(performance, 'now'), vi.spyOn(Date, 'now')];
    clocks[0].mockImplementation(() => ticks);
    clocks[1].mockImplementation(() => ++ticks);
    try {
      const answer = glpk.solve(textbookModel(networkOf(planarProblem(1, 'single', 10, 40, 1.2))), 6);
      expect(answer).toEqual({ values: expect.any(Array), finished: false });
      expect(ticks).toBeLessThan(6020);
    } finally {
      for (const clock of clocks) clock.mockRestore();
    }
  });

  it('does not call a plan finished when time ran out first', () => {
    // An odd total of even weights can only be missed by one, which branching cannot prove.
    const variables = Array.from({ length: 60 }, (_, k) => k);
    const weights = variables.map((k) => 2 * (50 + k));
    const model = {
      cost: weights.map((w) => -w),
      whole: weights.map(() => true),
      rows: [row(variables, weights, -Infinity, 4001)],
    };
    model.cost[0] -= 0.001;
    expect(glpk.solve(model, 0.5)).toEqual({ values: expect.any(Array), finished: false });
  });

  it.each([true, false])('gives no values for an infeasible model (whole: %s)', (whole) => {
    const model = { cost: [1, 1], whole: [whole, whole], rows: [row([0, 1], [1, 1], 3, 3)] };
    expect(glpk.solve(model, 60)).toEqual({ values: null, finished: true });
  });

  it('keeps a fixed facility fixed, though bounds on binaries are ignored', () => {
    const problem = plainProblem('single', [9, 9], [1, 500], [1, 1], crossed);
    const network = { ...networkOf(problem), status: Uint8Array.of(2, 1) };
    expect(planByGlpk(network, 5, contextFor(1)).plan).toMatchObject({ open: Uint8Array.of(0, 1), cost: 510 });
  });

  it('names no variable twice in a row, which would abort', () => {
    const { rows } = textbookModel(networkOf(planarProblem(1, 'multi', 4, 9, 2)));
    expect(rows.filter(({ variables }) => new Set(variables).size < variables.length)).toEqual([]);
  });

  it('takes ids of any length, which as names would abort', () => {
    const problem = plainProblem('single', [9, 9], [1, 1], [1, 1], crossed);
    problem.facilities[0].id = 'x'.repeat(300);
    expect(planByGlpk(networkOf(problem), 5, contextFor(1)).plan.cost).toBe(4);
  });

  it('does not let a shut facility ship one unit of two million', () => {
    const costs = [
      [1, 5e9],
      [5000, 1e6],
    ];
    const problem = plainProblem('multi', [2e6, 2e6], [1000, 1000], [1, 1e6], costs);
    expect(planByGlpk(networkOf(problem), 5, contextFor(1)).plan).toMatchObject({
      open: Uint8Array.of(1, 1),
      cost: 1002001,
    });
  });

  it('refuses an answer that breaks a capacity', () => {
    const network = networkOf(plainProblem('single', [3, 3], [1, 1], [2, 2], crossed));
    const runGlpk = () => ({ values: [1, 1, 0, 0, 1, 0], finished: true });
    expect(planByGlpk(network, 5, { ...contextFor(1), runGlpk }).plan).toBeNull();
  });
});
