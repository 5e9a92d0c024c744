import type { ApiInstance, Facility, Solution } from '../src/contract/api.js';
import { distance } from './distance.js';
import type { Layout, Problem } from './problem.js';

/** The contract lets a lane pass `maxDistance` by a rounding. */
const REACH = 1 + 1e-9;

/** With `greenfield`, the facilities may be left out. */
export type BenchInstance = Omit<ApiInstance, 'facilities'> & { facilities?: Facility[] };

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
  if (costs.type === 'lanes') throw new Error('The benchmark reads matrices and distances, not lists of lanes');
  return {
    sourcing: instance.sourcing ?? 'single',
    minOpen: instance.minOpen ?? 0,
    maxOpen: instance.maxOpen ?? Infinity,
    facilities: facilities.map(({ id, capacity = Infinity, fixedCost = 0, unitCost = 0, status = 'candidate' }, i) => ({
      id: String(id ?? i + 1),
      capacity,
      fixedCost,
      unitCost,
      status,
    })),
    customers: customers.map(({ id, demand, unservedPenalty }, j) => ({
      id: String(id ?? j + 1),
      demand,
      penalty: unservedPenalty ?? instance.unservedPenalty ?? Infinity,
    })),
    laneCost(i, j) {
      if (costs.type === 'matrix') {
        const value = costs.values[i][j];
        return value !== null && costs.per === 'unit' ? value * customers[j].demand : value;
      }
      const length = distance(facilities[i], customers[j]);
      const units = costs.per === 'customer' ? 1 : customers[j].demand;
      return length > (costs.maxDistance ?? Infinity) * REACH ? null : length * costs.rate * units;
    },
  };
}

/** An unknown id gets the position -1, which the audit refuses. */
export function fromSolution(problem: Problem, solution: Solution): Layout {
  const [facilityAt, customerAt] = [problem.facilities, problem.customers].map((list) => {
    const positions = new Map(list.map(({ id }, position) => [id, position]));
    return (id: string) => positions.get(id) ?? -1;
  });
  return {
    open: solution.facilities.map(({ id }) => facilityAt(id)),
    shipments: solution.assignments.map(({ facility, customer, amount }) => ({
      facility: facilityAt(facility),
      customer: customerAt(customer),
      amount,
    })),
  };
}
