import { toInstance } from '../support/random-instance.js';

/** Facilities and customers by id. `lanes` gives a customer's cost by facility; without it, every lane costs 1. A lane is as long as it is dear. */
export function build({ facilities, customers, ...rest }) {
  const sites = Object.entries(facilities).map(([id, given]) => ({
    id,
    capacity: Infinity,
    fixedCost: 0,
    unitCost: 0,
    status: 'candidate',
    ...(typeof given === 'number' ? { capacity: given } : given),
  }));
  const buyers = Object.entries(customers).map(([id, given]) => ({
    id,
    penalty: Infinity,
    ...(typeof given === 'number' ? { demand: given } : given),
  }));
  const laneCost = (i, j) => (buyers[j].lanes ? (buyers[j].lanes[sites[i].id] ?? null) : 1);
  return toInstance({
    sourcing: 'single',
    minOpen: 0,
    maxOpen: Infinity,
    ...rest,
    facilities: sites,
    customers: buyers,
    laneCost,
    distance: laneCost,
  });
}
