// The lanes of an instance and their distances, from any form of costs and of distances.
import { refusal } from '../../contract/error.js';
import { spaceOf } from '../../contract/geometry.js';
import { figure, quote } from '../../contract/wording.js';
import { type Distances, longestWithin } from '../../model/distances.js';
import { type Geometry, laneLength, type Ruler, squaredChord } from '../../model/geometry.js';
import type { Instance } from '../../model/instance.js';
import type { DraftDistances, DraftInstance, DraftLanes, DraftMatrix } from '../draft.js';
import { checkLaneValues, checkRates } from '../magnitude.js';
import { distanceLanes, lanesInReach, ratesOf } from './distance.js';
import type { LaneContext, LaneField, Lanes } from './lanes.js';
import { listedLanes } from './list.js';
import { matrixLanes } from './matrix.js';
import { refuseUnlocated, rulerOf } from './ruler.js';

type Built = (Lanes | { geometry: Geometry }) & { distances?: Distances };

export function buildLanes(instance: DraftInstance, context: LaneContext): Built {
  const built = instance.distances ? byOwnDistances(instance, instance.distances, context) : byRuler(instance, context);
  if (built.geometry) checkRates(built.geometry, context);
  else checkLaneValues(built, 'costs', context);
  const { distances } = built;
  const unit = distances && unitOf(instance, distances);
  return unit ? { ...built, distances: { ...distances, unit } } : built;
}

/** The instance without its lanes beyond `maxDistance`. It must have distances, and no shorter limit of its own. */
export function withinDistance(instance: Instance, maxDistance: number): Instance {
  const distances = instance.distances as Distances;
  if (instance.geometry) {
    const { geometry, ...places } = instance;
    return { ...places, ...lanesInReach(geometry, maxDistance) };
  }
  if (!distances.byLane) return { ...instance, ...nearLanes(instance, distances, maxDistance) };
  const longest = longestWithin(instance, maxDistance);
  const { lanes, pick } = keep(instance, (lane) => distances.byLane[lane] <= longest);
  return { ...instance, ...lanes, distances: { ...distances, byLane: pick(distances.byLane) } };
}

function unitOf({ distanceUnit }: DraftInstance, distances: Distances): Distances['unit'] {
  if (distances.byLane) return distanceUnit;
  return distances.radius > 0 ? (distanceUnit ?? 'km') : undefined;
}

function listOf(given: DraftMatrix | DraftLanes | DraftDistances, field: LaneField, context: LaneContext): Lanes {
  return given.type === 'matrix' ? matrixLanes(given, field, context) : listedLanes(given, field, context);
}

function byRuler(instance: DraftInstance, context: LaneContext): Built {
  const { costs } = instance;
  const ruler = rulerOf(instance);
  if (!ruler) refuseWhatNeedsDistances(instance, context);
  if (costs.type === 'distance') return { ...distanceLanes(costs, ruler as Ruler, context), distances: ruler };
  const lanes = listOf(costs, 'costs', context);
  if (!ruler) return lanes;
  if (costs.maxDistance === undefined) return { ...lanes, distances: ruler };
  return { ...nearLanes(lanes, ruler, costs.maxDistance), distances: ruler };
}

function nearLanes(lanes: Lanes, ruler: Ruler, maxDistance: number): Lanes {
  const longest = longestWithin({ distances: ruler }, maxDistance);
  const isNear = (lane: number, j: number) =>
    laneLength(ruler.radius, squaredChord(ruler, lanes.laneFacility[lane], j)) <= longest;
  return keep(lanes, isNear).lanes;
}

function refuseWhatNeedsDistances(instance: DraftInstance, { locate }: LaneContext): void {
  const { costs, serviceLevels = [] } = instance;
  if (costs.type === 'distance') refuseUnlocated(instance, 'Costs by distance need', locate);
  if (costs.maxDistance === undefined && serviceLevels.length === 0) return;
  const [who, ...path] =
    serviceLevels.length > 0
      ? ['A service level needs', 'serviceLevels']
      : ['maxDistance needs', 'costs', 'maxDistance'];
  if (spaceOf(instance)) refuseUnlocated(instance, who, locate);
  throw refusal(422, locate(...path), `${who} distances. Give every place coordinates, or give "distances".`);
}

function byOwnDistances({ costs }: DraftInstance, given: DraftDistances, context: LaneContext): Built {
  const measured = listOf(given, 'distances', context);
  checkLaneValues(measured, 'distances', context);
  const priced =
    costs.type === 'distance' ? atRates(measured, ratesOf(costs, context)) : listOf(costs, 'costs', context);
  const lengths = costs.type === 'distance' ? measured.laneCost : lengthsOf(priced, measured, context);
  const longest = longestWithin({}, costs.maxDistance ?? Infinity);
  const { lanes, pick } = keep(priced, (lane) => lengths[lane] <= longest);
  return { ...lanes, distances: { byLane: pick(lengths) } };
}

function atRates(measured: Lanes, rates: Float64Array): Lanes {
  const { laneStart } = measured;
  const laneCost = measured.laneCost.slice();
  for (let j = 0; j < rates.length; j++) {
    for (let lane = laneStart[j]; lane < laneStart[j + 1]; lane++) laneCost[lane] *= rates[j];
  }
  return { ...measured, laneCost };
}

/** The distance of each priced lane. Where there is none it is NaN, with a warning. */
function lengthsOf(priced: Lanes, measured: Lanes, { facilityIds, customerIds, warnings }: LaneContext): Float64Array {
  const lengths = new Float64Array(priced.laneCost.length).fill(NaN);
  let missing = 0;
  let first: string | undefined;
  for (let j = 0; j < customerIds.length; j++) {
    const end = measured.laneStart[j + 1];
    for (let lane = priced.laneStart[j], at = measured.laneStart[j]; lane < priced.laneStart[j + 1]; lane++) {
      const i = priced.laneFacility[lane];
      while (at < end && measured.laneFacility[at] < i) at++;
      if (at < end && measured.laneFacility[at] === i) lengths[lane] = measured.laneCost[at];
      else if (missing++ === 0) first = `from ${quote(facilityIds[i])} to ${quote(customerIds[j])}`;
    }
  }
  if (first) {
    const more = missing > 1 ? `, and ${figure(missing - 1)} more` : '';
    const message = `A pair with a cost but no distance has no lane: ${first}${more}.`;
    warnings.push({ code: 'lanes-without-distance', message });
  }
  return lengths;
}

/** The lanes that pass a test, and a way to cut any other figure by lane down to them. */
function keep({ laneStart, laneFacility, laneCost }: Lanes, test: (lane: number, customer: number) => boolean) {
  const passed = new Int32Array(laneCost.length);
  const start = new Int32Array(laneStart.length);
  let count = 0;
  for (let j = 0; j + 1 < start.length; j++) {
    for (let lane = laneStart[j]; lane < laneStart[j + 1]; lane++) if (test(lane, j)) passed[count++] = lane;
    start[j + 1] = count;
  }
  const pick = <Values extends Int32Array | Float64Array>(values: Values): Values => {
    if (count === values.length) return values;
    const kept = values.slice(0, count) as Values;
    for (let k = 0; k < count; k++) kept[k] = values[passed[k]];
    return kept;
  };
  return { lanes: { laneStart: start, laneFacility: pick(laneFacility), laneCost: pick(laneCost) }, pick };
}
