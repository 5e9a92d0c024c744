import { sum } from '../model/arrays.js';
import { laneLength } from '../model/geometry.js';
import { CLOSED, FREE } from '../model/instance.js';
import { MeasuredRows, type Rows } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import { type MeasuredNetwork, type Network, STRETCH } from '../model/network.js';
import type { Picker } from './cover.js';
import type { Relaxation } from './relaxation.js';

/** Screening pays where there are this many facilities for each open one. */
const LEAST_CROWD = 150;
/** The largest cells that are tried have this share of them; the smallest are worth a try with this many left. */
const CELL_SHARE = 1 / 40;
const LEAST_LEFT = 4;
/** Facilities within this share of a cluster's multipliers of opening get their true value, by which the core ranks them. */
const NEAR = 0.01;
const SAMPLE = 1500;
const LEAST_FACILITIES = 5000;

/**
 * Underestimates the values of a whole cell of neighbouring facilities from the lanes of one. Distance is convex in a
 * facility's place, so it is at least its tangent at that one. A customer's term max(0, m − Δ), where the distance
 * changes the cost by Δ between −b and b, is at most the chord α(b − Δ), with α = (m + b) / 2b. Together they bound
 * the profit by a linear function of the place, which is off by the square of the cell's size.
 */
export class Screen {
  /** 1 for each facility whose value the last call set. */
  readonly settled: Uint8Array;

  private constructor(
    private readonly network: MeasuredNetwork,
    private readonly rows: MeasuredRows,
    private readonly meter: Meter,
  ) {
    this.settled = new Uint8Array(network.facilities);
  }

  /** Null unless the facilities' lanes differ by distance alone. */
  static of(network: Network, rows: Rows, meter: Meter): Screen | null {
    if (!network.geometry || !(rows instanceof MeasuredRows)) return null;
    const { squaredReach, unitCost, tolls } = network.geometry;
    const alike = unitCost.every((cost, i) => i === network.unserved || cost === unitCost[0]);
    return network.facilities >= LEAST_FACILITIES && alike && !tolls && !network.supply && squaredReach === Infinity
      ? new Screen(network, rows, meter)
      : null;
  }

  /** The statuses that leave an even sample of the free facilities. */
  sample(status: Uint8Array): Uint8Array {
    const { order } = this.network.geometry.facilityCells;
    const run = Math.ceil(order.length / SAMPLE);
    const kept = status.slice();
    for (const [k, i] of order.entries()) if (status[i] === FREE && k % run !== 0) kept[i] = CLOSED;
    return kept;
  }

  /** Sets the value of each free facility that it shows to have a reduced cost well above `least`. The rows are limited to u. */
  run(u: Float64Array, status: Uint8Array, { value, price, cover }: Relaxation<Picker>, least: number): void {
    const { network, settled } = this;
    const { order, start, end, firstLeaf } = network.geometry.facilityCells;
    const crowd = network.facilities / Math.max(1, sum(cover.open));
    const margin = least + (NEAR * Math.abs(sum(u.subarray(0, network.customers)))) / Math.max(1, sum(cover.open));
    settled.fill(0);
    const visit = (cell: number) => {
      if (end[cell] - start[cell] <= CELL_SHARE * crowd || cell >= firstLeaf) {
        const left = order.subarray(start[cell], end[cell]).filter((i) => status[i] === FREE && !settled[i]);
        const hopeful = left.filter((i) => cover.reducedCost(i) >= margin);
        if (hopeful.length < LEAST_LEFT) return;
        const rate = left.reduce((all, i) => all + Math.max(0, price[i]), 0) / left.length;
        for (const [k, estimate] of this.values(left, u, rate).entries()) {
          const [i, before] = [left[k], value[left[k]]];
          value[i] = estimate;
          settled[i] = Number(cover.reducedCost(i) > margin);
          if (!settled[i]) value[i] = before;
        }
      }
      if (cell < firstLeaf) for (const half of [2 * cell, 2 * cell + 1]) visit(half);
    };
    if (crowd >= LEAST_CROWD && margin < Infinity) visit(1);
  }

  /** No more than each facility's value, for any price of capacity. */
  private values(facilities: Int32Array, u: Float64Array, price: number): Float64Array {
    const { network, rows } = this;
    const { demand, capacity, fixedCost } = network;
    const { facilityPoints: from, customerPoints: to, rate, radius } = network.geometry;
    const apart = (a: number, b: number) =>
      (from[3 * a] - from[3 * b]) ** 2 +
      (from[3 * a + 1] - from[3 * b + 1]) ** 2 +
      (from[3 * a + 2] - from[3 * b + 2]) ** 2;
    const farthest = (a: number) => facilities.reduce((far, b) => (apart(a, b) > apart(a, far) ? b : far), a);
    const one = farthest(facilities[0]);
    const other = farthest(one);
    const offCentre = (i: number) => Math.max(apart(i, one), apart(i, other));
    const centre = facilities.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
    const size = laneLength(radius, apart(centre, farthest(centre))) * (1 + 1e-9);

    rows.readAround(centre, size);
    const { customer, cost, end } = rows;
    const [x, y, z] = from.subarray(3 * centre, 3 * centre + 3);
    let [profit, slopeX, slopeY, slopeZ] = [0, 0, 0, 0];
    for (let l = 0; l < end; l++) {
      const j = customer[l];
      const margin = u[j] - cost[l] - price * demand[j];
      const band = rate[j] * size;
      if (margin <= -band) continue;
      const dx = x - to[3 * j];
      const dy = y - to[3 * j + 1];
      const dz = z - to[3 * j + 2];
      const squared = dx * dx + dy * dy + dz * dz;
      // The arc has no tangent at the antipode, so far customers get the whole band.
      if (radius > 0 && squared > 3) profit += margin + band;
      else {
        const share = margin >= band ? 1 : (margin + band) / (2 * band);
        profit += margin >= band ? margin : share * band;
        if (squared === 0) continue;
        const slope =
          share * rate[j] * (radius > 0 ? radius / Math.sqrt(squared * (1 - squared / 4)) : 1 / Math.sqrt(squared));
        slopeX += slope * dx;
        slopeY += slope * dy;
        slopeZ += slope * dz;
      }
    }
    this.meter.spend(2 * end + 40 * facilities.length);
    return Float64Array.from(facilities, (i) => {
      const loss = slopeX * (from[3 * i] - x) + slopeY * (from[3 * i + 1] - y) + slopeZ * (from[3 * i + 2] - z);
      return fixedCost[i] - (price * capacity[i] * STRETCH + profit) * (1 + 1e-10) + loss - 1e-10 * Math.abs(loss);
    });
  }
}
