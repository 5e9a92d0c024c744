// The benchmark and the property tests judge the service by this model, which shares no code with it.

/** A site as it is built. */
export interface Building {
  readonly id: string;
  readonly capacity: number;
  readonly fixedCost: number;
  readonly unitCost: number;
  readonly minLoad?: number;
}

export interface Facility extends Building {
  readonly status: 'candidate' | 'open' | 'closed';
  /** An open facility takes one of these, and its own figures then count for nothing. */
  readonly sizes?: readonly Building[];
}

export interface Plant extends Omit<Facility, 'sizes' | 'minLoad'> {
  /** By facility, the transport of one unit; null where there is no lane. */
  readonly inbound: readonly (number | null)[];
}

export interface Group {
  readonly id: string;
  readonly facilities: readonly number[];
  readonly minOpen: number;
  readonly maxOpen: number;
}

export interface Customer {
  readonly id: string;
  readonly demand: number;
  /** Per unit; Infinity where the customer must be served. */
  readonly penalty: number;
}

export interface Problem {
  readonly sourcing: 'single' | 'multi';
  readonly facilities: readonly Facility[];
  readonly customers: readonly Customer[];
  readonly minOpen: number;
  readonly maxOpen: number;
  readonly plants?: readonly Plant[];
  readonly groups?: readonly Group[];
  readonly budget?: number;
  readonly serviceLevels?: readonly { within: number; share: number }[];
  /** Null where it is not known. */
  distance?(facility: number, customer: number): number | null;
  /** The transport cost of the customer's whole demand; null where there is no lane. */
  laneCost(facility: number, customer: number): number | null;
}

/** A plan, by position in the problem's lists. */
export interface Layout {
  readonly open: readonly number[];
  /** By facility, for the open ones that have sizes: the position of the size taken. */
  readonly sizes?: Readonly<Record<number, number>>;
  readonly shipments: readonly { facility: number; customer: number; amount: number }[];
  /** With plants, a plan of the `supplyProblem`. */
  readonly inbound?: Layout;
}

/** The contract lets a lane pass a distance by a rounding. */
export const REACH = 1 + 1e-9;

export const isWithin = (problem: Problem, facility: number, customer: number, within: number): boolean =>
  (problem.distance?.(facility, customer) ?? Infinity) <= within * REACH;

export const totalDemand = ({ customers }: Problem): number => customers.reduce((sum, { demand }) => sum + demand, 0);

/** The problem in which each facility has the figures of the size that it takes. */
export function asBuilt(problem: Problem, sizes: Layout['sizes'] = {}): Problem {
  const facilities = problem.facilities.map((facility, i) => {
    const size = facility.sizes?.[sizes[i]];
    return size ? { ...size, id: facility.id, status: facility.status } : facility;
  });
  return { ...problem, facilities };
}

/** Transport and handling for the customer's whole demand; null where there is no lane. */
export function serviceCost(problem: Problem, facility: number, customer: number): number | null {
  const transport = problem.laneCost(facility, customer);
  return transport === null
    ? null
    : transport + problem.facilities[facility].unitCost * problem.customers[customer].demand;
}

/** What each facility ships. */
export function loadsOf({ facilities }: Problem, shipments: Layout['shipments']): number[] {
  const loads = facilities.map(() => 0);
  for (const { facility, amount } of shipments) if (facilities[facility]) loads[facility] += amount;
  return loads;
}

/** The tier before, as a problem of its own: the plants serve the facilities, which demand their loads. */
export function supplyProblem({ plants = [], facilities }: Problem, loads: readonly number[]): Problem {
  return {
    sourcing: 'multi',
    facilities: plants,
    customers: facilities.map(({ id }, i) => ({ id, demand: loads[i], penalty: Infinity })),
    minOpen: 0,
    maxOpen: Infinity,
    laneCost(plant, facility) {
      const each = plants[plant].inbound[facility];
      return each === null ? null : each * loads[facility];
    },
  };
}

/** A problem without its functions, as plain data. */
export type Places = Omit<Problem, 'laneCost' | 'distance'>;

/** Each array holds the lanes of one facility after another, with NaN where there is none. */
export function denseProblem(places: Places, costs: Float64Array, distances?: Float64Array): Problem {
  const reader = (values: Float64Array) => (facility: number, customer: number) => {
    const value = values[facility * places.customers.length + customer];
    return Number.isNaN(value) ? null : value;
  };
  return { ...places, laneCost: reader(costs), ...(distances && { distance: reader(distances) }) };
}

/** What `denseProblem` takes to make this problem again. Distances matter only to service levels. */
export function toDense({ laneCost, distance, ...places }: Problem): Parameters<typeof denseProblem> {
  const n = places.customers.length;
  const written = (read: Problem['laneCost']) =>
    new Float64Array(places.facilities.length * n).map((_, k) => read(Math.floor(k / n), k % n) ?? NaN);
  return [places, written(laneCost), distance && places.serviceLevels && written(distance)];
}
