import type { ApiInstance } from '../contract/api.js';
import type { Instance } from '../model/instance.js';
import type { DraftDistances, DraftInbound, DraftInstance } from './draft.js';
import { LANE_ENDS, LANE_VALUES, type LaneField } from './lanes/lanes.js';

/** A draft as plain JSON, with every id filled in. */
export function toApiInstance(draft: DraftInstance, instance: Instance): ApiInstance {
  const ids = { plant: instance.plants?.ids ?? [], facility: instance.facilityIds, customer: instance.customerIds };
  const named = <Place>(places: Place[], ids: readonly string[]) =>
    places.map((place, k) => Object.assign({ id: '' }, place, { id: ids[k] }));

  const plain = <Field extends LaneField>(
    field: Field,
    given: DraftInstance['costs'] | DraftDistances | DraftInbound,
  ) => {
    type Plain = NonNullable<ApiInstance[Field]>;
    if (given.type === 'matrix') {
      const values = given.values.map((row) => Array.from(row, (value) => (Number.isNaN(value) ? null : value)));
      return { ...given, values } as Plain;
    }
    if (given.type === 'distance' || Array.isArray(given.lanes)) return given as Plain;
    const { facility, customer, value } = given.lanes;
    const { facility: from, customer: to } = LANE_ENDS[field];
    const lanes = Array.from(value, (value, k) => ({
      [from]: ids[from][facility[k]],
      [to]: ids[to][customer[k]],
      [LANE_VALUES[field]]: value,
    }));
    return { ...given, lanes } as unknown as Plain;
  };

  const { distances, plants, inboundCosts, ...rest } = draft;
  return {
    ...rest,
    facilities: named(draft.facilities, ids.facility),
    customers: named(draft.customers, ids.customer),
    costs: plain('costs', draft.costs),
    ...(distances && { distances: plain('distances', distances) }),
    ...(plants && { plants: named(plants, ids.plant) }),
    ...(inboundCosts && { inboundCosts: plain('inboundCosts', inboundCosts) }),
  };
}
