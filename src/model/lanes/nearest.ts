import FlatQueue from 'flatqueue';
import type { MeasuredNetwork } from '../network.js';

/**
 * Hands out a measured network's facilities, nearest first, to the customers of one cell at a time. It goes only as
 * far as it is asked to. For customer j, the k-th facility and all later ones score at least rate[j] × floor[k], where
 * a score is the lane's cost plus the price of the capacity that it takes.
 */
export class NearestFacilities {
  readonly facility: Int32Array;
  readonly floor: Float64Array;
  work = 0;
  private count = 0;
  private cell = 0;
  /** The least distance that costs a customer of the cell as much as a price of 1 does. */
  private exchange = 0;
  /** The lowest price, with `unitCost`, in each cell of facilities. */
  private readonly cheapest: Float64Array;
  /** Cells, and facilities as ~i. */
  private readonly queue = new FlatQueue<number>();

  /** A facility whose price is Infinity is left out, and so is `unserved`. */
  constructor(
    private readonly network: MeasuredNetwork,
    private readonly price: Float64Array,
  ) {
    const { order, start, end, firstLeaf } = network.geometry.facilityCells;
    this.facility = new Int32Array(network.facilities);
    this.floor = new Float64Array(network.facilities);
    const cheapest = new Float64Array(start.length).fill(Infinity);
    for (let cell = start.length - 1; cell > 0; cell--) {
      if (cell < firstLeaf) cheapest[cell] = Math.min(cheapest[2 * cell], cheapest[2 * cell + 1]);
      else for (let k = start[cell]; k < end[cell]; k++) cheapest[cell] = Math.min(cheapest[cell], this.rate(order[k]));
    }
    this.cheapest = cheapest;
    this.work = network.facilities;
  }

  startAt(cell: number): void {
    const { demand, geometry } = this.network;
    const { start, end } = geometry.customerCells;
    let least = Infinity;
    for (let j = start[cell]; j < end[cell]; j++) least = Math.min(least, demand[j] / geometry.rate[j]);
    this.exchange = least < Infinity ? least : 0;
    this.cell = cell;
    this.count = 0;
    this.queue.clear();
    this.queue.push(1, 0);
  }

  /** Whether there is a k-th facility. Ask for them in order. */
  has(k: number): boolean {
    if (k < this.count) return true;
    const { queue, cheapest } = this;
    const { facilityCells, facilityPoints } = this.network.geometry;
    const { order, start, end, box, firstLeaf } = facilityCells;
    while (queue.length > 0) {
      const floor = queue.peekValue() as number;
      const next = queue.pop() as number;
      if (next < 0) {
        this.floor[this.count] = floor;
        this.facility[this.count++] = ~next;
        return true;
      }
      if (next < firstLeaf) {
        for (let c = 2 * next; c <= 2 * next + 1; c++) this.enqueue(c, cheapest[c], box, 6 * c, 6 * c + 3);
        continue;
      }
      for (let at = start[next]; at < end[next]; at++) {
        const i = order[at];
        this.enqueue(~i, this.rate(i), facilityPoints, 3 * i, 3 * i);
      }
    }
    return false;
  }

  private rate(i: number): number {
    return i === this.network.unserved ? Infinity : this.price[i] + this.network.geometry.unitCost[i];
  }

  /** The item lies in the box whose corners are at `low` and `high` in `corners`. */
  private enqueue(item: number, rate: number, corners: Float64Array, low: number, high: number): void {
    if (rate === Infinity) return;
    const { customerCells, radius, squaredReach } = this.network.geometry;
    const { box } = customerCells;
    let squared = 0;
    for (let axis = 0, at = 6 * this.cell; axis < 3; axis++, at++) {
      const apart = Math.max(0, corners[low + axis] - box[at + 3], box[at] - corners[high + axis]);
      squared += apart * apart;
    }
    this.work += 8;
    if (squared > squaredReach) return;
    this.queue.push(item, (1 - 1e-12) * ((radius || 1) * Math.sqrt(squared) + this.exchange * rate));
  }
}
