import type { Facility } from './api.js';

export function idsOf(places: readonly Pick<Facility, 'id'>[]): string[] {
  return places.map(({ id }, position) => String(id ?? position + 1));
}

export function positionsOf(ids: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (let k = ids.length - 1; k >= 0; k--) positions.set(ids[k], k);
  return positions;
}
