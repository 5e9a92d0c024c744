// What is valid, but more likely a slip than meant.
import type { ApiSettings, Places, Warning } from '../contract/api.js';
import { isIn, type Point, SPHERE, type Space, spaceOf } from '../contract/geometry.js';
import { quoteSome } from '../contract/wording.js';
import { laneLength } from '../model/geometry.js';
import type { Instance } from '../model/instance.js';
import type { DraftInstance } from './draft.js';

/** A few places are far from the rest if they are so many times farther from the middle. */
const FAR = { sphere: { places: 4, times: 3, km: 1000 }, plane: { places: 8, times: 20 } };
const MAX_FAR = 20;
const MEDIAN_SAMPLE = 1000;

export function doubtfulSettings(settings: ApiSettings): Warning[] {
  const { algorithm = 'auto' } = settings;
  if (algorithm !== 'auto' && algorithm !== 'mip') return [];
  const given = { alpha: settings.alpha !== undefined, subproblemSolver: settings.subproblemSolver === 'glpk' };
  return Object.entries(given)
    .filter(([, isGiven]) => isGiven)
    .map(([name]) => ({
      code: 'unused-setting',
      message: `${name} has no effect with the algorithm "${algorithm}". It is for the paper's, such as tabu-search.`,
    }));
}

/** What was said about distances to no effect, or to the opposite one. */
export function doubtfulDistances(given: DraftInstance, { distances }: Instance, settings: ApiSettings): Warning[] {
  const { detour = 1, distanceUnit } = given;
  const warnings: Warning[] = [];
  const unused = (message: string) => warnings.push({ code: 'unused-setting', message });
  if (settings.distanceBands?.length && !distances) {
    unused('distanceBands has no effect without coordinates on every place, or "distances".');
  }
  if (detour === 1 && !distanceUnit) return warnings;
  const space = given.distances && given.inboundCosts?.type !== 'distance' ? undefined : spaceOf(given);
  if (distanceUnit && !given.distances && space !== SPHERE) {
    unused('distanceUnit has no effect, since it applies to lat and lon. Nothing was converted.');
  }
  if (detour !== 1 && !space) unused('detour has no effect, since no distance is measured from coordinates.');
  else if (detour < 1) {
    const message = `A detour of ${detour} makes distances shorter than straight lines. For 30 % longer, write 1.3.`;
    warnings.push({ code: 'detour-below-one', message });
  }
  return warnings;
}

/** Places that a failed look-up has put at (0, 0), or that a lost sign or swapped columns have sent far away. */
export function doubtfulPlaces(places: Places): Warning[] {
  const space = spaceOf(places);
  if (!space) return [];
  const isAtZero = ({ lat, lon }: Point) => space === SPHERE && lat === 0 && lon === 0;
  const located = [...places.facilities, ...places.customers, ...(places.plants ?? [])].filter(
    (place) => isIn(space, place) && !isAtZero(place),
  );
  const far = farFromTheRest(located, space);
  const check = space === SPHERE ? 'Check the signs, and that lat and lon are not swapped.' : 'Check x and y.';
  return [
    ...warnOf(
      places,
      isAtZero,
      'place-at-zero',
      'At latitude 0 and longitude 0, where failed look-ups end',
      'Check the coordinates.',
    ),
    ...warnOf(places, (place) => far.has(place), 'place-far-away', 'Far from all the other places', check),
  ];
}

function warnOf(
  places: Places,
  test: (place: Point) => boolean,
  code: string,
  what: string,
  advice: string,
): Warning[] {
  const { facilities: facility, customers: customer, plants: plant = [] } = places;
  const lists = Object.entries({ facility, customer, plant }).flatMap(([kind, list]) => {
    const ids: string[] = [];
    for (let k = 0; k < list.length; k++) if (test(list[k])) ids.push(String(list[k].id ?? k + 1));
    return ids.length > 0 ? `the ${kind} ${quoteSome(ids)}` : [];
  });
  return lists.length > 0 ? [{ code, message: `${what}: ${lists.join('; ')}. ${advice}` }] : [];
}

function farFromTheRest(points: readonly Point[], space: Space): Set<Point> {
  const { places, times } = space === SPHERE ? FAR.sphere : FAR.plane;
  const { length } = points;
  if (length < places) return new Set();
  const sample = points.filter((_, k) => k % Math.ceil(length / MEDIAN_SAMPLE) === 0).map(space.embed);
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(sample, (at) => at[axis]).sort()[sample.length >> 1]);
  const chords = Float64Array.from(points, (point) => {
    const at = space.embed(point);
    return Math.sqrt((at[0] - x) ** 2 + (at[1] - y) ** 2 + (at[2] - z) ** 2);
  });
  const rising = chords.toSorted();
  for (let k = length - Math.min(MAX_FAR, Math.ceil(length / 10)); k < length; k++) {
    const [inner, outer] = [rising[k - 1], rising[k]].map((chord) => laneLength(space.radius, chord * chord));
    const isApart = space === SPHERE ? outer - inner > FAR.sphere.km : inner > 0;
    if (isApart && outer > times * inner) return new Set(points.filter((_, at) => chords[at] >= rising[k]));
  }
  return new Set();
}
