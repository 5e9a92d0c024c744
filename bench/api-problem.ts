import type { ApiInstance, Facility, Solution } from '../src/contract/api.js';
import { distance, type Spot } from './distance.js';
import { type Building, type Layout, type Plant, type Problem, REACH } from './problem.js';

const KM_PER_MILE = 1.609344;

/** With `greenfield`, the facilities may be left out. */
export type BenchInstance = Omit<ApiInstance, 'facilities'> & { facilities?: Facility[] };

type Id = string | number;
type Ends = { facility: Id; customer: Id };
type Table<Lane> = { type: 'matrix'; values: (number | null)[][] } | { type: 'lanes'; lanes: Lane[] };
type ByPair = Problem['laneCost'];

export function fromApi(instance: BenchInstance): Problem {
  const { customers, costs, greenfield } = instance;
  const sites = (greenfield ? customers : []).map(({ id, x, y, lat, lon }, j) => ({
    ...greenfield,
    id: `at:${id ?? j + 1}`,
    x,
    y,
    lat,
    lon,
  }));
  const facilities: Facility[] = [...(instance.facilities ?? []), ...sites];
  const places = {
    facilities: facilities.map((facility, i) => ({
      ...building(facility, i),
      status: facility.status ?? 'candidate',
      ...(facility.sizes && { sizes: facility.sizes.map((size, k) => building({ ...facility, ...size }, k)) }),
    })),
    customers: customers.map(({ id, demand, unservedPenalty }, j) => ({
      id: String(id ?? j + 1),
      demand,
      penalty: unservedPenalty ?? instance.unservedPenalty ?? Infinity,
    })),
  };
  const [facilityAt, customerAt] = [places.facilities, places.customers].map(positionsIn);
  const byPair = <Lane extends Ends>(table: Table<Lane>, read: (lane: Lane) => number): ByPair => {
    if (table.type === 'matrix') return (i, j) => table.values[i][j];
    const values = new Map(
      table.lanes.map((lane) => [`${facilityAt(lane.facility)} ${customerAt(lane.customer)}`, read(lane)]),
    );
    return (i, j) => values.get(`${i} ${j}`) ?? null;
  };

  const length = instance.distances
    ? byPair(instance.distances, (lane) => lane.distance)
    : straightLines(instance, facilities, customers);
  const price = costs.type === 'distance' ? undefined : byPair(costs, (lane) => lane.cost);
  const [rate, per] = costs.type === 'distance' ? [costs.rate, costs.per ?? 'unit'] : [0, costs.per];
  const needsLength = !price || instance.distances || costs.maxDistance !== undefined;
  return {
    sourcing: instance.sourcing ?? 'single',
    minOpen: instance.minOpen ?? 0,
    maxOpen: instance.maxOpen ?? Infinity,
    ...places,
    ...(instance.plants && { plants: plantsOf(instance, facilities, facilityAt) }),
    groups: instance.groups?.map(({ id, facilities: members, minOpen = 0, maxOpen = Infinity }) => ({
      id: String(id),
      facilities: [...new Set(members.map(facilityAt))],
      minOpen,
      maxOpen,
    })),
    budget: instance.budget,
    serviceLevels: instance.serviceLevels,
    distance: length,
    laneCost(i, j) {
      const far = needsLength ? (length?.(i, j) ?? null) : 0;
      if (far === null || far > (costs.maxDistance ?? Infinity) * REACH) return null;
      const value = price ? price(i, j) : far * rate;
      return value !== null && per === 'unit' ? value * customers[j].demand : value;
    },
  };
}

function plantsOf(instance: BenchInstance, facilities: Facility[], facilityAt: (id: Id) => number): Plant[] {
  const { plants: given = [], inboundCosts: costs } = instance;
  const length = straightLines(instance, given, facilities);
  const price: ByPair = (p, i) => {
    if (costs?.type === 'matrix') return costs.values[p][i];
    if (costs?.type !== 'distance') return null;
    const far = length?.(p, i) ?? null;
    return far === null || far > (costs.maxDistance ?? Infinity) * REACH ? null : far * costs.rate;
  };
  const plants = given.map((plant, p) => ({
    ...building(plant, p),
    status: plant.status ?? 'candidate',
    inbound: facilities.map((_, i) => price(p, i)),
  }));
  const plantAt = positionsIn(plants);
  for (const { plant, facility, cost } of costs?.type === 'lanes' ? costs.lanes : [])
    plants[plantAt(plant)].inbound[facilityAt(facility)] = cost;
  return plants;
}

function building(given: Partial<Omit<Building, 'id'>> & { id?: Id }, position: number): Building {
  const { id = position + 1, capacity = Infinity, fixedCost = 0, unitCost = 0, minLoad } = given;
  return { id: String(id), capacity, fixedCost, unitCost, minLoad };
}

function straightLines({ detour = 1, distanceUnit }: BenchInstance, from: Spot[], to: Spot[]): ByPair | undefined {
  if ([from, to].some((list) => list.some(({ x, lat }) => (x ?? lat) === undefined))) return undefined;
  const unit = distanceUnit === 'mi' && to[0].lat !== undefined ? KM_PER_MILE : 1;
  return (i, j) => (distance(from[i], to[j]) * detour) / unit;
}

/** An unknown id gets the position -1, which the audit refuses. */
function positionsIn(list: readonly { id: string }[]): (id: Id) => number {
  const positions = new Map(list.map(({ id }, position) => [id, position]));
  return (id) => positions.get(String(id)) ?? -1;
}

export function fromSolution(problem: Problem, solution: Solution): Layout {
  const [facilityAt, customerAt] = [problem.facilities, problem.customers].map(positionsIn);
  const plantAt = positionsIn(problem.plants ?? []);
  const sizes: Record<number, number> = {};
  for (const { id, size } of solution.facilities) {
    const i = facilityAt(id);
    if (size !== undefined) sizes[i] = positionsIn(problem.facilities[i]?.sizes ?? [])(size);
  }
  return {
    open: solution.facilities.map(({ id }) => facilityAt(id)),
    sizes,
    shipments: solution.assignments.map(({ facility, customer, amount }) => ({
      facility: facilityAt(facility),
      customer: customerAt(customer),
      amount,
    })),
    inbound: solution.plants && {
      open: solution.plants.map(({ id }) => plantAt(id)),
      shipments: (solution.inbound ?? []).map(({ plant, facility, amount }) => ({
        facility: plantAt(plant),
        customer: facilityAt(facility),
        amount,
      })),
    },
  };
}
