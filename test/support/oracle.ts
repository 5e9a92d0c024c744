import { type Layout, type Problem, serviceCost } from '../../bench/problem.js';
import { cheapestShipments } from './oracle-transport.js';

/**
 * What is known of the optimum. No plan costs less than `low`, so Infinity proves infeasibility.
 * `layout` is a plan that costs `high`, so no valid bound is above that; Infinity and null where none is known.
 */
export interface Verdict {
  readonly low: number;
  readonly high: number;
  readonly layout: Layout | null;
}

type Best = { cost: number; layout: Layout } | null;

/**
 * How far loads may pass capacity for `high` and for `low`. A whole customer that fits within the contract's 1e-9
 * fits. Split demand need only survive rounding, but a solver may use the tolerances on both capacity and demand.
 */
export const TOLERANCES = { single: [0.99e-9, 1.01e-9], multi: [1e-14, 2.1e-9] } as const;

/** Tries every set of open facilities and, under single sourcing, every assignment. */
export function bruteForce(problem: Problem): Verdict {
  const [strict, lenient] = TOLERANCES[problem.sourcing].map((tolerance) => {
    const assign = problem.sourcing === 'single' ? cheapestAssignment : cheapestShipments;
    let best: Best = null;
    for (const open of openSets(problem)) {
      const found = assign(problem, open, tolerance);
      if (found && found.cost < (best?.cost ?? Infinity)) best = found;
    }
    return best;
  });
  return { low: lenient?.cost ?? Infinity, high: strict?.cost ?? Infinity, layout: strict?.layout ?? null };
}

function* openSets({ facilities, minOpen, maxOpen }: Problem) {
  for (let bits = 0; bits < 2 ** facilities.length; bits++) {
    const open = [...facilities.keys()].filter((i) => bits & (1 << i));
    const allowed = facilities.every(({ status }, i) => status !== (open.includes(i) ? 'closed' : 'open'));
    if (allowed && open.length >= minOpen && open.length <= maxOpen) yield open;
  }
}

function cheapestAssignment(problem: Problem, open: readonly number[], tolerance: number): Best {
  const { facilities, customers } = problem;
  const loads = facilities.map(() => 0);
  const shipments: Layout['shipments'][number][] = [];
  let best: Best = null;

  const visit = (customer: number, cost: number): void => {
    if (cost >= (best?.cost ?? Infinity)) return;
    if (customer === customers.length) {
      best = { cost, layout: { open, shipments: [...shipments] } };
      return;
    }
    const { demand, penalty } = customers[customer];
    visit(customer + 1, demand === 0 ? cost : cost + demand * penalty);
    for (const facility of demand === 0 ? [] : open) {
      const price = serviceCost(problem, facility, customer);
      const before = loads[facility];
      if (price === null || before + demand > facilities[facility].capacity * (1 + tolerance)) continue;
      loads[facility] += demand;
      shipments.push({ facility, customer, amount: demand });
      visit(customer + 1, cost + price);
      shipments.pop();
      loads[facility] = before;
    }
  };
  visit(
    0,
    open.reduce((sum, i) => sum + facilities[i].fixedCost, 0),
  );
  return best;
}
