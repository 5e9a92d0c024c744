import { type Layout, type Problem, serviceCost } from './problem.js';

/** The contract's 1e-9, and room for adding the same amounts in another order. */
const TOLERANCE = 1.0001e-9;

/** Recomputes a plan's cost and lists what is wrong with it. */
export function audit(problem: Problem, layout: Layout): { cost: number; faults: string[] } {
  const { facilities, customers, minOpen, maxOpen } = problem;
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
  if (open.size < minOpen || open.size > maxOpen) faults.push(`${open.size} open, outside ${minOpen} to ${maxOpen}`);
  for (const [i, { capacity, fixedCost, status }] of facilities.entries()) {
    if (open.has(i)) cost += fixedCost;
    if (status === (open.has(i) ? 'closed' : 'open')) faults.push(`facility ${i} must be ${status}`);
    if (loads[i] - capacity > capacity * TOLERANCE) faults.push(`facility ${i} holds ${loads[i]} of ${capacity}`);
  }

  for (const [j, { demand, penalty }] of customers.entries()) {
    const missing = receipts[j].reduce((left, amount) => left - amount, demand);
    const met = Math.abs(missing) <= demand * TOLERANCE;
    if (!met && missing > 0 && penalty < Infinity) cost += missing * penalty;
    else if (!met) faults.push(`customer ${j} misses ${missing} of ${demand}`);
    if (problem.sourcing === 'single' && receipts[j].length > (met ? 1 : 0))
      faults.push(`customer ${j} is not served whole`);
  }
  return { cost, faults };
}
