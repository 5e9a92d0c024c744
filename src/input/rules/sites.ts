// Sizes and minimum loads.
import type { ApiSize, Facility } from '../../contract/api.js';
import type { Faults, Locate } from '../../contract/error.js';
import { quote } from '../../contract/wording.js';
import type { Rules, Size } from '../../model/rules.js';
import { capacityOf, MAX_MAGNITUDE, TOO_LARGE } from '../magnitude.js';

const NO_SIZES: readonly Size[] = [];

/** The best figure of any size, field by field. */
export function lenient(sizes: readonly Size[]): Omit<Size, 'id'> {
  return {
    capacity: Math.max(...sizes.map(({ capacity }) => capacity)),
    fixedCost: Math.min(...sizes.map(({ fixedCost }) => fixedCost)),
    unitCost: Math.min(...sizes.map(({ unitCost }) => unitCost)),
    minLoad: Math.min(...sizes.map(({ minLoad }) => minLoad)),
  };
}

/** `locate` starts at the list of facilities. */
export function siteRules(
  facilities: readonly Facility[],
  locate: Locate,
  faults: Faults,
): Pick<Rules, 'minLoad' | 'sizes'> {
  if (!facilities.some(({ minLoad, sizes }) => minLoad || sizes?.length)) return {};
  const minLoad = new Float64Array(facilities.length);
  // Greenfield sites share their list of sizes and every field that it falls back on.
  let last: { given: Facility; sizes: readonly Size[] } | undefined;
  const sizes = facilities.map((facility, i) => {
    const own =
      last && isAlike(last.given, facility) ? last.sizes : sizesOf(facility, (...path) => locate(i, ...path), faults);
    last = { given: facility, sizes: own };
    minLoad[i] = own.length > 0 ? lenient(own).minLoad : (facility.minLoad ?? 0);
    return own;
  });
  return {
    ...(minLoad.some((least) => least > 0) && { minLoad }),
    ...(sizes.some(({ length }) => length > 0) && { sizes }),
  };
}

function isAlike(a: Facility, b: Facility): boolean {
  const isSame = (key: keyof Facility) => a[key] === b[key];
  return a.sizes !== undefined && (['sizes', 'capacity', 'fixedCost', 'unitCost', 'minLoad'] as const).every(isSame);
}

function sizesOf(facility: Facility, locate: Locate, faults: Faults): readonly Size[] {
  const { sizes = [], minLoad = 0, capacity = Infinity } = facility;
  if (sizes.length === 0) {
    if (minLoad > capacity) faults.add(locate('minLoad'), `minLoad (${minLoad}) is above capacity (${capacity}).`);
    return NO_SIZES;
  }
  const ids = sizes.map(({ id }) => String(id));
  return sizes.map((given, k) => {
    const first = ids.indexOf(ids[k]);
    if (first < k) {
      faults.add(
        locate('sizes', k, 'id'),
        `The size ${quote(ids[k])} is already at ${locate('sizes', first).pointer}.`,
      );
    }
    return toSize(given, facility, (...path) => locate('sizes', k, ...path), faults);
  });
}

function toSize(given: ApiSize, facility: Facility, locate: Locate, faults: Faults): Size {
  for (const key of ['fixedCost', 'unitCost', 'minLoad'] as const) {
    if ((given[key] ?? 0) > MAX_MAGNITUDE) faults.add(locate(key), `The number ${TOO_LARGE}`);
  }
  const size = {
    id: String(given.id),
    capacity: capacityOf(given.capacity ?? facility.capacity),
    fixedCost: given.fixedCost ?? facility.fixedCost ?? 0,
    unitCost: given.unitCost ?? facility.unitCost ?? 0,
    minLoad: given.minLoad ?? facility.minLoad ?? 0,
  };
  if (size.minLoad > size.capacity) {
    const isInherited = given.minLoad === undefined;
    const hint = isInherited ? " A size with no minLoad takes the facility's." : '';
    const detail = `minLoad (${size.minLoad}) is above capacity (${size.capacity}) in size ${quote(size.id)}.${hint}`;
    faults.add(isInherited ? locate() : locate('minLoad'), detail);
  }
  return size;
}
