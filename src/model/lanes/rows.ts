import { squaredChordToCell } from '../cells.js';
import { laneLength } from '../geometry.js';
import type { Meter } from '../meter.js';
import type { LaneList, MeasuredNetwork, Network } from '../network.js';
import { tollOf } from './measured.js';

/**
 * Reads one facility's lanes at a time: at least those that cost no more than their customer's limit, and perhaps
 * others. They are the entries of `customer` and `cost` from `start` up to `end`, in rising order of customer.
 */
export interface Rows {
  readonly customer: Int32Array;
  readonly cost: Float64Array;
  readonly start: number;
  readonly end: number;
  limitTo(limit: Float64Array): void;
  setLimit(j: number, limit: number): void;
  read(i: number): void;
}

export function rowsOf(network: Network, meter: Meter): Rows {
  return network.geometry ? new MeasuredRows(network, meter) : new ListedRows(network);
}

/** Gives whole rows, in place. */
export class ListedRows implements Rows {
  readonly customer: Int32Array;
  readonly cost: Float64Array;
  start = 0;
  end = 0;
  readonly list: LaneList;
  private readonly laneStart: Int32Array;

  constructor({ laneStart, laneCustomer, laneCost }: LaneList) {
    this.list = { laneStart, laneCustomer, laneCost };
    this.laneStart = laneStart;
    this.customer = laneCustomer;
    this.cost = laneCost;
  }

  limitTo(): void {}

  setLimit(): void {}

  read(i: number): void {
    this.start = this.laneStart[i];
    this.end = this.laneStart[i + 1];
  }
}

/** A limit is a circle round its customer. A row skips the cells whose widest circle cannot reach the facility. */
export class MeasuredRows implements Rows {
  readonly customer: Int32Array;
  readonly cost: Float64Array;
  readonly start = 0;
  end = 0;
  /** The longest chord within each customer's limit, at the lowest `unitCost`; and the longest in each cell. */
  private readonly chord: Float64Array;
  private readonly widest: Float64Array;
  private readonly leafOf: Int32Array;
  private readonly leastHandling: number;
  /** One more of `unitCost` shortens every chord by at least this. */
  private readonly shortening: number;

  constructor(
    private readonly network: MeasuredNetwork,
    private readonly meter: Meter,
  ) {
    const { customers, demand, geometry, unserved } = network;
    const { start, end, firstLeaf } = geometry.customerCells;
    this.customer = new Int32Array(customers);
    this.cost = new Float64Array(customers);
    this.chord = new Float64Array(customers).fill(Infinity);
    this.widest = new Float64Array(start.length).fill(Infinity);
    this.leafOf = new Int32Array(customers);
    for (let cell = firstLeaf; cell < start.length; cell++) this.leafOf.fill(cell, start[cell], end[cell]);
    this.leastHandling = geometry.unitCost.reduce(
      (low, cost, i) => (i === unserved ? low : Math.min(low, cost)),
      1e300,
    );
    const ratio = demand.reduce((least, units, j) => Math.min(least, units / geometry.rate[j]), Infinity);
    this.shortening = ratio < Infinity && !geometry.tolls ? ((1 - 1e-9) * ratio) / (geometry.radius || 1) : 0;
  }

  limitTo(limit: Float64Array): void {
    const { chord, widest, leafOf } = this;
    widest.fill(-1);
    for (let j = 0; j < chord.length; j++) {
      chord[j] = this.chordWithin(j, limit[j]);
      if (chord[j] > widest[leafOf[j]]) widest[leafOf[j]] = chord[j];
    }
    for (let cell = widest.length / 2 - 1; cell > 0; cell--) {
      widest[cell] = Math.max(widest[2 * cell], widest[2 * cell + 1]);
    }
    this.meter.spend(2 * chord.length);
  }

  /** A cell's circle only widens here, until the next `limitTo`. */
  setLimit(j: number, limit: number): void {
    const chord = this.chordWithin(j, limit);
    this.chord[j] = chord;
    for (let cell = this.leafOf[j]; cell > 0 && this.widest[cell] < chord; cell >>= 1) this.widest[cell] = chord;
  }

  read(i: number): void {
    const { network } = this;
    const { geometry, capacity, single, unserved } = network;
    this.end = 0;
    if (i === unserved) this.readPenalties();
    if (i === unserved || capacity[i] === 0) return;
    this.walk(i, (geometry.unitCost[i] - this.leastHandling) * this.shortening, single ? capacity[i] : Infinity);
    if (!geometry.tolls) return;
    const { customer, cost, end } = this;
    for (let l = 0; l < end; l++) cost[l] += tollOf(geometry, i, customer[l]) * network.demand[customer[l]];
    this.meter.spend(2 * end);
  }

  /** Facility i's costs to all customers whose limit reaches some place within this distance of it, however large they are. */
  readAround(i: number, distance: number): void {
    this.end = 0;
    this.walk(i, -distance / (this.network.geometry.radius || 1), Infinity);
  }

  private walk(i: number, shorter: number, largest: number): void {
    const { network, widest } = this;
    const { facilityPoints, customerCells, squaredReach } = network.geometry;
    const { box, firstLeaf } = customerCells;
    const x = facilityPoints[3 * i];
    const y = facilityPoints[3 * i + 1];
    const z = facilityPoints[3 * i + 2];
    let work = 0;
    for (let cell = 1; ; cell++) {
      for (; ; cell *= 2) {
        const chord = widest[cell] - shorter;
        const squared = squaredChordToCell(box, cell, x, y, z);
        work += 2;
        if (chord < 0 || squared > chord * chord || squared > squaredReach) break;
        if (cell < firstLeaf) continue;
        work += this.readLeaf(i, cell, x, y, z, shorter, largest);
        break;
      }
      while (cell & 1) cell >>= 1;
      if (cell === 0) break;
    }
    this.meter.spend(work + this.end);
  }

  private readLeaf(i: number, cell: number, x: number, y: number, z: number, shorter: number, largest: number): number {
    const { network, chord, customer, cost } = this;
    const { demand } = network;
    const { customerPoints: points, customerCells, squaredReach, radius, rate, unitCost } = network.geometry;
    const handling = unitCost[i];
    const first = customerCells.start[cell];
    const last = customerCells.end[cell];
    let { end } = this;
    for (let j = first; j < last; j++) {
      const dx = x - points[3 * j];
      const dy = y - points[3 * j + 1];
      const dz = z - points[3 * j + 2];
      const squared = dx * dx + dy * dy + dz * dz;
      const most = chord[j] - shorter;
      if (squared > most * most || squared > squaredReach || demand[j] > largest) continue;
      customer[end] = j;
      cost[end++] = rate[j] * laneLength(radius, squared) + handling * demand[j];
    }
    this.end = end;
    return (last - first) / 2;
  }

  private readPenalties(): void {
    const { penalty } = this.network.geometry;
    for (let j = 0; j < penalty.length; j++) {
      if (penalty[j] === Infinity) continue;
      this.customer[this.end] = j;
      this.cost[this.end++] = penalty[j];
    }
  }

  /** Errs on the long side: a chord is never longer than its arc. */
  private chordWithin(j: number, limit: number): number {
    const { demand, geometry } = this.network;
    const { rate, radius, tolls } = geometry;
    const left = limit * (1 + 1e-9) - this.leastHandling * demand[j];
    if (left < 0) return -1;
    let length = rate[j] > 0 ? left / rate[j] : Infinity;
    // Each toll by itself allows the lanes that are short enough not to pay it, and those that can afford it.
    for (let r = 0; tolls && r < tolls.beyond.length; r++) {
      const after = left - tolls.perUnit[r] * demand[j];
      length = Math.min(
        length,
        Math.max(tolls.beyond[r] * (1 + 1e-9), after < 0 ? 0 : rate[j] > 0 ? after / rate[j] : Infinity),
      );
    }
    return length / (radius || 1);
  }
}
