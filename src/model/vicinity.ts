import { buildCells, type Cells, squaredChordToCell } from './cells.js';
import { type Geometry, squaredChord } from './geometry.js';

/** Finds the facilities that have a lane to a customer, without measuring to all of them. */
export class Vicinity {
  /** The cells and facilities looked at so far. */
  work = 0;
  private readonly all: Int32Array;
  private readonly found: Int32Array;
  private index?: Cells;

  constructor(readonly geometry: Geometry) {
    this.all = new Int32Array(geometry.facilityPoints.length / 3).map((_, i) => i);
    this.found = new Int32Array(this.all.length);
  }

  /** Over the facilities. */
  get cells(): Cells {
    this.index ??= buildCells(this.geometry.facilityPoints, this.geometry.radius > 0);
    return this.index;
  }

  count(customer: number): number {
    return this.geometry.squaredReach === Infinity ? this.all.length : this.gather(customer, 1, 0, false);
  }

  /** In rising order, and good until the next call. */
  list(customer: number): Int32Array {
    const count = this.geometry.squaredReach === Infinity ? this.all.length : this.gather(customer, 1, 0, true);
    this.work += count;
    return count === this.all.length ? this.all : this.found.subarray(0, count).sort();
  }

  /** Adds the cell's facilities in reach to the `count` found before, and returns the new count. */
  private gather(customer: number, cell: number, count: number, keep: boolean): number {
    const { geometry, found } = this;
    const { order, start, end, box, firstLeaf } = this.cells;
    const { customerPoints: points, squaredReach } = geometry;
    const x = points[3 * customer];
    const y = points[3 * customer + 1];
    const z = points[3 * customer + 2];
    this.work++;
    if (squaredChordToCell(box, cell, x, y, z) > squaredReach) return count;
    const inside = squaredChordAcrossCell(box, cell, x, y, z) <= squaredReach;
    if (inside && !keep) return count + end[cell] - start[cell];
    if (!inside && cell < firstLeaf) {
      return this.gather(customer, 2 * cell + 1, this.gather(customer, 2 * cell, count, keep), keep);
    }
    let total = count;
    for (let at = start[cell]; at < end[cell]; at++) {
      if (inside || squaredChord(geometry, order[at], customer) <= squaredReach) found[total++] = order[at];
    }
    this.work += end[cell] - start[cell];
    return total;
  }
}

/** No point of the cell has a greater squared chord to (x, y, z), even after rounding. */
function squaredChordAcrossCell(box: Float64Array, cell: number, x: number, y: number, z: number): number {
  const at = 6 * cell;
  const dx = Math.max(x - box[at], box[at + 3] - x);
  const dy = Math.max(y - box[at + 1], box[at + 4] - y);
  const dz = Math.max(z - box[at + 2], box[at + 5] - z);
  return dx * dx + dy * dy + dz * dz;
}
