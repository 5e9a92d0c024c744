import { choiceFaults, serviceFaults } from '../../bench/audit.js';
import { asBuilt, type Layout, type Problem, serviceCost, supplyProblem } from '../../bench/problem.js';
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

/**
 * Tries every set of open facilities in every size and, under single sourcing, every assignment. Split demand is
 * shipped by a plain flow, which knows of no floors, service levels or plants.
 */
export function bruteForce(problem: Problem): Verdict {
  const single = problem.sourcing === 'single';
  const hasFloor = problem.facilities.some((site) => (site.sizes ?? [site]).some(({ minLoad }) => minLoad));
  if (!single && (hasFloor || problem.serviceLevels || problem.plants))
    throw new Error('Ask HiGHS about these rules on split demand');
  const [strict, lenient] = [0, 1].map((side) => cheapestPlan(problem, side));
  return { low: lenient?.cost ?? Infinity, high: strict?.cost ?? Infinity, layout: strict?.layout ?? null };
}

/** `side` is a position in the `TOLERANCES`. */
function cheapestPlan(problem: Problem, side: number): Best {
  const tolerance = TOLERANCES[problem.sourcing][side];
  const assign = problem.sourcing === 'single' ? cheapestAssignment : cheapestShipments;
  const supplies = new Map<string, Best>();
  const supply = (loads: number[]) => {
    const key = loads.join();
    if (!supplies.has(key)) supplies.set(key, cheapestPlan(supplyProblem(problem, loads), side));
    return supplies.get(key);
  };
  let best: Best = null;
  for (const { open, sizes } of choices(problem.facilities)) {
    const built = asBuilt(problem, sizes);
    const found = choiceFaults(built, open, tolerance).length === 0 && assign(built, open, tolerance, supply);
    if (found && found.cost < (best?.cost ?? Infinity)) best = { ...found, layout: { ...found.layout, sizes } };
  }
  return best;
}

/** Every way to leave each facility shut or open it in one size, as its status allows. */
function choices(facilities: Problem['facilities']) {
  let all = [{ open: [], sizes: {} }];
  for (const [i, { status, sizes }] of facilities.entries()) {
    const opened = (sizes ?? [null]).flatMap((_, k) =>
      all.map((choice) => ({ open: [...choice.open, i], sizes: { ...choice.sizes, [i]: k } })),
    );
    all = [...(status === 'open' ? [] : all), ...(status === 'closed' ? [] : opened)];
  }
  return all;
}

/** `supply` gives the cheapest way for plants to supply some loads. */
function cheapestAssignment(
  problem: Problem,
  open: readonly number[],
  tolerance: number,
  supply: (loads: number[]) => Best,
): Best {
  const { facilities, customers } = problem;
  const loads = facilities.map(() => 0);
  const shipments: Layout['shipments'][number][] = [];
  let best: Best = null;

  const visit = (customer: number, cost: number): void => {
    if (cost >= (best?.cost ?? Infinity)) return;
    if (customer === customers.length) {
      const underloaded = open.some((i) => loads[i] < (facilities[i].minLoad ?? 0) * (1 - tolerance));
      if (underloaded || serviceFaults(problem, shipments, tolerance).length > 0) return;
      const inbound = problem.plants ? supply(loads) : undefined;
      const whole = inbound === null ? Infinity : cost + (inbound?.cost ?? 0);
      if (whole < (best?.cost ?? Infinity))
        best = { cost: whole, layout: { open, shipments: [...shipments], inbound: inbound?.layout } };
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
