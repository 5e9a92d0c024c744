// The proofs ask one thing of the lanes: a facility in a customer's reach, among those that are still of interest.
import { squaredChordToCell } from '../cells.js';
import { squaredChord } from '../geometry.js';
import type { ListedInstance } from '../instance.js';
import type { Vicinity } from '../vicinity.js';

export const NONE = -1;

/** A power of two. */
const NEIGHBOURHOODS = 1 << 14;

/** Gives each facility a rank, a whole number. One of rank NONE is never found. */
export interface Finder {
  setRank(facility: number, rank: number): void;
  /**
   * Some facility in the customer's reach whose rank is at least `least`, or NONE.
   * For one customer, `least` must not fall from call to call.
   */
  find(customer: number, least: number): number;
}

/** Takes every facility in the customer's reach out of the finder. */
export function takeAll(finder: Finder, customer: number): number[] {
  const taken: number[] = [];
  for (let i = finder.find(customer, 0); i !== NONE; i = finder.find(customer, 0)) {
    finder.setRank(i, NONE);
    taken.push(i);
  }
  return taken;
}

/** A lane that has failed is not tried again until some rank rises. */
export class ListedFinder implements Finder {
  private readonly nextLane: Int32Array;
  private readonly askedAt: Int32Array;
  private rises = 1;
  private ranked: number;

  constructor(
    private readonly instance: ListedInstance,
    private readonly largest: Float64Array,
    private readonly rank: Int32Array,
  ) {
    this.nextLane = new Int32Array(instance.demand.length);
    this.askedAt = new Int32Array(instance.demand.length);
    this.ranked = rank.filter((value) => value !== NONE).length;
  }

  setRank(facility: number, rank: number): void {
    const before = this.rank[facility];
    if (rank > before) this.rises++;
    this.ranked += Number(rank !== NONE) - Number(before !== NONE);
    this.rank[facility] = rank;
  }

  find(customer: number, least: number): number {
    if (this.ranked === 0) return NONE;
    const { laneStart, laneFacility, demand } = this.instance;
    const { rank, largest } = this;
    const end = laneStart[customer + 1];
    let lane = this.askedAt[customer] === this.rises ? this.nextLane[customer] : laneStart[customer];
    while (lane < end && (rank[laneFacility[lane]] < least || demand[customer] > largest[laneFacility[lane]])) lane++;
    this.askedAt[customer] = this.rises;
    this.nextLane[customer] = lane;
    return lane < end ? laneFacility[lane] : NONE;
  }
}

/** Each cell knows the highest rank and the largest customer of its facilities, so most cells are never entered. */
export class MeasuredFinder implements Finder {
  private readonly cellRank: Int32Array;
  private readonly cellLargest: Float64Array;
  private readonly leafOf: Int32Array;
  /** The facility last found for a customer nearby, which is tried first and mostly does. */
  private readonly latest = new Int32Array(NEIGHBOURHOODS);

  constructor(
    private readonly vicinity: Vicinity,
    private readonly demand: Float64Array,
    private readonly largest: Float64Array,
    private readonly rank: Int32Array,
  ) {
    const { order, start, end, firstLeaf } = vicinity.cells;
    this.cellRank = new Int32Array(start.length);
    this.cellLargest = new Float64Array(start.length);
    this.leafOf = new Int32Array(rank.length);
    for (let cell = firstLeaf; cell < start.length; cell++) {
      for (let at = start[cell]; at < end[cell]; at++) this.leafOf[order[at]] = cell;
    }
    for (let cell = start.length - 1; cell > 0; cell--) this.sumUp(cell);
    vicinity.work += rank.length;
  }

  setRank(facility: number, rank: number): void {
    this.rank[facility] = rank;
    for (let cell = this.leafOf[facility]; cell > 0 && this.sumUp(cell); ) cell >>= 1;
  }

  find(customer: number, least: number): number {
    const near = this.neighbourhoodOf(customer);
    if (this.fits(this.latest[near], customer, least)) return this.latest[near];
    const found = this.search(1, customer, least);
    if (found !== NONE) this.latest[near] = found;
    return found;
  }

  /** A hash of the cube, half the reach across, in which the customer lies. */
  private neighbourhoodOf(customer: number): number {
    const { customerPoints, squaredReach } = this.vicinity.geometry;
    const scale = 2 / Math.sqrt(squaredReach);
    let hash = 0;
    for (let k = 3 * customer; k < 3 * customer + 3; k++)
      hash = (211 * hash + Math.floor(scale * customerPoints[k])) | 0;
    return hash & (NEIGHBOURHOODS - 1);
  }

  private fits(facility: number, customer: number, least: number): boolean {
    const { geometry } = this.vicinity;
    return (
      this.rank[facility] >= least &&
      this.demand[customer] <= this.largest[facility] &&
      squaredChord(geometry, facility, customer) <= geometry.squaredReach
    );
  }

  /** The nearer half first. */
  private search(cell: number, customer: number, least: number): number {
    const { vicinity } = this;
    vicinity.work += 2;
    if (this.cellRank[cell] < least || this.cellLargest[cell] < this.demand[customer]) return NONE;
    const { order, start, end, box, firstLeaf } = vicinity.cells;
    if (cell >= firstLeaf) {
      vicinity.work += end[cell] - start[cell];
      for (let at = start[cell]; at < end[cell]; at++) if (this.fits(order[at], customer, least)) return order[at];
      return NONE;
    }
    const { customerPoints: points, squaredReach } = vicinity.geometry;
    const x = points[3 * customer];
    const y = points[3 * customer + 1];
    const z = points[3 * customer + 2];
    const low = squaredChordToCell(box, 2 * cell, x, y, z);
    const high = squaredChordToCell(box, 2 * cell + 1, x, y, z);
    const nearer = low <= high ? 2 * cell : 2 * cell + 1;
    const found = Math.min(low, high) <= squaredReach ? this.search(nearer, customer, least) : NONE;
    return found === NONE && Math.max(low, high) <= squaredReach ? this.search(nearer ^ 1, customer, least) : found;
  }

  /** Whether the cell's figures changed. */
  private sumUp(cell: number): boolean {
    const { cellRank, cellLargest } = this;
    const { order, start, end, firstLeaf } = this.vicinity.cells;
    let rank = NONE;
    let largest = -1;
    if (cell < firstLeaf) {
      rank = Math.max(cellRank[2 * cell], cellRank[2 * cell + 1]);
      largest = Math.max(cellLargest[2 * cell], cellLargest[2 * cell + 1]);
    } else {
      for (let at = start[cell]; at < end[cell]; at++) {
        if (this.rank[order[at]] === NONE) continue;
        rank = Math.max(rank, this.rank[order[at]]);
        largest = Math.max(largest, this.largest[order[at]]);
      }
    }
    const changed = rank !== cellRank[cell] || largest !== cellLargest[cell];
    cellRank[cell] = rank;
    cellLargest[cell] = largest;
    return changed;
  }
}
