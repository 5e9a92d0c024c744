import type { FeatureCollection, Places, Solution } from '../contract/api.js';
import { ApiError } from '../contract/error.js';
import { isIn, type Point, SPHERE, type Space, spaceOf } from '../contract/geometry.js';
import { idsOf } from '../contract/ids.js';

type Feature = FeatureCollection['features'][number];
type Position = number[];

/** Throws unless there is something to put on a map. Call it before a solve, so that none is wasted. */
export function requireCoordinates(places: Places): Space {
  const space = spaceOf(places);
  if (space) return space;
  throw new ApiError(422, 'GeoJSON needs coordinates (lat and lon, or x and y), and the instance has none.');
}

/** A point for every facility and customer and a line for every assignment. With no coordinates, no geometry. */
export function toGeoJson(places: Places, solution: Solution | null): FeatureCollection {
  const space = requireCoordinates(places);
  const locate = (list: Places[keyof Places]) => new Map(idsOf(list).map((id, k) => [id, positionOf(space, list[k])]));
  const facilityAt = locate(places.facilities);
  const customerAt = locate(places.customers);
  const opened = new Map(solution?.facilities.map((facility) => [facility.id, facility]));
  const unserved = new Map(solution?.unserved.map(({ customer, amount }) => [customer, amount]));

  const facilities = [...facilityAt].map(([id, at], i) => {
    const { capacity = null, fixedCost = 0, status = 'candidate', name, metadata } = places.facilities[i];
    const { load = 0, utilization = null } = opened.get(id) ?? {};
    const open = opened.has(id);
    return point(at, { kind: 'facility', id, name, open, status, capacity, fixedCost, load, utilization, metadata });
  });
  const customers = [...customerAt].map(([id, at], j) => {
    const { demand, name, metadata } = places.customers[j];
    return point(at, {
      kind: 'customer',
      id,
      name,
      demand,
      unserved: solution ? (unserved.get(id) ?? 0) : null,
      metadata,
    });
  });
  const flows = (solution?.assignments ?? []).map((assignment): Feature => {
    const from = facilityAt.get(assignment.facility);
    const to = customerAt.get(assignment.customer);
    return {
      type: 'Feature',
      geometry: from && to ? line(space, from, to) : null,
      properties: { kind: 'flow', ...assignment },
    };
  });
  return { type: 'FeatureCollection', features: [...facilities, ...customers, ...flows] };
}

function positionOf(space: Space, place: Point): Position | undefined {
  return isIn(space, place) ? space.keys.map((key) => Number(place[key])) : undefined;
}

function point(coordinates: Position | undefined, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: coordinates ? { type: 'Point', coordinates } : null, properties };
}

/** Cut in two where the short way crosses the antimeridian, as RFC 7946 asks. */
function line(space: Space, from: Position, to: Position): Feature['geometry'] {
  if (space !== SPHERE || Math.abs(from[0] - to[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const edge = Math.sign(from[0]) * 180;
  const share = (edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0;
  const lat = from[1] + share * (to[1] - from[1]);
  return {
    type: 'MultiLineString',
    coordinates: [
      [from, [edge, lat]],
      [[-edge, lat], to],
    ],
  };
}
