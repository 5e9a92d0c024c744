import { type GeoProjection, geoPath } from 'd3-geo';
import type { ZoomTransform } from 'd3-zoom';
import type { Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Surface } from './surface.js';

/** One piece of land, in map units. */
export interface Outline {
  path: Path2D;
  bounds: [[number, number], [number, number]];
}

let world: Polygon[] | undefined;

export async function loadOutlines(projection: GeoProjection): Promise<Outline[]> {
  world ??= await loadWorld();
  const path = geoPath(projection.precision(0));
  return world.map((polygon) => ({ path: new Path2D(path(polygon) ?? ''), bounds: path.bounds(polygon) }));
}

async function loadWorld(): Promise<Polygon[]> {
  const topology: Topology<{ countries: GeometryCollection }> = await (await fetch('countries.json')).json();
  return feature(topology, topology.objects.countries).features.flatMap(({ geometry }): Polygon[] => {
    if (geometry.type === 'Polygon') return [geometry];
    return geometry.type === 'MultiPolygon'
      ? geometry.coordinates.map((coordinates) => ({ type: 'Polygon', coordinates }))
      : [];
  });
}

export function paintCountries({ context, width, height }: Surface, outlines: Outline[], view: ZoomTransform): void {
  const [left, top] = view.invert([0, 0]);
  const [right, bottom] = view.invert([width, height]);
  context.save();
  context.translate(view.x, view.y);
  context.scale(view.k, view.k);
  context.fillStyle = '#fbfbf8';
  context.strokeStyle = '#c9d1d8';
  context.lineWidth = 0.7 / view.k;
  for (const { path, bounds } of outlines) {
    const [[x0, y0], [x1, y1]] = bounds;
    if (x1 < left || x0 > right || y1 < top || y0 > bottom) continue;
    context.fill(path, 'evenodd');
    context.stroke(path);
  }
  context.restore();
}
