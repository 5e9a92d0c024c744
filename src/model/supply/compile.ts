import { pick, sum, where } from '../arrays.js';
import { CLOSED, FREE, forcedOpen, type Instance, OPEN } from '../instance.js';
import type { Network } from '../network.js';
import { Shipments } from '../network-plan.js';
import { loadsOf, type Plan } from '../plan.js';
import type { Plants } from '../plants.js';
import { type Supply, usableSupply } from './supply.js';

/** Whether each unit simply comes from its facility's cheapest plant, whatever else the plan does. */
function isPlain({ plants, demand }: Instance): boolean {
  const total = sum(demand);
  return (plants as Plants).status.every((state, p) => {
    const { capacity, fixedCost } = plants as Plants;
    return state === CLOSED || (capacity[p] >= total && (state === OPEN || fixedCost[p] === 0));
  });
}

/**
 * Makes the plants facilities with no capacity, after those of the instance, whose sizes have been spread: `site` has each
 * one's number in `given`. Plants that never limit a plan are instead written into the facilities' unit costs.
 */
export function foldPlants(given: Instance, spread: Instance, site: Int32Array) {
  const { plants } = given;
  if (!plants) return { instance: spread, offset: 0 };
  const rate = (p: number, f: number) =>
    plants.status[p] === CLOSED ? Infinity : plants.unitCost[p] + plants.inboundCost[p * given.status.length + site[f]];
  const numbers = [...plants.status.keys()];
  const least = spread.unitCost.map((_, f) => numbers.reduce((low, p) => Math.min(low, rate(p, f)), Infinity));
  const capacity = spread.capacity.map((units, f) => (least[f] < Infinity ? units : 0));
  if (isPlain(given)) {
    const unitCost = spread.unitCost.map((own, f) => own + (least[f] < Infinity ? least[f] : 0));
    return {
      instance: { ...spread, capacity, unitCost },
      offset: sum(plants.fixedCost.filter((_, p) => plants.status[p] === OPEN)),
    };
  }

  const longer = (own: Float64Array, more: ArrayLike<number>) => Float64Array.from([...own, ...Array.from(more)]);
  const none = new Float64Array(numbers.length);
  const places = {
    ...spread,
    facilityIds: [...spread.facilityIds, ...plants.ids],
    capacity: longer(capacity, none),
    fixedCost: longer(spread.fixedCost, plants.fixedCost),
    unitCost: longer(
      spread.unitCost,
      none.map(() => spread.unitCost[0]),
    ),
    // A plant that costs nothing to open may as well be open.
    status: Uint8Array.from([
      ...spread.status,
      ...plants.status.map((state, p) => (state === FREE && plants.fixedCost[p] === 0 ? OPEN : state)),
    ]),
    // The count bounds are for facilities alone, and become constraints.
    minOpen: 0,
    maxOpen: Infinity,
  };
  const { geometry } = spread;
  const facilityPoints = geometry && longer(geometry.facilityPoints, pick(geometry.facilityPoints, none, 3));
  const supplyOf = (network: Network): Supply => {
    const { facilities } = network;
    const cost = new Float64Array(numbers.length * facilities).fill(Infinity);
    for (const p of numbers) for (let f = 0; f < site.length; f++) cost[p * facilities + f] = rate(p, f);
    const usable = usableSupply(network, plants.capacity);
    return { plants: Int32Array.from(numbers, (p) => site.length + p), ...usable, cost, origin: new Int32Array(0) };
  };
  return {
    instance: (geometry ? { ...places, geometry: { ...geometry, facilityPoints } } : places) as Instance,
    offset: 0,
    supplyOf,
  };
}

/** The inbound tier of a plan whose plants were folded into unit costs. */
export function fromCheapestPlants({ facilityIds }: Instance, plants: Plants, plan: Plan): Plan {
  const load = loadsOf(plan);
  const open = forcedOpen(plants.status);
  const usable = where(open.length, (p) => plants.status[p] !== CLOSED);
  const shipments = new Shipments();
  for (const i of where(load.length, (i) => load[i] > 0)) {
    const rate = (p: number) => plants.unitCost[p] + plants.inboundCost[p * facilityIds.length + i];
    const cheapest = usable.reduce((a, b) => (rate(b) < rate(a) ? b : a));
    open[cheapest] = 1;
    shipments.add(i, cheapest, load[i]);
  }
  return shipments.toPlan(open);
}
