import {
  asBuilt,
  type Facility,
  isWithin,
  type Layout,
  type Problem,
  serviceCost,
  supplyProblem,
  totalDemand,
} from './problem.js';

/** The contract's 1e-9, and room for adding the same amounts in another order. */
const TOLERANCE = 1.0001e-9;

/** Recomputes a plan's cost and lists what is wrong with it. A limit may be missed by `tolerance`, as a share of it. */
export function audit(given: Problem, layout: Layout, tolerance = TOLERANCE): { cost: number; faults: string[] } {
  const problem = asBuilt(given, layout.sizes);
  const { facilities, customers } = problem;
  const faults: string[] = [];
  const open = new Set(layout.open);
  const loads = facilities.map(() => 0);
  const receipts = customers.map((): number[] => []);
  let cost = 0;

  for (const { facility, customer, amount } of layout.shipments) {
    const name = `shipment ${facility} -> ${customer}`;
    const whole = facilities[facility] && customers[customer] ? serviceCost(problem, facility, customer) : null;
    if (whole === null) faults.push(`${name} has no lane`);
    else if (!(amount > 0 && customers[customer].demand > 0)) faults.push(`${name} carries ${amount}`);
    else {
      if (!open.has(facility)) faults.push(`${name} leaves a facility that is not open`);
      cost += (whole * amount) / customers[customer].demand;
      loads[facility] += amount;
      receipts[customer].push(amount);
    }
  }

  if (open.size !== layout.open.length || layout.open.some((i) => !facilities[i]))
    faults.push('bad list of open facilities');
  for (const [i, facility] of facilities.entries()) {
    if (open.has(i)) cost += facility.fixedCost;
    faults.push(...siteFaults(facility, open.has(i), loads[i], tolerance).map((fault) => `facility ${i} ${fault}`));
  }
  faults.push(...choiceFaults(problem, [...open], tolerance), ...serviceFaults(problem, layout.shipments, tolerance));

  for (const [j, { demand, penalty }] of customers.entries()) {
    const missing = receipts[j].reduce((left, amount) => left - amount, demand);
    const met = Math.abs(missing) <= demand * tolerance;
    if (!met && missing > 0 && penalty < Infinity) cost += missing * penalty;
    else if (!met) faults.push(`customer ${j} misses ${missing} of ${demand}`);
    if (problem.sourcing === 'single' && receipts[j].length > (met ? 1 : 0))
      faults.push(`customer ${j} is not served whole`);
  }

  if (problem.plants) {
    const supply = audit(supplyProblem(problem, loads), layout.inbound ?? { open: [], shipments: [] }, tolerance);
    cost += supply.cost;
    faults.push(...supply.faults.map((fault) => `from plants to facilities: ${fault}`));
  }
  return { cost, faults };
}

/** Of a site as it is built, so one that still has `sizes` has taken none. */
function siteFaults(
  { status, sizes, capacity, minLoad = 0 }: Facility,
  open: boolean,
  load: number,
  tolerance: number,
) {
  const faults: string[] = [];
  if (status === (open ? 'closed' : 'open')) faults.push(`must be ${status}`);
  if (open && sizes) faults.push('takes none of its sizes');
  if (load - capacity > capacity * tolerance) faults.push(`holds ${load} of ${capacity}`);
  if (open && minLoad - load > minLoad * tolerance) faults.push(`holds ${load}, below its floor of ${minLoad}`);
  return faults;
}

/** The count bounds, the groups and the budget, for a problem as it is built. */
export function choiceFaults(problem: Problem, open: readonly number[], tolerance: number): string[] {
  const { facilities, groups = [], budget = Infinity } = problem;
  const faults: string[] = [];
  const count = (found: number, where: string, { minOpen, maxOpen }: { minOpen: number; maxOpen: number }) => {
    if (found < minOpen || found > maxOpen) faults.push(`${found} open${where}, outside ${minOpen} to ${maxOpen}`);
  };
  count(open.length, '', problem);
  for (const group of groups)
    count(open.filter((i) => group.facilities.includes(i)).length, ` in group ${group.id}`, group);
  const spent = open.reduce((sum, i) => sum + (facilities[i]?.fixedCost ?? 0), 0);
  if (spent - budget > budget * tolerance) faults.push(`${spent} spent of a budget of ${budget}`);
  return faults;
}

export function serviceFaults(problem: Problem, shipments: Layout['shipments'], tolerance: number): string[] {
  return (problem.serviceLevels ?? []).flatMap(({ within, share }) => {
    const wanted = share * totalDemand(problem);
    const near = shipments
      .filter(
        ({ facility, customer }) => facility >= 0 && customer >= 0 && isWithin(problem, facility, customer, within),
      )
      .reduce((sum, { amount }) => sum + amount, 0);
    return wanted - near > wanted * tolerance ? [`${near} served within ${within}, short of ${wanted}`] : [];
  });
}
