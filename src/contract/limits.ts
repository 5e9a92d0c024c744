import { type ApiError, type Place, refusal } from './error.js';
import { figure } from './wording.js';

export interface Limits {
  readonly maxBodyBytes: number;
  readonly maxLanes: number;
  readonly maxTimeLimitSeconds: number;
}

/** The most facilities, and the most customers, in an instance. Greenfield sites count as facilities. */
export const MAX_PLACES = 1_000_000;

export function tooManyLanes(place: Place, cause: string, limits: Limits): ApiError {
  return refusal(413, place, `${cause}; the limit is ${figure(limits.maxLanes)} lanes (CFLP_MAX_LANES).`);
}

export function tooManyBytes(place: Place, limits: Limits): ApiError {
  const limit = `${figure(limits.maxBodyBytes)} bytes (CFLP_MAX_BODY_BYTES)`;
  return refusal(413, place, `Once unpacked, the request passes the limit of ${limit}.`);
}

const sizeOf = (facilities: number, customers: number) =>
  `${figure(facilities)} facilities × ${figure(customers)} customers`;

/** Refuses a matrix whose size a request only claims, before anything is allocated for it. */
export function checkSize(facilities: number, customers: number, place: Place, limits: Limits): void {
  if (facilities * customers > limits.maxLanes) {
    throw tooManyLanes(place, `${sizeOf(facilities, customers)} make ${figure(facilities * customers)} lanes`, limits);
  }
  checkPlaceCounts(facilities, customers, place);
}

/** Inbound costs are held for every pair of a plant and a facility. */
export function checkInboundSize(plants: number, facilities: number, place: Place, limits: Limits): void {
  if (plants > MAX_PLACES) {
    throw refusal(413, place, `${figure(plants)} plants are too many; the limit is ${figure(MAX_PLACES)}.`);
  }
  if (plants * facilities <= limits.maxLanes) return;
  const size = `${figure(plants)} plants × ${figure(facilities)} facilities`;
  throw tooManyLanes(place, `${size} make ${figure(plants * facilities)} inbound lanes`, limits);
}

/** The solver holds each size as a facility, with a copy of any listed lanes. */
export function checkSizes(
  sizes: readonly (readonly unknown[])[],
  laneFacility: Int32Array | undefined,
  place: Place,
  limits: Limits,
): void {
  const facilities = sizes.reduce((count, own) => count + (own.length || 1), 0);
  if (facilities > MAX_PLACES) {
    throw refusal(
      413,
      place,
      `Each size counts as a facility, which makes ${figure(facilities)}; the limit is ${figure(MAX_PLACES)}.`,
    );
  }
  if (!laneFacility) return;
  const lanes = laneFacility.reduce((count, i) => count + (sizes[i].length || 1), 0);
  if (lanes > limits.maxLanes)
    throw tooManyLanes(place, `Each size has lanes of its own, which makes ${figure(lanes)}`, limits);
}

export function checkPlaceCounts(facilities: number, customers: number, place: Place): void {
  if (Math.max(facilities, customers) <= MAX_PLACES) return;
  throw refusal(
    413,
    place,
    `${sizeOf(facilities, customers)} are too many; the limit is ${figure(MAX_PLACES)} of each.`,
  );
}

/** The most results of a comparison, and the most of them times the customers: an answer of about 200 MB. */
export const MAX_RESULTS = 100;
const MAX_COMPARED_ASSIGNMENTS = 2_000_000;

export function checkComparisonSize(results: number, customers: number, place: Place): void {
  if (results * customers <= MAX_COMPARED_ASSIGNMENTS) return;
  const size = `${results} results × ${figure(customers)} customers`;
  const limit = `${figure(MAX_COMPARED_ASSIGNMENTS)} assignments`;
  throw refusal(413, place, `${size} pass the limit of ${limit} in one answer. Split the comparison.`);
}
