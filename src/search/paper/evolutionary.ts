import type { Random } from '../../model/random.js';
import type { Settings } from '../types.js';
import type { Point, Space } from './space.js';

/**
 * The paper's future work, as a steady-state genetic algorithm. A child may use what either parent opens, and some more
 * facilities at random. If it beats both parents, it takes the place of the worst member. When `diversifyAfter` children
 * for each member have failed in a row, all but the best make way for random subproblems.
 */
export function evolutionary(space: Space, { populationSize, diversifyAfter }: Settings, random: Random): void {
  /** The best first. */
  let population: Point[] = [];
  const admit = (point: Point) => [...population, point].sort((a, b) => a.cost - b.cost).slice(0, populationSize);
  for (let failures = 0; space.running(); ) {
    if (population.length < populationSize) {
      population = admit(space.restart());
      continue;
    }
    const [first, second] = random.shuffle([...population.keys()]);
    const [better, worse] = [population[Math.min(first, second)], population[Math.max(first, second)]];
    const child = space.neighbour(better, better.cost, worse);
    failures = child.cost < better.cost ? 0 : failures + 1;
    if (failures === 0) population = admit(space.moveTo(child));
    if (failures < diversifyAfter * populationSize) continue;
    population.length = 1;
    failures = 0;
  }
}
