import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export type Random = ReturnType<typeof createRandom>;

/** The Mersenne Twister, because neighbouring seeds must give unrelated first draws. */
export function createRandom(seed: number) {
  const generator = mersenne(seed);
  const real = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
  const integer = (low: number, high: number) => Math.floor(real(low, high + 1));
  return {
    real,
    /** Both ends included. */
    integer,
    chance: (probability: number) => real(0, 1) < probability,
    pick: <T>(items: readonly T[]): T => items[integer(0, items.length - 1)],
  };
}
