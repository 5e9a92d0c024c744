// The cost of a unit from each plant to each facility, from any form of inbound costs.
import { refusal } from '../../contract/error.js';
import { SPHERE, spaceOf } from '../../contract/geometry.js';
import { checkInboundSize } from '../../contract/limits.js';
import { quote } from '../../contract/wording.js';
import { longestWithin } from '../../model/distances.js';
import { laneLength, squaredChord } from '../../model/geometry.js';
import type { DraftInbound, DraftInstance } from '../draft.js';
import { MAX_MAGNITUDE, TOO_LARGE } from '../magnitude.js';
import type { LaneContext } from './lanes.js';
import { listedLanes } from './list.js';
import { matrixLanes } from './matrix.js';
import { refuseUnlocated, rulerBetween } from './ruler.js';

type SetCost = (plant: number, facility: number, cost: number) => void;

/** As `Plants.inboundCost`. `outbound` is the context of the lanes to the customers. */
export function inboundCostOf(
  instance: DraftInstance,
  given: DraftInbound,
  plantIds: readonly string[],
  outbound: LaneContext,
): Float64Array {
  const { facilityIds, locate, limits } = outbound;
  checkInboundSize(plantIds.length, facilityIds.length, locate('plants'), limits);
  const inboundCost = new Float64Array(plantIds.length * facilityIds.length).fill(Infinity);
  const set: SetCost = (p, i, cost) => {
    if (!(cost <= MAX_MAGNITUDE)) {
      const ends = `from ${quote(plantIds[p])} to ${quote(facilityIds[i])}`;
      throw refusal(422, locate('inboundCosts'), `The inbound cost ${ends} ${TOO_LARGE}`);
    }
    inboundCost[p * facilityIds.length + i] = cost;
  };

  if (given.type === 'distance') {
    byDistance(instance, given, outbound, set);
    return inboundCost;
  }
  const demand = new Float64Array(facilityIds.length).fill(1);
  const context = { ...outbound, facilityIds: plantIds, customerIds: facilityIds, demand };
  const { laneStart, laneFacility, laneCost } =
    given.type === 'matrix' ? matrixLanes(given, 'inboundCosts', context) : listedLanes(given, 'inboundCosts', context);
  for (let i = 0; i < facilityIds.length; i++) {
    for (let lane = laneStart[i]; lane < laneStart[i + 1]; lane++) set(laneFacility[lane], i, laneCost[lane]);
  }
  return inboundCost;
}

function byDistance(
  instance: DraftInstance,
  { rate, maxDistance = Infinity }: Extract<DraftInbound, { type: 'distance' }>,
  { locate, warnings }: LaneContext,
  set: SetCost,
): void {
  const { plants = [], facilities } = instance;
  refuseUnlocated(instance, 'Inbound costs by distance need', locate, ['plants', 'facilities']);
  if (instance.distances) {
    const message =
      'Inbound lanes are measured in straight lines from coordinates, since "distances" are to customers only. Set detour to stand for roads, or give inboundCosts by lane.';
    warnings.push({ code: 'inbound-straight-lines', message });
  }
  const ruler = rulerBetween(spaceOf(instance) ?? SPHERE, instance, plants, facilities);
  const longest = longestWithin({ distances: ruler }, maxDistance);
  for (let p = 0; p < plants.length; p++) {
    for (let i = 0; i < facilities.length; i++) {
      const length = laneLength(ruler.radius, squaredChord(ruler, p, i));
      if (length <= longest) set(p, i, rate * length);
    }
  }
}
