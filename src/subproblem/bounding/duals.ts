import { sum, where } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import { scattered } from '../../model/random.js';
import type { Volume } from '../../relaxation/volume.js';

/** Each promising facility is known by up to this many of the customers that it would take. */
const SAMPLE = 12;
const NEAR = 0.02;

/** The prices that a bound ended on, which tell where a plan may be improved. */
export interface Duals {
  readonly u: Float64Array;
  /** Of each facility's capacity. */
  readonly price: Float64Array;
  /** What each facility pays the plants for a unit. */
  readonly intake?: Float64Array;
  /** Each facility's least cost under u. */
  readonly value: Float64Array;
  /** What opening each facility adds to the bound; negative if shutting it does. */
  readonly reducedCost: Float64Array;
  /** What one more open facility would save, where a count bound binds. */
  readonly countPrice: number;
  /** What the facility's customers would pay it. */
  readonly profit: Float64Array;
  /** How far the fractional plan opens each facility. */
  readonly meanOpen: Float64Array;
  /** Some of the customers of each promising facility; and for each customer, the facilities that list it. */
  readonly sample: readonly (readonly number[] | undefined)[];
  readonly sampledBy: readonly (readonly number[] | undefined)[];
}

export function dualsAt({ relaxation, meanOpen }: Volume, u: Float64Array): Duals {
  const { network, price, value, cover, meter } = relaxation;
  const { facilities, customers, status, demand } = network;
  const { fixedCost } = relaxation.charged;
  // Where lanes are measured, only the facilities near to opening are worth an exact value.
  relaxation.bound(
    u,
    network.geometry ? (NEAR * Math.abs(sum(u.subarray(0, customers)))) / (1 + sum(cover.open)) : Infinity,
  );
  const reducedCost = value.map((_, i) => cover.reducedCost(i));
  const rank = reducedCost.map((cost, i) => cost * (0.1 + scattered(i)));
  const promising = where(facilities, (i) => status[i] === FREE)
    .sort((a, b) => rank[a] - rank[b])
    .slice(0, 500 + 30 * sum(cover.open));

  const sample = new Array<number[] | undefined>(facilities).fill(undefined);
  const sampledBy = new Array<number[] | undefined>(customers).fill(undefined);
  const { rows } = relaxation;
  for (const i of promising) {
    rows.read(i);
    const taken: number[] = [];
    for (let l = rows.start; l < rows.end; l++) {
      const j = rows.customer[l];
      if (u[j] >= rows.cost[l] + price[i] * demand[j] * (1 - 1e-9)) taken.push(j);
    }
    const size = Math.min(SAMPLE, taken.length);
    sample[i] = Array.from({ length: size }, (_, k) => taken[Math.floor(((k + 0.5) * taken.length) / size)]);
    for (const j of sample[i]) {
      sampledBy[j] ??= [];
      sampledBy[j].push(i);
    }
    meter.spend(100 + rows.end - rows.start);
  }
  return {
    u: u.slice(),
    price: price.slice(),
    intake: relaxation.intake?.slice(),
    value: value.slice(),
    reducedCost,
    countPrice: cover.countPrice,
    profit: value.map((least, i) => fixedCost[i] - least),
    meanOpen: meanOpen.slice(),
    sample,
    sampledBy,
  };
}
