// The benchmark and the property tests judge the service by this model, which shares no code with it.

export interface Facility {
  readonly id: string;
  readonly capacity: number;
  readonly fixedCost: number;
  readonly unitCost: number;
  readonly status: 'candidate' | 'open' | 'closed';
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
  /** The transport cost of the customer's whole demand; null where there is no lane. */
  laneCost(facility: number, customer: number): number | null;
}

/** A plan, by position in the problem's lists. */
export interface Layout {
  readonly open: readonly number[];
  readonly shipments: readonly { facility: number; customer: number; amount: number }[];
}

/** Transport and handling for the customer's whole demand; null where there is no lane. */
export function serviceCost(problem: Problem, facility: number, customer: number): number | null {
  const transport = problem.laneCost(facility, customer);
  return transport === null
    ? null
    : transport + problem.facilities[facility].unitCost * problem.customers[customer].demand;
}

/** `costs` holds the lanes of one facility after another, with NaN where there is none. */
export function denseProblem(places: Omit<Problem, 'laneCost'>, costs: Float64Array): Problem {
  const laneCost = (facility: number, customer: number) => {
    const cost = costs[facility * places.customers.length + customer];
    return Number.isNaN(cost) ? null : cost;
  };
  return { ...places, laneCost };
}

/** The lane costs in the form that `denseProblem` takes. */
export function denseCosts({ facilities, customers, laneCost }: Problem): Float64Array {
  const n = customers.length;
  return new Float64Array(facilities.length * n).map((_, k) => laneCost(Math.floor(k / n), k % n) ?? NaN);
}
