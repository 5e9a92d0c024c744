import type { Solution, SolveResponse } from '../contract/api.js';
import { distanceBetween, spaceOf } from '../contract/geometry.js';
import { coordinatesOf } from '../contract/greenfield.js';
import type { SolveRequest } from '../contract/request.js';
import { checkPlan, type PlanCheck } from '../model/checker/check.js';
import type { InboundCheck } from '../model/checker/plants.js';
import { shipmentDistances } from '../model/distances.js';
import type { Instance } from '../model/instance.js';
import type { Plan } from '../model/plan.js';
import type { Outcome, Settings } from '../search/types.js';
import { toService } from './service.js';

export interface Run {
  readonly seconds: number;
  readonly queueSeconds: number;
  /** In place of the outcome's own. An interrupted search reads as a shutdown without it. */
  readonly stopReason?: SolveResponse['stopReason'];
}

export function toResponse(request: SolveRequest, settings: Settings, outcome: Outcome, run: Run): SolveResponse {
  const { objective, plan } = outcome;
  const { referenceObjective, distanceBands, streamPlans = false } = request.settings;
  return {
    ...(request.name !== undefined && { name: request.name }),
    status: outcome.status,
    stopReason: run.stopReason ?? (outcome.stopReason === 'interrupted' ? 'shutdown' : outcome.stopReason),
    objective,
    lowerBound: outcome.lowerBound,
    gap: outcome.gap,
    ...(referenceObjective !== undefined && { referenceGap: referenceGap(objective, referenceObjective) }),
    solution: plan && toSolution(request, plan),
    trace: outcome.trace,
    stats: { seconds: run.seconds, queueSeconds: run.queueSeconds, ...outcome.stats },
    settings: {
      ...settings,
      ...(referenceObjective !== undefined && { referenceObjective }),
      ...(distanceBands && { distanceBands }),
      streamPlans,
    },
    reasons: outcome.reasons,
    warnings: [...request.warnings, ...outcome.warnings],
  };
}

function referenceGap(objective: number | null, reference: number): number | null {
  if (objective === null) return null;
  const gap = objective === reference ? 0 : (objective - reference) / reference;
  return Number.isFinite(gap) ? gap : null;
}

/** The plan by id, with its assignments in the order of the customers. */
export function toSolution(
  { instance, places, settings, firstGreenfield = Infinity }: Omit<SolveRequest, 'warnings'>,
  plan: Plan,
  { cost, load, shipmentCost, unserved, inbound }: PlanCheck = checkPlan(instance, plan),
): Solution {
  const { facilityIds, customerIds, capacity } = instance;
  const lengths = instance.distances && shipmentDistances(instance, plan);
  const space = lengths ? undefined : spaceOf(places);

  const assignments = shipmentsInOrder(plan).map((k) => {
    const [i, j] = [plan.facility[k], plan.customer[k]];
    const assignment: Solution['assignments'][number] = {
      customer: customerIds[j],
      facility: facilityIds[i],
      amount: plan.amount[k],
      cost: shipmentCost[k],
    };
    const distance = lengths?.[k] ?? distanceBetween(space, places, i, j) ?? Infinity;
    if (distance < Infinity) assignment.distance = distance;
    return assignment;
  });
  return {
    cost,
    facilities: facilityIds.flatMap((id, i) => {
      if (!plan.open[i]) return [];
      const size = instance.rules?.sizes?.[i][plan.open[i] - 1];
      const facility = {
        id,
        ...(size && { size: size.id }),
        load: load[i],
        utilization: utilization(load[i], size?.capacity ?? capacity[i]),
      };
      return i < firstGreenfield ? facility : Object.assign(facility, coordinatesOf(places.facilities[i]));
    }),
    assignments,
    unserved: customerIds.flatMap((customer, j) => (unserved[j] > 0 ? { customer, amount: unserved[j] } : [])),
    ...(inbound && toSupply(instance, plan.inbound, inbound)),
    ...(lengths && { service: toService(instance, plan, lengths, settings.distanceBands) }),
  };
}

function toSupply(
  { plants, facilityIds }: Instance,
  tier: Plan | undefined,
  { load, shipmentCost }: InboundCheck,
): Pick<Solution, 'plants' | 'inbound'> {
  if (!plants || !tier) return { plants: [], inbound: [] };
  return {
    plants: plants.ids.flatMap((id, p) =>
      tier.open[p] ? { id, load: load[p], utilization: utilization(load[p], plants.capacity[p]) } : [],
    ),
    inbound: shipmentsInOrder(tier).map((k) => ({
      plant: plants.ids[tier.facility[k]],
      facility: facilityIds[tier.customer[k]],
      amount: tier.amount[k],
      cost: shipmentCost[k],
    })),
  };
}

function shipmentsInOrder({ customer, facility, amount }: Plan): number[] {
  return [...amount.keys()]
    .filter((k) => amount[k] > 0)
    .sort((a, b) => customer[a] - customer[b] || facility[a] - facility[b]);
}

function utilization(load: number, capacity: number): number | null {
  if (capacity === Infinity) return null;
  const share = load && load / capacity;
  return Number.isFinite(share) ? share : null;
}
