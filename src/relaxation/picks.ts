import type { Rows } from '../model/lanes/rows.js';

const MOST_PICKS = 2e6;

/** What each facility's knapsack picked: facility i has entries start[i] up to end[i]. */
export class Picks {
  readonly start: Int32Array;
  readonly end: Int32Array;
  customer: Int32Array = new Int32Array(64);
  share: Float64Array = new Float64Array(64);
  /** Its place in the rows that were read. */
  lane: Int32Array = new Int32Array(64);
  private size = 0;

  constructor(facilities: number) {
    this.start = new Int32Array(facilities);
    this.end = new Int32Array(facilities);
  }

  get full(): boolean {
    return this.size > MOST_PICKS;
  }

  /** Starts afresh. Until a facility is set again, only its number of picks is kept. */
  clear(): void {
    this.size = 0;
  }

  /** Takes those of the first `count` lanes that have a share. */
  set(i: number, rows: Rows, lanes: Int32Array, shares: Float64Array, count: number): void {
    if (this.size + count > this.lane.length) this.grow(2 * (this.size + count));
    const { lane, customer, share } = this;
    const owner = rows.customer;
    let { size } = this;
    this.start[i] = size;
    for (let k = 0; k < count; k++) {
      if (shares[k] === 0) continue;
      lane[size] = lanes[k];
      customer[size] = owner[lanes[k]];
      share[size++] = shares[k];
    }
    this.end[i] = size;
    this.size = size;
  }

  /** Takes the facility's picks from elsewhere. */
  copy(i: number, from: Pick<Picks, 'start' | 'end' | 'customer' | 'share' | 'lane'>): void {
    const [first, end] = [from.start[i], from.end[i]];
    if (this.size + end - first > this.lane.length) this.grow(2 * (this.size + end - first));
    for (const name of ['customer', 'lane', 'share'] as const)
      this[name].set(from[name].subarray(first, end), this.size);
    this.start[i] = this.size;
    this.size += end - first;
    this.end[i] = this.size;
  }

  private grow(length: number): void {
    const { lane, customer, share } = this;
    this.lane = new Int32Array(length);
    this.customer = new Int32Array(length);
    this.share = new Float64Array(length);
    this.lane.set(lane);
    this.customer.set(customer);
    this.share.set(share);
  }
}
