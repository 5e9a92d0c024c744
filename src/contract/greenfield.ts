import type { ApiInstance, Facility } from './api.js';
import { idsOf } from './ids.js';

type Coordinates = Pick<Facility, 'lat' | 'lon' | 'x' | 'y'>;

export function coordinatesOf({ lat, lon, x, y }: Coordinates): Coordinates {
  const coordinates: Coordinates = lat === undefined || lon === undefined ? {} : { lat, lon };
  return x === undefined || y === undefined ? coordinates : { ...coordinates, x, y };
}

/** The same instance without `greenfield`: after its own facilities comes a candidate at each customer, in order. */
export function listGreenfield<Instance extends Pick<ApiInstance, 'facilities' | 'customers' | 'greenfield'>>(
  instance: Instance,
): Instance {
  const { greenfield, facilities, customers } = instance;
  if (!greenfield) return instance;
  const sites = idsOf(customers).map((id, j) => {
    const { name } = customers[j];
    const site: Facility = Object.assign({ id: `at:${id}` }, greenfield, coordinatesOf(customers[j]));
    if (name !== undefined) site.name = name;
    return site;
  });
  return { ...instance, greenfield: undefined, facilities: facilities.concat(sites) };
}
