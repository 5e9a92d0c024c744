// The tier from plants to facilities, put so that the proofs for one tier can work on it.
import { where } from '../arrays.js';
import { CLOSED, type Instance, type ListedInstance } from '../instance.js';
import type { Plants } from '../plants.js';
import { type Finder, NONE } from './finder.js';
import { starvedCustomers, type Transport } from './flow.js';
import { type Reach, reachOf } from './reach.js';

/** By facility: the capacity of the plants that may open and have a lane to it. */
export function supplyOf({ capacity, status, inboundCost }: Plants, facilities: number): Float64Array {
  const supply = new Float64Array(facilities);
  for (let p = 0; p < capacity.length; p++) {
    if (status[p] === CLOSED) continue;
    for (let i = 0; i < facilities; i++) if (inboundCost[p * facilities + i] < Infinity) supply[i] += capacity[p];
  }
  return supply;
}

/** The plants with a lane to any of these facilities, closed or not. */
export function plantsReaching({ ids, inboundCost }: Plants, facilities: readonly number[]): number[] {
  const width = inboundCost.length / ids.length;
  return where(ids.length, (p) => facilities.some((i) => inboundCost[p * width + i] < Infinity));
}

/** The plants stand as facilities, and the facilities as customers with this demand. Lanes cost nothing. */
export function inboundReach({ facilityIds }: Instance, plants: Plants, demand: Float64Array): Reach {
  const { ids, inboundCost, ...sources } = plants;
  const m = facilityIds.length;
  const laneStart = new Int32Array(m + 1);
  const lanePlant = new Int32Array(inboundCost.length);
  let lanes = 0;
  for (let i = 0; i < m; i++) {
    for (let p = 0; p < ids.length && demand[i] > 0; p++) if (inboundCost[p * m + i] < Infinity) lanePlant[lanes++] = p;
    laneStart[i + 1] = lanes;
  }
  const tier: ListedInstance = {
    ...sources,
    sourcing: 'multi',
    facilityIds: ids,
    customerIds: facilityIds,
    demand,
    unservedPenalty: new Float64Array(m).fill(Infinity),
    minOpen: 0,
    maxOpen: Infinity,
    laneStart,
    laneFacility: lanePlant.subarray(0, lanes),
    laneCost: new Float64Array(lanes),
  };
  return reachOf(tier);
}

/**
 * The source side of a minimum cut through both tiers: the customers left short and those that compete with them, and
 * the facilities that more supply would help. `need` is the demand of `customers`.
 *
 * Two tiers become one. Each facility gets a stand-in customer as large as itself, which it or its plants may serve,
 * so whatever the facility ships to real customers, its plants must ship to the stand-in.
 */
export function cutThroughTiers(reach: Reach, plants: Plants, customers: readonly number[], need: number) {
  const { instance } = reach;
  const [m, n] = [instance.capacity.length, instance.demand.length];
  const room = instance.capacity.map((capacity, i) => (instance.status[i] === CLOSED ? 0 : Math.min(capacity, need)));
  const inbound = inboundReach(instance, plants, room);

  const finder = (rankOf: (source: number) => number = () => 0): Finder => {
    const ranks = new Int32Array(m).map((_, i) => rankOf(i));
    const [ofFacilities, ofPlants] = [reach.finder(rankOf), inbound.finder((p) => rankOf(m + p))];
    return {
      setRank(source, rank) {
        if (source >= m) return ofPlants.setRank(source - m, rank);
        ranks[source] = rank;
        ofFacilities.setRank(source, rank);
      },
      find(customer, least) {
        if (customer < n) return ofFacilities.find(customer, least);
        if (ranks[customer - n] >= least) return customer - n;
        const plant = ofPlants.find(customer - n, least);
        return plant === NONE ? NONE : m + plant;
      },
    };
  };
  const joined: Transport = {
    instance: { demand: joinedArrays(instance.demand, room), capacity: joinedArrays(room, plants.capacity) },
    finder,
    budget: reach.budget,
  };
  const standIns = where(m, (i) => room[i] > 0).map((i) => n + i);
  const starved = starvedCustomers(joined, [...customers, ...standIns]).sort((a, b) => a - b);
  return {
    customers: starved.filter((j) => j < n),
    undersupplied: new Set(starved.filter((j) => j >= n).map((j) => j - n)),
  };
}

function joinedArrays(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
