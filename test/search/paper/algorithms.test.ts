import { describe, expect, it } from 'vitest';
import { blind } from '../../../src/search/paper/blind.js';
import { evolutionary } from '../../../src/search/paper/evolutionary.js';
import { nextDescent } from '../../../src/search/paper/next-descent.js';
import { steepestDescent } from '../../../src/search/paper/steepest-descent.js';
import { tabuSearch } from '../../../src/search/paper/tabu-search.js';

/** A subproblem that bars some of four facilities, and whose plan opens some and costs this much. */
const point = (cost, open = [], barred = []) => ({
  cost,
  barred: new Set(barred),
  plan: { cost, open: Uint8Array.from([0, 1, 2, 3], (i) => (open.includes(i) ? 1 : 0)) },
});

/** Runs an algorithm on a solver that gives the scripted points in order, and returns where it went. */
function path(algorithm, settings, iterations, script, record = Infinity) {
  const steps = [];
  const space = {
    bestCost: record,
    running: () => iterations-- > 0,
    neighbour() {
      const next = script.shift();
      space.bestCost = Math.min(space.bestCost, next.cost);
      return next;
    },
    restart() {
      const next = space.neighbour();
      steps.push(`restart ${next.cost}`);
      return next;
    },
    moveTo(next) {
      steps.push(`move ${next.cost}`);
      return next;
    },
  };
  algorithm(space, { neighbours: 2, tabuListSize: 1, diversifyAfter: 9, ...settings });
  expect(script, 'points left unsolved').toEqual([]);
  return steps;
}

const costs = (...values) => values.map((cost) => point(cost));

it('steepest descent solves all neighbours, takes the best, and restarts at a local optimum', () => {
  expect(path(steepestDescent, {}, 2, costs(50, 45, 40, 40, 41, 70))).toEqual(['restart 50', 'move 40', 'restart 70']);
});

it('next descent takes the first that improves', () => {
  const steps = path(nextDescent, {}, 3, costs(50, 45, 45, 40, 40, 41, 70));
  expect(steps).toEqual(['restart 50', 'move 45', 'move 40', 'restart 70']);
});

it('blind only restarts', () => {
  expect(path(blind, {}, 3, costs(50, 60, 40))).toEqual(['restart 50', 'restart 60', 'restart 40']);
});

describe('tabu search', () => {
  // The first move releases facility 1 and opens it. The cheaper neighbour after that would shut it again.
  const opening = () => [point(50, [0], [1, 2]), point(45, [1], [0, 2]), point(49, [0], [1, 3])];
  const undoing = () => [point(40, [3], [0, 2]), point(44, [1, 3], [0, 2])];

  it('moves to the best neighbour even if it is worse', () => {
    expect(path(tabuSearch, {}, 1, costs(50, 56, 55))).toEqual(['restart 50', 'move 55']);
  });

  it('passes over a move that shuts a released facility', () => {
    expect(path(tabuSearch, {}, 2, [...opening(), ...undoing()], 10).at(-1)).toBe('move 44');
  });

  it('takes that move with no list', () => {
    expect(path(tabuSearch, { tabuListSize: 0 }, 2, [...opening(), ...undoing()], 10).at(-1)).toBe('move 40');
  });

  it('takes it if it beats the best so far', () => {
    expect(path(tabuSearch, {}, 2, [...opening(), ...undoing()], 41).at(-1)).toBe('move 40');
  });

  it.each([
    [1, 'move 40'],
    [2, 'move 44'],
  ])('with a list of %i, two iterations later gives %s', (tabuListSize, last) => {
    const idle = [point(45, [1], [0, 2]), point(45, [1], [0, 2])];
    expect(path(tabuSearch, { tabuListSize }, 3, [...opening(), ...idle, ...undoing()], 10).at(-1)).toBe(last);
  });

  it('stays where it is when every neighbour is tabu', () => {
    const script = [...opening(), point(40, [3]), point(41, [0])];
    expect(path(tabuSearch, {}, 2, script, 10)).toEqual(['restart 50', 'move 45']);
  });

  it('restarts after diversifyAfter iterations with no new best', () => {
    const steps = path(tabuSearch, { neighbours: 1, diversifyAfter: 2 }, 4, costs(50, 50, 45, 45, 45, 80));
    expect(steps).toEqual(['restart 50', 'move 50', 'move 45', 'move 45', 'move 45', 'restart 80']);
  });
});

describe('the evolutionary search', () => {
  /** Always mates the two worst members. Returns the parents of each child, and the restarts. */
  function history(settings, script) {
    const steps = [];
    const space = {
      running: () => script.length > 0,
      restart() {
        steps.push(`restart ${script[0]}`);
        return point(script.shift());
      },
      neighbour(from, cutoff, other) {
        expect(cutoff).toBe(from.cost);
        steps.push(`${from.cost} with ${other.cost}`);
        return point(script.shift());
      },
      moveTo: (next) => next,
    };
    evolutionary(space, { populationSize: 3, diversifyAfter: 9, ...settings }, { shuffle: (all) => all.reverse() });
    return steps;
  }

  it('fills its population, and then has a child that beats both parents replace the worst', () => {
    const steps = history({}, [60, 40, 50, 45, 30, 99]);
    expect(steps).toEqual(['restart 60', 'restart 40', 'restart 50', '50 with 60', '45 with 50', '40 with 45']);
  });

  it('drops a child that is no better than a parent', () => {
    expect(history({}, [60, 40, 50, 55, 50, 99]).slice(3)).toEqual(['50 with 60', '50 with 60', '50 with 60']);
  });

  it('keeps only its best after diversifyAfter failures for each member', () => {
    const steps = history({ populationSize: 2, diversifyAfter: 1 }, [60, 40, 40, 40, 70, 99]);
    expect(steps.slice(2)).toEqual(['40 with 60', '40 with 60', 'restart 70', '40 with 70']);
  });
});
