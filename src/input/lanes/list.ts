import type { Per } from '../../contract/api.js';
import { Faults } from '../../contract/error.js';
import { positionsOf } from '../../contract/ids.js';
import { tooManyLanes } from '../../contract/limits.js';
import { unknownId } from '../../contract/suggest.js';
import { figure, quote } from '../../contract/wording.js';
import type { LaneColumns } from '../draft.js';
import { allocateLanes, LANE_ENDS, LANE_VALUES, type LaneContext, type LaneField, type Lanes } from './lanes.js';

type Listed = Partial<Record<'plant' | 'facility' | 'customer', string | number>> & {
  cost?: number;
  distance?: number;
};

export function listedLanes(
  { lanes: list, per }: { lanes: Listed[] | LaneColumns; per?: Per },
  field: LaneField,
  context: LaneContext,
): Lanes {
  const { facilityIds, customerIds, demand, locate, limits } = context;
  const { length } = Array.isArray(list) ? list : list.value;
  if (length > limits.maxLanes) throw tooManyLanes(locate(field, 'lanes'), `There are ${figure(length)} lanes`, limits);
  const { facility, customer, value } = Array.isArray(list) ? toColumns(list, field, context) : list;

  const faults = new Faults();
  const counts = new Int32Array(customerIds.length);
  for (const j of customer) counts[j]++;
  const lanes = allocateLanes(counts);
  const next = lanes.laneStart.slice();
  for (const k of sortedBy(facility, facilityIds.length)) {
    const [i, j] = [facility[k], customer[k]];
    if (next[j] > lanes.laneStart[j] && lanes.laneFacility[next[j] - 1] === i) {
      const detail = `The lane from ${quote(facilityIds[i])} to ${quote(customerIds[j])} is listed twice.`;
      faults.add(locate(field, 'lanes', k), detail);
    }
    lanes.laneFacility[next[j]] = i;
    lanes.laneCost[next[j]++] = per === 'unit' ? value[k] * demand[j] : value[k];
  }
  faults.throwIfAny();
  return lanes;
}

function toColumns(list: Listed[], field: LaneField, { facilityIds, customerIds, locate }: LaneContext): LaneColumns {
  const faults = new Faults();
  const resolve = (role: 'facility' | 'customer', ids: readonly string[]) => {
    const end = LANE_ENDS[field][role];
    const positions = positionsOf(ids);
    return Int32Array.from(list, (lane, k) => {
      const position = positions.get(String(lane[end]));
      if (position === undefined) faults.add(locate(field, 'lanes', k, end), unknownId(end, String(lane[end]), ids));
      return position ?? 0;
    });
  };
  const key = LANE_VALUES[field];
  const facility = resolve('facility', facilityIds);
  const customer = resolve('customer', customerIds);
  faults.throwIfAny();
  return { facility, customer, value: Float64Array.from(list, (lane) => Number(lane[key])) };
}

/** The positions of `keys` in rising order of key, by a stable counting sort. */
function sortedBy(keys: Int32Array, keyCount: number): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (const key of keys) next[key + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  const order = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) order[next[keys[k]]++] = k;
  return order;
}
