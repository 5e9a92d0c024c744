// The strong textbook model: y_i opens facility i, x_i_j is the share of customer j that it serves,
// and u_j is the share left unserved.
import { type Layout, type Problem, serviceCost } from './problem.js';

type Term = readonly [name: string, coefficient: number];

export interface Row {
  readonly terms: Term[];
  readonly sense: '<=' | '=' | '>=';
  readonly limit: number;
}

/** Minimise `costs` over variables that are not negative. */
export interface Model {
  readonly costs: Term[];
  readonly rows: Row[];
  readonly binaries: string[];
}

export function textbookModel(problem: Problem): Model {
  const { facilities, customers, minOpen, maxOpen } = problem;
  const costs = facilities.map(({ fixedCost }, i): Term => [`y_${i}`, fixedCost]);
  const loads = facilities.map((): Term[] => []);
  const rows: Row[] = [];

  for (const [j, { demand, penalty }] of customers.entries()) {
    if (demand === 0) continue;
    const shares: Term[] = [];
    for (const i of facilities.keys()) {
      const cost = serviceCost(problem, i, j);
      if (cost === null) continue;
      const x = `x_${i}_${j}`;
      costs.push([x, cost]);
      shares.push([x, 1]);
      loads[i].push([x, demand]);
      rows.push({
        terms: [
          [x, 1],
          [`y_${i}`, -1],
        ],
        sense: '<=',
        limit: 0,
      });
    }
    if (penalty < Infinity) {
      costs.push([`u_${j}`, penalty * demand]);
      shares.push([`u_${j}`, 1]);
    }
    rows.push({ terms: shares.length > 0 ? shares : [['y_0', 0]], sense: '=', limit: 1 });
  }

  for (const [i, { capacity, status }] of facilities.entries()) {
    if (capacity < Infinity) rows.push({ terms: [...loads[i], [`y_${i}`, -capacity]], sense: '<=', limit: 0 });
    if (status !== 'candidate') rows.push({ terms: [[`y_${i}`, 1]], sense: '=', limit: Number(status === 'open') });
  }
  const count = facilities.map((_, i): Term => [`y_${i}`, 1]);
  if (minOpen > 0) rows.push({ terms: count, sense: '>=', limit: minOpen });
  if (maxOpen < Infinity) rows.push({ terms: count, sense: '<=', limit: maxOpen });

  const binaries = (problem.sourcing === 'single' ? costs : count).map(([name]) => name);
  return { costs, rows, binaries };
}

/** The CPLEX LP format, which HiGHS and CBC read. */
export function toLpText({ costs, rows, binaries }: Model): string {
  const sum = (terms: Term[]) =>
    terms.map(([name, value]) => ` ${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}`).join('\n');
  const constraints = rows.map(({ terms, sense, limit }, k) => ` r${k}:${sum(terms)} ${sense} ${limit}`);
  return [
    'Minimize',
    ` cost:${sum(costs)}`,
    'Subject To',
    constraints.join('\n'),
    'Binaries',
    ` ${binaries.join('\n ')}`,
    'End',
    '',
  ].join('\n');
}

/** The plan in a solver's values, with binaries rounded. It may well be infeasible: audit it. */
export function toLayout(problem: Problem, values: Iterable<readonly [name: string, value: number]>): Layout {
  const open: number[] = [];
  const shipments: Layout['shipments'][number][] = [];
  for (const [name, value] of values) {
    const share = name[0] === 'y' || problem.sourcing === 'single' ? Math.round(value) : value;
    if (share < 1e-12) continue;
    const [facility, customer] = name.split('_').slice(1).map(Number);
    if (name[0] === 'y') open.push(facility);
    if (name[0] === 'x') shipments.push({ facility, customer, amount: share * problem.customers[customer].demand });
  }
  return { open, shipments };
}

/** What a general solver claims. `bound` is 0 where it gives none, and Infinity where it finds no plan possible. */
export interface SolverAnswer {
  readonly layout: Layout | null;
  readonly bound: number;
  readonly proven: boolean;
}
