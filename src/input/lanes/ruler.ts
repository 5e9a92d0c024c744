import type { Places } from '../../contract/api.js';
import { Faults, type Locate } from '../../contract/error.js';
import { isIn, type Point, SPHERE, type Space, scaleOf, spaceOf } from '../../contract/geometry.js';
import type { Ruler } from '../../model/geometry.js';

/** Straight lines from facilities to customers; undefined unless all of them have one kind of coordinates. */
export function rulerOf(places: Places): Ruler | undefined {
  const space = spaceOf(places);
  const isLocated = (list: readonly Point[]) => space && list.every((place) => isIn(space, place));
  if (!space || !isLocated(places.facilities) || !isLocated(places.customers)) return undefined;
  return rulerBetween(space, places, places.facilities, places.customers);
}

/** In the caller's unit, detour included. */
export function rulerBetween(space: Space, places: Places, from: readonly Point[], to: readonly Point[]): Ruler {
  const scale = scaleOf(space, places);
  const stretch = space === SPHERE ? 1 : scale;
  const embed = (list: readonly Point[]) => {
    const points = new Float64Array(3 * list.length);
    for (let k = 0; k < list.length; k++) {
      const point = space.embed(list[k]);
      for (let axis = 0; axis < 3; axis++) points[3 * k + axis] = stretch * point[axis];
    }
    return points;
  };
  return { radius: scale * space.radius, facilityPoints: embed(from), customerPoints: embed(to) };
}

/** Refuses each place that keeps two lists from having a ruler. `who` is the start of a sentence, up to "need". */
export function refuseUnlocated(
  places: Places,
  who: string,
  locate: Locate,
  lists: readonly ('plants' | 'facilities' | 'customers')[] = ['facilities', 'customers'],
): void {
  const known = spaceOf(places);
  const space = known ?? SPHERE;
  const need = known
    ? `${space === SPHERE ? 'lat and lon' : 'x and y'} here, as the other places have`
    : 'lat and lon, or x and y';
  const faults = new Faults();
  for (const list of lists) {
    places[list]?.forEach((place, k) => {
      if (!isIn(space, place)) faults.add(locate(list, k, space.keys[1]), `${who} ${need}.`);
    });
  }
  faults.throwIfAny();
}
