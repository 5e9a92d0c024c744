// For given loads, the inbound tier is an instance of its own: plants are its facilities, and facilities its customers.
import { CLOSED, type Instance, type ListedInstance, OPEN, statusOf } from '../../model/instance.js';
import { loadsOf, type Plan } from '../../model/plan.js';
import type { Plants } from '../../model/plants.js';

/** With exactly these plants open. Their fixed costs are then settled, and would only dilute the gap. */
export function withOpenPlants(plants: Plants, open: Uint8Array): Plants {
  return { ...plants, status: statusOf(open), fixedCost: new Float64Array(open.length) };
}

export function inboundTier(plants: Plants, { facilityIds }: Instance, demand: Float64Array): ListedInstance {
  const { ids, capacity, fixedCost, unitCost, status, inboundCost } = plants;
  const laneStart = new Int32Array(demand.length + 1);
  const laneFacility: number[] = [];
  const laneCost: number[] = [];
  demand.forEach((load, i) => {
    for (let p = 0; p < ids.length && load > 0; p++) {
      const each = inboundCost[p * demand.length + i];
      if (each === Infinity) continue;
      laneFacility.push(p);
      laneCost.push(each * load);
    }
    laneStart[i + 1] = laneCost.length;
  });
  return {
    sourcing: 'multi',
    facilityIds: ids,
    capacity,
    fixedCost,
    unitCost,
    status,
    customerIds: facilityIds,
    demand,
    unservedPenalty: demand.map(() => Infinity),
    minOpen: 0,
    maxOpen: Infinity,
    laneStart,
    laneFacility: Int32Array.from(laneFacility),
    laneCost: Float64Array.from(laneCost),
  };
}

/** For a tier that cannot meet its demand: its best plan supplies as much as the plants that may open can. */
export function withShortfall(tier: ListedInstance): ListedInstance {
  const { demand, laneStart, laneFacility, laneCost, unitCost } = tier;
  let dearest = 0;
  demand.forEach((load, i) => {
    for (let lane = laneStart[i]; lane < laneStart[i + 1]; lane++) {
      dearest = Math.max(dearest, laneCost[lane] / load + unitCost[laneFacility[lane]]);
    }
  });
  return {
    ...tier,
    status: tier.status.map((state) => (state === CLOSED ? CLOSED : OPEN)),
    fixedCost: tier.fixedCost.map(() => 0),
    // One more unit reaches a facility by a path that passes each plant at most once.
    unservedPenalty: demand.map(() => 2 * unitCost.length * dearest || 1),
  };
}

/** The plan with only those plants open that ship, or must be. */
export function withoutIdlePlants({ status }: Plants, inbound: Plan): Plan {
  const load = loadsOf(inbound);
  return { ...inbound, open: status.map((state, p) => Number(state === OPEN || load[p] > 0)) };
}
