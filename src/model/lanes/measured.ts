// Lanes that are measured when asked for.
import { pick, sum } from '../arrays.js';
import { buildCells } from '../cells.js';
import { type Geometry, laneLength, squaredChord, transportCost } from '../geometry.js';
import type { MeasuredInstance } from '../instance.js';
import type { IndexedGeometry, MeasuredNetwork } from '../network.js';
import { scattered } from '../random.js';

const SAMPLES = 4096;

export type Unindexed = Geometry & Pick<IndexedGeometry, 'unitCost' | 'penalty'>;

/** The lanes of an instance's network. `unserved` gets a place of its own, which nothing is measured from. */
export function measureLanes(instance: MeasuredInstance, customers: Int32Array, unserved: number) {
  const facilities = instance.facilityIds.length + (unserved < 0 ? 0 : 1);
  const facilityPoints = new Float64Array(3 * facilities);
  facilityPoints.set(instance.geometry.facilityPoints);
  if (unserved >= 0) facilityPoints.copyWithin(3 * unserved, 0, 3);
  const unitCost = new Float64Array(facilities);
  unitCost.set(instance.unitCost);
  const penalty = instance.demand.map((units, j) => units * instance.unservedPenalty[j]);
  const lanes = indexGeometry({ ...instance.geometry, facilityPoints, unitCost, penalty }, customers);
  const { rate, penalty: kept } = lanes.geometry;
  const free = rate.every((cost) => cost === 0) && unitCost.every((cost) => cost === 0);
  return {
    ...lanes,
    reach: new Float64Array(facilities).fill(sum(pick(instance.demand, customers))),
    wholeLanes: free && kept.every((cost) => cost === Infinity || Number.isInteger(cost)),
  };
}

/** Keeps the given customers, and numbers them so that neighbours lie together. */
export function indexGeometry(given: Unindexed, customers: ArrayLike<number>) {
  const spherical = given.radius > 0;
  const cells = buildCells(pick(given.customerPoints, customers, 3), spherical);
  const customerOrigin = cells.order.map((k) => customers[k]);
  const points = { ...given, customerPoints: pick(given.customerPoints, customerOrigin, 3) };
  const geometry: IndexedGeometry = {
    ...points,
    rate: pick(given.rate, customerOrigin),
    penalty: pick(given.penalty, customerOrigin),
    customerCells: { ...cells, order: cells.order.map((_, k) => k) },
    facilityCells: buildCells(given.facilityPoints, spherical),
    laneCount: estimateLanes(points),
  };
  return { geometry, customerOrigin };
}

function estimateLanes(geometry: Geometry): number {
  const [m, n] = [geometry.facilityPoints.length / 3, geometry.customerPoints.length / 3];
  let inReach = 1;
  for (let k = 1; k < SAMPLES && m * n > 0; k++) {
    const [i, j] = [Math.floor((m * k) / SAMPLES), Math.floor(n * scattered(k))];
    if (squaredChord(geometry, i, j) <= geometry.squaredReach) inReach++;
  }
  return Math.ceil((m * n * inReach) / SAMPLES);
}

/** Infinity where there is no lane. */
export function measuredCost(network: MeasuredNetwork, i: number, j: number): number {
  const { geometry, demand } = network;
  if (i === network.unserved) return geometry.penalty[j];
  if (network.capacity[i] < (network.single ? demand[j] : Number.MIN_VALUE)) return Infinity;
  return transportCost(geometry, i, j) + (geometry.unitCost[i] + tollOf(geometry, i, j)) * demand[j];
}

/** What a unit pays over the lane, besides transport and handling. */
export function tollOf(geometry: IndexedGeometry, i: number, j: number): number {
  if (!geometry.tolls) return 0;
  const { beyond, perUnit } = geometry.tolls;
  const length = laneLength(geometry.radius, squaredChord(geometry, i, j));
  let toll = 0;
  for (let r = 0; r < beyond.length; r++) if (length > beyond[r]) toll += perUnit[r];
  return toll;
}
