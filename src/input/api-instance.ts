import type { ApiInstance } from '../contract/api.js';
import type { Instance } from '../model/instance.js';
import type { DraftInstance, DraftMatrix, LaneColumns } from './draft.js';

/** A draft as plain JSON, with every id filled in. */
export function toApiInstance(draft: DraftInstance, { facilityIds, customerIds }: Instance): ApiInstance {
  const named = <Place>(places: Place[], ids: readonly string[]) =>
    places.map((place, k) => Object.assign({ id: '' }, place, { id: ids[k] }));
  const rows = ({ values }: Pick<DraftMatrix, 'values'>) => values.map((row) => Array.from(row));
  const listed = <Lane>(lanes: Lane[] | LaneColumns, key: keyof Lane): Lane[] => {
    if (Array.isArray(lanes)) return lanes;
    const lane = (value: number, k: number) =>
      ({ facility: facilityIds[lanes.facility[k]], customer: customerIds[lanes.customer[k]], [key]: value }) as Lane;
    return Array.from(lanes.value, lane);
  };

  const { distances, ...rest } = draft;
  const { costs } = rest;
  return {
    ...rest,
    facilities: named(draft.facilities, facilityIds),
    customers: named(draft.customers, customerIds),
    costs:
      costs.type === 'distance'
        ? costs
        : costs.type === 'matrix'
          ? { ...costs, values: rows(costs) }
          : { ...costs, lanes: listed(costs.lanes, 'cost') },
    ...(distances?.type === 'matrix' && { distances: { ...distances, values: rows(distances) } }),
    ...(distances?.type === 'lanes' && { distances: { ...distances, lanes: listed(distances.lanes, 'distance') } }),
  };
}
