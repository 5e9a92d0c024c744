import type { Random } from '../../model/random.js';
import type { Settings } from '../types.js';
import type { Point, Space } from './space.js';

/** A population of subproblems. A child may use what either parent opens, and replaces the parent that it started from. */
export function evolutionary(space: Space, { populationSize }: Settings, random: Random): void {
  const population: Point[] = [];
  while (space.running()) {
    if (population.length < populationSize) {
      population.push(space.restart());
      continue;
    }
    const [a, b] = random.shuffle([...population.keys()]);
    population[a] = space.moveTo(space.child(population[a], population[b]));
  }
}
