import type { FeatureCollection, Places, Plant, Solution } from '../contract/api.js';
import { ApiError } from '../contract/error.js';
import { isIn, type Point, SPHERE, type Space, spaceOf } from '../contract/geometry.js';
import { idsOf, positionsOf } from '../contract/ids.js';

type Feature = FeatureCollection['features'][number];
type Position = number[];

/** Throws unless there is something to put on a map. Call it before a solve, so that none is wasted. */
export function requireCoordinates(places: Places): Space {
  const space = spaceOf(places);
  if (space) return space;
  throw new ApiError(422, 'GeoJSON needs coordinates (lat and lon, or x and y), and the instance has none.');
}

/** A point for every place, and a line for every assignment and inbound flow. With no coordinates, no geometry. */
export function toGeoJson(places: Places, solution: Solution | null): FeatureCollection {
  const space = requireCoordinates(places);
  const [facilityIds, customerIds] = [places.facilities, places.customers].map(idsOf);
  const [facilityOf, customerOf] = [facilityIds, customerIds].map(positionsOf);
  const facilityAt = places.facilities.map((place) => positionOf(space, place));
  const customerAt = places.customers.map((place) => positionOf(space, place));
  const opened = new Map(solution?.facilities.map((facility) => [facility.id, facility]));
  const unserved = new Map(solution?.unserved.map(({ customer, amount }) => [customer, amount]));

  const facilities = facilityIds.map((id, i) => {
    const at = facilityAt[i];
    const { status = 'candidate', name, metadata, sizes = [] } = places.facilities[i];
    const { load = 0, utilization = null, size } = opened.get(id) ?? {};
    // A facility that has sizes and takes none has no one capacity or cost.
    const taken = sizes.find((given) => String(given.id) === size);
    const {
      capacity = null,
      fixedCost = 0,
      minLoad,
    } = sizes.length > 0 && !taken ? { fixedCost: null } : { ...places.facilities[i], ...taken };
    const open = opened.has(id);
    return point(at, {
      kind: 'facility',
      id,
      name,
      open,
      status,
      size,
      capacity,
      fixedCost,
      minLoad,
      load,
      utilization,
      metadata,
    });
  });
  const customers = customerIds.map((id, j) => {
    const { demand, name, metadata } = places.customers[j];
    return point(customerAt[j], {
      kind: 'customer',
      id,
      name,
      demand,
      unserved: solution ? (unserved.get(id) ?? 0) : null,
      metadata,
    });
  });
  const flows = (solution?.assignments ?? []).map(({ customer, facility, amount, cost, distance }): Feature => {
    const from = facilityAt[facilityOf.get(facility) ?? -1];
    const to = customerAt[customerOf.get(customer) ?? -1];
    return flow(space, from, to, { kind: 'flow', customer, facility, amount, cost, distance });
  });
  const supply = supplyFeatures(space, places.plants ?? [], solution, (id) => facilityAt[facilityOf.get(id) ?? -1]);
  return { type: 'FeatureCollection', features: [...facilities, ...customers, ...flows, ...supply] };
}

function supplyFeatures(
  space: Space,
  plants: readonly Plant[],
  solution: Solution | null,
  facilityAt: (id: string) => Position | undefined,
): Feature[] {
  const ids = idsOf(plants);
  const plantAt = new Map(ids.map((id, p) => [id, positionOf(space, plants[p])]));
  const opened = new Map(solution?.plants?.map((plant) => [plant.id, plant]));
  const points = ids.map((id, p) => {
    const { name, status = 'candidate', capacity = null, fixedCost = 0, metadata } = plants[p];
    const { load = 0, utilization = null } = opened.get(id) ?? {};
    const open = opened.has(id);
    return point(plantAt.get(id), {
      kind: 'plant',
      id,
      name,
      open,
      status,
      capacity,
      fixedCost,
      load,
      utilization,
      metadata,
    });
  });
  const flows = (solution?.inbound ?? []).map((inbound) =>
    flow(space, plantAt.get(inbound.plant), facilityAt(inbound.facility), { kind: 'inbound', ...inbound }),
  );
  return [...points, ...flows];
}

function flow(
  space: Space,
  from: Position | undefined,
  to: Position | undefined,
  properties: Feature['properties'],
): Feature {
  return { type: 'Feature', geometry: from && to ? line(space, from, to) : null, properties };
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
