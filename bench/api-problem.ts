import type { ApiInstance, Customer, Facility, Solution } from '../src/contract/api.js';
import type { Layout, Problem } from './problem.js';

const EARTH_RADIUS = 6371.0088;

export function fromApi(instance: ApiInstance): Problem {
  const { facilities, customers, costs } = instance;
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
      return length > (costs.maxDistance ?? Infinity) ? null : length * costs.rate * customers[j].demand;
    },
  };
}

function distance(from: Facility, to: Customer): number {
  if (from.lat === undefined) return Math.hypot(Number(from.x) - Number(to.x), Number(from.y) - Number(to.y));
  const [a, b] = [from, to].map(({ lat, lon }) => {
    const [north, east] = [lat, lon].map((degrees) => (Number(degrees) * Math.PI) / 180);
    return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  });
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, chord / 2));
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
