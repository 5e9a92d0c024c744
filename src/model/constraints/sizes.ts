import { pick } from '../arrays.js';
import { FREE, type Instance, type ListedInstance, OPEN } from '../instance.js';
import type { Size } from '../rules.js';

/** An instance with a facility for each size: the given one's facility i has those from first[i] up to first[i + 1]. */
export interface Spread {
  readonly instance: Instance;
  readonly first: Int32Array;
  /** The given facility that each stands for. */
  readonly site: Int32Array;
  readonly minLoad?: Float64Array;
}

/** Nothing in the result says that a facility takes only one size, or that one which must be open takes any. */
export function spreadSizes(given: Instance): Spread {
  const { sizes, minLoad } = given.rules ?? {};
  const first = new Int32Array(given.status.length + 1);
  for (let i = 0; i < given.status.length; i++) first[i + 1] = first[i] + (sizes?.[i].length || 1);
  const site = sitesOf(first);
  if (!sizes) return { instance: given, first, site, minLoad };

  const field = (name: Exclude<keyof Size, 'id'>, own?: Float64Array) =>
    Float64Array.from(site, (i, f) => sizes[i][f - first[i]]?.[name] ?? own?.[i] ?? 0);
  const places = {
    ...given,
    facilityIds: Array.from(site, (i) => given.facilityIds[i]),
    capacity: field('capacity', given.capacity),
    fixedCost: field('fixedCost', given.fixedCost),
    unitCost: field('unitCost', given.unitCost),
    status: Uint8Array.from(site, (i) => (given.status[i] === OPEN && sizes[i].length > 1 ? FREE : given.status[i])),
  };
  const instance: Instance = given.geometry
    ? { ...places, geometry: { ...given.geometry, facilityPoints: pick(given.geometry.facilityPoints, site, 3) } }
    : { ...places, geometry: undefined, ...spreadLanes(given, first) };
  return { instance, first, site, minLoad: field('minLoad', minLoad) };
}

/** For each size, the facility that has it. */
export function sitesOf(first: Int32Array): Int32Array {
  const site = new Int32Array(first[first.length - 1]);
  for (let i = 0; i + 1 < first.length; i++) site.fill(i, first[i], first[i + 1]);
  return site;
}

function spreadLanes({ laneStart: from, laneFacility: site, laneCost: cost }: ListedInstance, first: Int32Array) {
  const size = site.reduce((lanes, i) => lanes + first[i + 1] - first[i], 0);
  const laneStart = new Int32Array(from.length);
  const [laneFacility, laneCost] = [new Int32Array(size), new Float64Array(size)];
  for (let j = 0, next = 0; j + 1 < from.length; laneStart[++j] = next) {
    for (let l = from[j]; l < from[j + 1]; l++) {
      for (let f = first[site[l]]; f < first[site[l] + 1]; f++) {
        laneFacility[next] = f;
        laneCost[next++] = cost[l];
      }
    }
  }
  return { laneStart, laneFacility, laneCost };
}
