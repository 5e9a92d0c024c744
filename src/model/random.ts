import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A seeded source of random choices. */
export class Random {
  private readonly generator: { next(): number };

  /** Streams of one seed are independent of each other. */
  constructor(seed: number, stream = 0) {
    const generator = xoroshiro128plus((seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x9e3779b1));
    for (let k = 0; k <= stream; k++) generator.jump();
    this.generator = generator;
  }

  /** In [0, 1). */
  fraction(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  shuffle<T>(items: T[]): T[] {
    for (let k = items.length - 1; k > 0; k--) {
      const other = this.below(k + 1);
      [items[k], items[other]] = [items[other], items[k]];
    }
    return items;
  }
}

/** A fraction for each whole number, spread evenly over [0, 1) by the golden ratio. It draws nothing from a generator. */
export function scattered(k: number): number {
  return (k * 0.6180339887) % 1;
}
