import { type GeoProjection, geoMercator } from 'd3-geo';
import type { Places } from '../../contract/api.js';
import { type Point, SPHERE, spaceOf } from '../../contract/geometry.js';

/** The longer side of the box around all places, in map units. */
const EXTENT = 1000;
/** Mercator has no poles. */
const MOST_LATITUDE = 85;
/** The least span that a geographic map shows, in radians: some 6 km. */
const LEAST_ANGLE = 0.001;

/** From coordinates to map units, in which the places of the files are centred on the origin. */
export interface Frame {
  width: number;
  height: number;
  /** Null for planar coordinates. */
  projection: GeoProjection | null;
  /** NaN where there is no position. */
  project(place: Point): [number, number];
  /** The coordinates at a position, with no more digits than a click can mean. */
  invert(at: [number, number]): Point;
}

/** The position of each place. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Null when nothing has coordinates. */
export function toFrame(given: Places): Frame | null {
  const space = spaceOf(given);
  if (!space) return null;
  const places: Point[] = [...given.facilities, ...given.customers, ...(given.plants ?? [])];
  const projection = space === SPHERE ? geoMercator().scale(1).translate([0, 0]) : null;
  projection?.rotate([-middleOf(places.flatMap(({ lon }) => lon ?? [])), 0]);
  const onGlobe = ({ lat = NaN, lon = NaN }: Point) =>
    projection?.([lon, clamped(lat)]) ?? ([NaN, NaN] as [number, number]);
  const placed = places
    .map((place) => (projection ? onGlobe(place) : [place.x ?? NaN, -(place.y ?? NaN)]))
    .filter(([x, y]) => !Number.isNaN(x + y));
  const [across, down] = [0, 1].map((axis) => spanOf(placed.map((point) => point[axis])));
  const scale = EXTENT / (Math.max(across.size, down.size, projection ? LEAST_ANGLE : 0) || 1);
  projection?.scale(scale).translate([-across.middle * scale, -down.middle * scale]);
  const digits = projection ? 4 : Math.max(0, Math.min(20, Math.ceil(Math.log10(scale)) + 1));
  const round = (value: number) => Number(value.toFixed(digits));
  return {
    width: Math.max(across.size * scale, EXTENT / 10),
    height: Math.max(down.size * scale, EXTENT / 10),
    projection,
    project: projection ? onGlobe : ({ x = NaN, y = NaN }) => [(x - across.middle) * scale, (-y - down.middle) * scale],
    invert(at) {
      const [lon, lat] = projection?.invert?.(at) ?? [];
      if (lon !== undefined && lat !== undefined)
        return { lat: round(clamped(lat)), lon: round((((lon % 360) + 540) % 360) - 180) };
      return { x: round(at[0] / scale + across.middle), y: round(-at[1] / scale - down.middle) };
    },
  };
}

export function toLayout(frame: Frame, places: readonly Point[]): Points {
  const layout = { x: new Float64Array(places.length), y: new Float64Array(places.length) };
  for (const [k, place] of places.entries()) [layout.x[k], layout.y[k]] = frame.project(place);
  return layout;
}

function clamped(latitude: number): number {
  return Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, latitude));
}

function spanOf(values: number[]): { middle: number; size: number } {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return { middle: (least + most) / 2, size: most - least };
}

/** The meridian opposite the widest empty stretch, so that a network across 180° stays in one piece. */
function middleOf(longitudes: number[]): number {
  const sorted = Float64Array.from(longitudes).sort();
  let widest = -1;
  let middle = 0;
  for (const [index, west] of sorted.entries()) {
    const stretch = (sorted[index + 1] ?? sorted[0] + 360) - west;
    if (stretch <= widest) continue;
    widest = stretch;
    middle = west + stretch / 2 - 180;
  }
  return middle;
}
