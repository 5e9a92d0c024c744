import type { Per } from '../../contract/api.js';
import { Faults, refusal } from '../../contract/error.js';
import { quote } from '../../contract/wording.js';
import type { DraftMatrix } from '../draft.js';
import { allocateLanes, LANE_ENDS, LANE_VALUES, type LaneContext, type LaneField, type Lanes } from './lanes.js';

export function matrixLanes(
  { values, per }: Pick<DraftMatrix, 'values'> & { per?: Per },
  field: LaneField,
  context: LaneContext,
): Lanes {
  checkShape(values, field, context);
  const { demand } = context;
  const n = demand.length;
  const counts = new Int32Array(n);
  for (const row of values) for (let j = 0; j < n; j++) if (isLane(row[j])) counts[j]++;

  const lanes = allocateLanes(counts);
  const { laneFacility, laneCost } = lanes;
  const next = lanes.laneStart.slice();
  const perUnit = per === 'unit';
  for (let i = 0; i < values.length; i++) {
    const row = values[i];
    for (let j = 0; j < n; j++) {
      const cost = row[j];
      if (!isLane(cost)) continue;
      laneFacility[next[j]] = i;
      laneCost[next[j]++] = perUnit ? cost * demand[j] : cost;
    }
  }
  return lanes;
}

function isLane(value: number | null): value is number {
  return value !== null && !Number.isNaN(value);
}

function checkShape(
  values: DraftMatrix['values'],
  field: LaneField,
  { facilityIds, customerIds, locate }: LaneContext,
): void {
  const [m, n] = [facilityIds.length, customerIds.length];
  const { facility, customer } = LANE_ENDS[field];
  if (values.length !== m) {
    const transposed = values.length === n && values.every((row) => row.length === m);
    const hint = transposed ? ` It has one row per ${customer}: transpose it.` : '';
    const detail = `The matrix needs one row per ${facility} (${m}), but has ${values.length}.${hint}`;
    throw refusal(422, locate(field, 'values'), detail);
  }
  const faults = new Faults();
  values.forEach(({ length }, i) => {
    if (length === n) return;
    const detail = `The row of ${facility} ${quote(facilityIds[i])} needs one ${LANE_VALUES[field]} per ${customer} (${n}), but has ${length}.`;
    faults.add(locate(field, 'values', i), detail);
  });
  faults.throwIfAny();
}
