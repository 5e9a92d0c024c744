import { sum } from '../model/arrays.js';

/** What a facility may leave unused. */
interface Room {
  readonly price: number;
  /** Its capacity less its minimum load. */
  readonly most: number;
  /** What its customers leave now. */
  readonly free: number;
}

/**
 * Shares out the capacity that the demand leaves over: in order of price, and among equals first where it is free already.
 * Null if the minimum loads do not allow that much.
 */
export function spreadSpare(rooms: readonly Room[], spare: number, dust: number): number[] | null {
  if (sum(rooms.map(({ most }) => most)) < spare - dust || rooms.some(({ most }) => most < 0)) return null;
  const sorted = [...rooms].sort((a, b) => a.price - b.price);
  let last = 0;
  for (let left = spare; last + 1 < sorted.length && left > sorted[last].most; last++) left -= sorted[last].most;
  const edge = sorted[last]?.price;
  const slack = 1e-9 * (sorted[sorted.length - 1]?.price - sorted[0]?.price);
  const idle = rooms.map(({ price, most }) => (price < edge - slack ? most : 0));
  let left = spare - sum(idle);
  for (const freeOnly of [true, false]) {
    rooms.forEach(({ price, most, free }, k) => {
      if (Math.abs(price - edge) > slack) return;
      const units = Math.max(0, Math.min(left, Math.min(most, freeOnly ? free : Infinity) - idle[k]));
      idle[k] += units;
      left -= units;
    });
  }
  return idle;
}
