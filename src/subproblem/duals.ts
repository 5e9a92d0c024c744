import type { Relaxation } from '../relaxation/relaxation.js';

/** The prices that a bound ended on, which tell where a plan may be improved. */
export interface Duals {
  readonly u: Float64Array;
  /** Of each facility's capacity. */
  readonly price: Float64Array;
  /** Each facility's least cost under u. */
  readonly value: Float64Array;
  /** What opening each facility adds to the bound; negative if shutting it does. */
  readonly reducedCost: Float64Array;
}

export function dualsAt(relaxation: Relaxation, u: Float64Array): Duals {
  relaxation.bound(u, Infinity);
  const { price, value, cover } = relaxation;
  return {
    u: u.slice(),
    price: price.slice(),
    value: value.slice(),
    reducedCost: value.map((_, i) => cover.reducedCost(i)),
  };
}
