import { laneLength } from '../model/geometry.js';
import type { Customer, Facility, Places } from './api.js';

const EARTH_RADIUS_KM = 6371.0088;
const KM_PER_MILE = 1.609344;
const RADIANS = Math.PI / 180;

export type Point = Pick<Facility | Customer, 'lat' | 'lon' | 'x' | 'y'>;
export type Vector = [number, number, number];

/** A kind of coordinates, set in three dimensions so that distance rises with the straight chord between points. */
export interface Space {
  /** In GeoJSON's order. */
  readonly keys: readonly [keyof Point, keyof Point];
  embed(point: Point): Vector;
  /** The sphere's, in kilometres; 0 for the plane. */
  readonly radius: number;
}

export const SPHERE: Space = {
  keys: ['lon', 'lat'],
  embed({ lat = NaN, lon = NaN }) {
    const radius = Math.cos(lat * RADIANS);
    return [radius * Math.cos(lon * RADIANS), radius * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
  },
  radius: EARTH_RADIUS_KM,
};

export const PLANE: Space = {
  keys: ['x', 'y'],
  embed: ({ x = NaN, y = NaN }) => [x, y, 0],
  radius: 0,
};

export function isIn(space: Space, { lat, lon, x, y }: Point): boolean {
  return space === SPHERE ? lat !== undefined && lon !== undefined : x !== undefined && y !== undefined;
}

/** The kind of coordinates that most places have, the sphere on a tie; undefined if none has any. */
export function spaceOf({ facilities, customers, plants = [] }: Places): Space | undefined {
  const count = (space: Space, list: readonly Point[]) =>
    list.reduce((sum, point) => sum + Number(isIn(space, point)), 0);
  const [onSphere, onPlane] = [SPHERE, PLANE].map(
    (space) => count(space, facilities) + count(space, customers) + count(space, plants),
  );
  if (onSphere + onPlane === 0) return undefined;
  return onSphere >= onPlane ? SPHERE : PLANE;
}

/** What turns a space's own distances into the caller's. */
export function scaleOf(space: Space, { distanceUnit, detour = 1 }: Places): number {
  return space === SPHERE && distanceUnit === 'mi' ? detour / KM_PER_MILE : detour;
}

/** In the caller's unit, detour included; undefined unless both ends have coordinates. */
export function distanceBetween(space: Space | undefined, places: Places, i: number, j: number): number | undefined {
  const [from, to] = [places.facilities[i], places.customers[j]];
  if (!space || !isIn(space, from) || !isIn(space, to)) return undefined;
  const [a, b] = [space.embed(from), space.embed(to)];
  return (
    scaleOf(space, places) * laneLength(space.radius, (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
  );
}
