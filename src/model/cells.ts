import KDBush from 'kdbush';

const LEAF_SIZE = 16;

/**
 * A k-d tree of boxes over points in three dimensions. Cell 1 holds all points, and cell c is split into 2c and
 * 2c + 1, down to the leaves, which are the cells from `firstLeaf` on. Plain data, never changed.
 */
export interface Cells {
  /** The points' numbers, in an order in which each cell's points lie together. */
  readonly order: Int32Array;
  /** Cell c has the points order[start[c]] up to order[end[c]]. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** For each cell, the least x, y and z of its points, then the greatest. */
  readonly box: Float64Array;
  readonly firstLeaf: number;
}

/** `points` holds x, y and z of each point in turn. */
export function buildCells(points: Float64Array, spherical: boolean): Cells {
  const count = points.length / 3;
  // The index is flat, and gives the order alone. The boxes are in space, so poles and the antimeridian are not special.
  const index = new KDBush(count, LEAF_SIZE / 2);
  for (let k = 0; k < points.length; k += 3) {
    if (spherical) index.add(Math.atan2(points[k + 1], points[k]), points[k + 2]);
    else index.add(points[k], points[k + 1]);
  }
  const order = Int32Array.from(index.finish().ids);

  let firstLeaf = 1;
  while (firstLeaf * LEAF_SIZE < count) firstLeaf *= 2;
  const start = new Int32Array(2 * firstLeaf);
  const end = new Int32Array(2 * firstLeaf);
  // The index keeps each median apart from both halves; here it ends the first, and `medians` counts such points.
  const medians = new Int32Array(2 * firstLeaf);
  end[1] = count;
  for (let c = 1; c < firstLeaf; c++) {
    const middle = ((start[c] + end[c] - medians[c] - 1) >> 1) + 1;
    [start[2 * c], end[2 * c], medians[2 * c]] = [start[c], middle, 1];
    [start[2 * c + 1], end[2 * c + 1], medians[2 * c + 1]] = [middle, end[c], medians[c]];
  }

  const box = new Float64Array(12 * firstLeaf).map((_, k) => (k % 6 < 3 ? Infinity : -Infinity));
  const include = (c: number, values: Float64Array, low: number, high: number) => {
    for (let axis = 0; axis < 3; axis++) {
      box[6 * c + axis] = Math.min(box[6 * c + axis], values[low + axis]);
      box[6 * c + 3 + axis] = Math.max(box[6 * c + 3 + axis], values[high + axis]);
    }
  };
  for (let c = 2 * firstLeaf - 1; c >= 1; c--) {
    if (c >= firstLeaf) for (let k = start[c]; k < end[c]; k++) include(c, points, 3 * order[k], 3 * order[k]);
    if (c > 1) include(c >> 1, box, 6 * c, 6 * c + 3);
  }
  return { order, start, end, box, firstLeaf };
}

/** No point of the cell has a smaller squared chord to (x, y, z), even after rounding. */
export function squaredChordToCell(box: Float64Array, cell: number, x: number, y: number, z: number): number {
  const at = 6 * cell;
  const dx = x < box[at] ? box[at] - x : x > box[at + 3] ? x - box[at + 3] : 0;
  const dy = y < box[at + 1] ? box[at + 1] - y : y > box[at + 4] ? y - box[at + 4] : 0;
  const dz = z < box[at + 2] ? box[at + 2] - z : z > box[at + 5] ? z - box[at + 5] : 0;
  return dx * dx + dy * dy + dz * dz;
}
