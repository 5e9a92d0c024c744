import type { Places } from '../../contract/api.js';
import { Faults, type Locate } from '../../contract/error.js';
import { isIn, type Point, SPHERE, scaleOf, spaceOf } from '../../contract/geometry.js';
import type { Ruler } from '../../model/geometry.js';

/** Straight lines in the caller's unit, detour included; undefined unless all places have one kind of coordinates. */
export function rulerOf(places: Places): Ruler | undefined {
  const space = spaceOf(places);
  const isLocated = (list: readonly Point[]) => space && list.every((place) => isIn(space, place));
  if (!space || !isLocated(places.facilities) || !isLocated(places.customers)) return undefined;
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
  return {
    radius: scale * space.radius,
    facilityPoints: embed(places.facilities),
    customerPoints: embed(places.customers),
  };
}

/** Refuses each place that keeps the instance from having a ruler. `who` is the start of a sentence, up to "need". */
export function refuseUnlocated(places: Places, who: string, locate: Locate): void {
  const known = spaceOf(places);
  const space = known ?? SPHERE;
  const need = known
    ? `${space === SPHERE ? 'lat and lon' : 'x and y'} here, as the other places have`
    : 'lat and lon, or x and y';
  const faults = new Faults();
  for (const list of ['facilities', 'customers'] as const) {
    places[list].forEach((place, k) => {
      if (!isIn(space, place)) faults.add(locate(list, k, space.keys[1]), `${who} ${need}.`);
    });
  }
  faults.throwIfAny();
}
