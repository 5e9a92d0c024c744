import type { Customer, Facility, Places } from './api.js';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export type Point = Pick<Facility | Customer, 'lat' | 'lon' | 'x' | 'y'>;
export type Vector = [number, number, number];

/** A kind of coordinates, set in three dimensions so that distance rises with the straight chord between points. */
export interface Space {
  /** In GeoJSON's order. */
  readonly keys: readonly [keyof Point, keyof Point];
  embed(point: Point): Vector;
  distance(chord: number): number;
  chord(distance: number): number;
}

export const SPHERE: Space = {
  keys: ['lon', 'lat'],
  embed({ lat = NaN, lon = NaN }) {
    const radius = Math.cos(lat * RADIANS);
    return [radius * Math.cos(lon * RADIANS), radius * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
  },
  distance: (chord) => 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2)),
  chord: (km) => (km < Math.PI * EARTH_RADIUS_KM ? 2 * Math.sin(km / (2 * EARTH_RADIUS_KM)) : Infinity),
};

export const PLANE: Space = {
  keys: ['x', 'y'],
  embed: ({ x = NaN, y = NaN }) => [x, y, 0],
  distance: (chord) => chord,
  chord: (distance) => distance,
};

export function isIn({ keys }: Space, point: Point): boolean {
  return point[keys[0]] !== undefined && point[keys[1]] !== undefined;
}

/** The kind of coordinates that most places have, the sphere on a tie; undefined if none has any. */
export function spaceOf({ facilities, customers }: Places): Space | undefined {
  const points: Point[] = [...facilities, ...customers];
  const [onSphere, onPlane] = [SPHERE, PLANE].map((space) => points.filter((point) => isIn(space, point)).length);
  if (onSphere + onPlane === 0) return undefined;
  return onSphere >= onPlane ? SPHERE : PLANE;
}

export function distanceBetween(space: Space | undefined, from: Point, to: Point): number | undefined {
  if (!space || !isIn(space, from) || !isIn(space, to)) return undefined;
  const [a, b] = [space.embed(from), space.embed(to)];
  return space.distance(Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2));
}
