import type { Range } from './range.js';

/** A trend's stride is this many times what its steadiness alone would give, and at most `MOST_BOOST` usual ones. */
const BOLDNESS = 25;
const MOST_BOOST = 200;
/** The weight of the newest subgradient in the measure of steadiness. */
const FRESHNESS = 0.1;

/**
 * Two ways in which all customers' multipliers move together: in proportion to demand, and to what each stands above its
 * cheapest lane. Where capacity or the count is tight as a whole, the cover keeps the subgradient along them small, and L
 * rises gently over a long way. Strides for single multipliers would take thousands of steps to go it. So each trend has
 * a stride of its own, the longer the less the subgradient swings along it (a preconditioner of rank two).
 */
export class Trends {
  /** How all multipliers move along the trends, for the last direction. */
  readonly drift: Float64Array;
  /** Of length 1 and at right angles, as the strides measure. */
  private readonly ways: [Float64Array, Float64Array];
  /** The mean square of the subgradient along each way, and along a single multiplier. */
  private readonly swings = new Float64Array(3);

  /** `demand` is that of the first multipliers; the others do not drift. */
  constructor(
    private readonly demand: Float64Array,
    multipliers: number,
  ) {
    this.drift = new Float64Array(multipliers);
    this.ways = [new Float64Array(demand.length), new Float64Array(demand.length)];
  }

  reset(u: Float64Array, { low, high }: Range, stride: Float64Array): void {
    const [first, second] = this.ways;
    for (let j = 0; j < first.length; j++) {
      const free = low[j] < high[j];
      first[j] = free ? this.demand[j] : 0;
      second[j] = free ? Math.max(0, u[j] - Math.max(0, low[j])) : 0;
    }
    normalise(first, stride);
    normalise(second, stride);
    const overlap = product(first, second, stride);
    for (let j = 0; j < first.length; j++) second[j] -= overlap * first[j];
    normalise(second, stride);
  }

  observe(shortfall: Float64Array, stride: Float64Array): void {
    const { swings } = this;
    const [first, second] = this.ways;
    let [a, b, all] = [0, 0, 0];
    for (let j = 0; j < first.length; j++) {
      a += first[j] * shortfall[j];
      b += second[j] * shortfall[j];
      all += stride[j] * shortfall[j] * shortfall[j];
    }
    swings[0] += FRESHNESS * (a * a - swings[0]);
    swings[1] += FRESHNESS * (b * b - swings[1]);
    swings[2] += FRESHNESS * (all / (first.length || 1) - swings[2]);
  }

  /** Sets the drift that goes with this direction, and returns the slope along it. */
  aim(direction: Float64Array): number {
    const { swings, drift } = this;
    const [first, second] = this.ways;
    let [a, b] = [0, 0];
    for (let j = 0; j < first.length; j++) {
      a += first[j] * direction[j];
      b += second[j] * direction[j];
    }
    const [p, q] = [a * boost(swings[0], swings[2]), b * boost(swings[1], swings[2])];
    for (let j = 0; j < first.length; j++) drift[j] = p * first[j] + q * second[j];
    return p * a + q * b;
  }
}

function boost(swing: number, usual: number): number {
  return swing > 0 ? Math.max(0, Math.min(MOST_BOOST, (BOLDNESS * usual) / swing) - 1) : 0;
}

function product(a: Float64Array, b: Float64Array, stride: Float64Array): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += (a[j] * b[j]) / stride[j];
  return total;
}

/** A way that is next to nothing becomes nothing. */
function normalise(way: Float64Array, stride: Float64Array): void {
  const length = Math.sqrt(product(way, way, stride));
  const scale = length > 1e-6 && length < Infinity ? 1 / length : 0;
  for (let j = 0; j < way.length; j++) way[j] = scale && way[j] * scale;
}
