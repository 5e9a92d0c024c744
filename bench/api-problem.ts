import type { ApiInstance, Facility, Solution } from '../src/contract/api.js';
import { distance } from './distance.js';
import { type Building, type Layout, type Problem, REACH } from './problem.js';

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
    : straightLines(instance, facilities);
  const price = costs.type === 'distance' ? undefined : byPair(costs, (lane) => lane.cost);
  const [rate, per] = costs.type === 'distance' ? [costs.rate, costs.per ?? 'unit'] : [0, costs.per];
  const needsLength = !price || instance.distances || costs.maxDistance !== undefined;
  return {
    sourcing: instance.sourcing ?? 'single',
    minOpen: instance.minOpen ?? 0,
    maxOpen: instance.maxOpen ?? Infinity,
    ...places,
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

function building(given: Partial<Omit<Building, 'id'>> & { id?: Id }, position: number): Building {
  const { id = position + 1, capacity = Infinity, fixedCost = 0, unitCost = 0, minLoad } = given;
  return { id: String(id), capacity, fixedCost, unitCost, minLoad };
}

function straightLines(
  { customers, detour = 1, distanceUnit }: BenchInstance,
  facilities: Facility[],
): ByPair | undefined {
  if ([facilities, customers].some((list) => list.some(({ x, lat }) => (x ?? lat) === undefined))) return undefined;
  const unit = distanceUnit === 'mi' && customers[0].lat !== undefined ? KM_PER_MILE : 1;
  return (i, j) => (distance(facilities[i], customers[j]) * detour) / unit;
}

/** An unknown id gets the position -1, which the audit refuses. */
function positionsIn(list: readonly { id: string }[]): (id: Id) => number {
  const positions = new Map(list.map(({ id }, position) => [id, position]));
  return (id) => positions.get(String(id)) ?? -1;
}

export function fromSolution(problem: Problem, solution: Solution): Layout {
  const [facilityAt, customerAt] = [problem.facilities, problem.customers].map(positionsIn);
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
  };
}
