import { type GeoProjection, geoMercator } from 'd3-geo';
import { type Point, SPHERE, spaceOf } from '../../contract/geometry.js';
import type { Dataset } from '../planning/dataset.js';

/** The longer side of the box around all places, in map units. */
const EXTENT = 1000;
/** Mercator has no poles. */
const MOST_LATITUDE = 85;
/** The least span that a geographic map shows, in radians: some 6 km. */
const LEAST_ANGLE = 0.001;

/** Places in map units, centred on the origin: first the sites, then the customers. NaN where there is no position. */
export interface Layout {
  x: Float64Array;
  y: Float64Array;
  width: number;
  height: number;
  /** Null for planar coordinates. */
  projection: GeoProjection | null;
  unplaced: number;
}

/** Null when nothing has coordinates. */
export function toLayout({ sites, customers }: Dataset): Layout | null {
  const space = spaceOf({ facilities: sites, customers });
  if (!space) return null;
  const places: Point[] = [...sites, ...customers];
  const projection = space === SPHERE ? geoMercator().scale(1).translate([0, 0]) : null;
  projection?.rotate([-middleOf(places.flatMap(({ lon }) => lon ?? [])), 0]);
  const points = places.map(({ lat = NaN, lon = NaN, x = NaN, y = NaN }) =>
    projection ? (projection([lon, Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, lat))]) ?? [NaN, NaN]) : [x, -y],
  );
  const placed = points.filter(([x, y]) => !Number.isNaN(x + y));
  const [across, down] = [0, 1].map((axis) => spanOf(placed.map((point) => point[axis])));
  const scale = EXTENT / (Math.max(across.size, down.size, projection ? LEAST_ANGLE : 0) || 1);
  return {
    x: Float64Array.from(points, ([x]) => (x - across.middle) * scale),
    y: Float64Array.from(points, ([, y]) => (y - down.middle) * scale),
    width: Math.max(across.size * scale, EXTENT / 10),
    height: Math.max(down.size * scale, EXTENT / 10),
    projection: projection?.scale(scale).translate([-across.middle * scale, -down.middle * scale]) ?? null,
    unplaced: places.length - placed.length,
  };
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
