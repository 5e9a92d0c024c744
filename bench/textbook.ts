// The strong textbook model: y_i opens facility i, x_i_j is the share of customer j that it serves,
// and u_j is the share left unserved. A facility with sizes takes size k where z_i_k is 1, and then carries w_i_k.
// v_p opens plant p, which sends t_p_i units to facility i.
import { type Facility, isWithin, type Layout, loadsOf, type Problem, serviceCost, totalDemand } from './problem.js';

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
  const model: Model = { costs: [], rows: [], binaries: [] };
  const plenty = totalDemand(problem);
  const fixed = problem.facilities.flatMap(({ sizes, fixedCost }, i): Term[] => [
    [`y_${i}`, sizes ? 0 : fixedCost],
    ...(sizes ?? []).map((size, k): Term => [`z_${i}_${k}`, size.fixedCost]),
  ]);
  for (const term of fixed) {
    model.costs.push(term);
    model.binaries.push(term[0]);
  }

  const { loads, near } = addCustomers(model, problem);
  for (const [i, facility] of problem.facilities.entries()) addSite(model, facility, i, loads[i], plenty);
  if (problem.plants) addPlants(model, problem, loads, plenty);

  for (const { facilities, minOpen, maxOpen } of [
    { ...problem, facilities: [...problem.facilities.keys()] },
    ...(problem.groups ?? []),
  ]) {
    const count = facilities.map((i): Term => [`y_${i}`, 1]);
    if (minOpen > 0) addRow(model, count, '>=', minOpen);
    if (maxOpen < Infinity) addRow(model, count, '<=', maxOpen);
  }
  if (problem.budget !== undefined) addRow(model, fixed, '<=', problem.budget);
  for (const [k, { share }] of (problem.serviceLevels ?? []).entries()) addRow(model, near[k], '>=', share * plenty);
  return model;
}

/** The format has no way to write an empty sum. */
function addRow({ rows }: Model, terms: Term[], sense: Row['sense'], limit: number): void {
  rows.push({ terms: terms.length > 0 ? terms : [['y_0', 0]], sense, limit });
}

/** Gives the amounts that each facility ships, and those that count towards each service level. */
function addCustomers(model: Model, problem: Problem) {
  const { facilities, customers, serviceLevels = [] } = problem;
  const loads = facilities.map((): Term[] => []);
  const near = serviceLevels.map((): Term[] => []);
  for (const [j, { demand, penalty }] of customers.entries()) {
    if (demand === 0) continue;
    const shares: Term[] = [];
    const addShare = (name: string, cost: number) => {
      model.costs.push([name, cost]);
      if (problem.sourcing === 'single') model.binaries.push(name);
      shares.push([name, 1]);
    };
    for (const [i, { sizes }] of facilities.entries()) {
      const cost = sizes ? problem.laneCost(i, j) : serviceCost(problem, i, j);
      if (cost === null) continue;
      const x = `x_${i}_${j}`;
      addShare(x, cost);
      addRow(
        model,
        [
          [x, 1],
          [`y_${i}`, -1],
        ],
        '<=',
        0,
      );
      loads[i].push([x, demand]);
      for (const [k, { within }] of serviceLevels.entries())
        if (isWithin(problem, i, j, within)) near[k].push([x, demand]);
    }
    if (penalty < Infinity) addShare(`u_${j}`, penalty * demand);
    addRow(model, shares, '=', 1);
  }
  return { loads, near };
}

/** No load passes `plenty`. */
function addSite(model: Model, site: Facility, i: number, load: Term[], plenty: number): void {
  const limitLoad = (terms: Term[], built: string, capacity: number, minLoad = 0) => {
    if (capacity < Infinity) addRow(model, [...terms, [built, -capacity]], '<=', 0);
    if (minLoad > 0) addRow(model, [...terms, [built, -minLoad]], '>=', 0);
  };
  const { sizes, status } = site;
  if (sizes) {
    for (const [k, { capacity, unitCost, minLoad }] of sizes.entries()) {
      model.costs.push([`w_${i}_${k}`, unitCost]);
      limitLoad([[`w_${i}_${k}`, 1]], `z_${i}_${k}`, Math.min(capacity, plenty), minLoad);
    }
    const lessEach = (letter: string) => sizes.map((_, k): Term => [`${letter}_${i}_${k}`, -1]);
    addRow(model, [[`y_${i}`, 1], ...lessEach('z')], '=', 0);
    addRow(model, [...load, ...lessEach('w')], '=', 0);
  } else limitLoad(load, `y_${i}`, site.capacity, site.minLoad);
  if (status !== 'candidate') addRow(model, [[`y_${i}`, 1]], '=', Number(status === 'open'));
}

function addPlants(model: Model, { plants = [], facilities }: Problem, loads: Term[][], plenty: number): void {
  const balances = loads.map((load) => [...load]);
  const room = facilities.map((site) => Math.max(...(site.sizes ?? [site]).map(({ capacity }) => capacity)));
  for (const [p, { capacity, fixedCost, unitCost, status, inbound }] of plants.entries()) {
    const v = `v_${p}`;
    model.costs.push([v, fixedCost]);
    model.binaries.push(v);
    const sent: Term[] = [];
    for (const [i, each] of inbound.entries()) {
      if (each === null) continue;
      const t = `t_${p}_${i}`;
      model.costs.push([t, each + unitCost]);
      addRow(
        model,
        [
          [t, 1],
          [v, -Math.min(capacity, room[i], plenty)],
        ],
        '<=',
        0,
      );
      sent.push([t, 1]);
      balances[i].push([t, -1]);
    }
    if (capacity < Infinity) addRow(model, [...sent, [v, -capacity]], '<=', 0);
    if (status !== 'candidate') addRow(model, [[v, 1]], '=', Number(status === 'open'));
  }
  for (const balance of balances) addRow(model, balance, '=', 0);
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
  const sizes: Record<number, number> = {};
  const shipments: Layout['shipments'][number][] = [];
  const plants: number[] = [];
  const sent: typeof shipments = [];
  for (const [name, value] of values) {
    const share = name[0] === 't' || (name[0] === 'x' && problem.sourcing === 'multi') ? value : Math.round(value);
    if (share < 1e-12) continue;
    const [facility, k] = name.split('_').slice(1).map(Number);
    if (name[0] === 'y') open.push(facility);
    if (name[0] === 'z') sizes[facility] = k;
    if (name[0] === 'x') shipments.push({ facility, customer: k, amount: share * problem.customers[k].demand });
    if (name[0] === 'v') plants.push(facility);
    if (name[0] === 't') sent.push({ facility, customer: k, amount: share });
  }
  return { open, sizes, shipments, inbound: problem.plants && balanced(plants, sent, loadsOf(problem, shipments)) };
}

/** A solver balances a facility only to its own tolerance, so what open plants send is scaled to the loads. */
function balanced(open: number[], sent: Layout['shipments'], loads: number[]): Layout {
  const kept = sent.filter(({ facility, customer }) => open.includes(facility) && loads[customer] > 0);
  const received = loads.map(() => 0);
  for (const { customer, amount } of kept) received[customer] += amount;
  const scale = (i: number) => loads[i] / received[i];
  return { open, shipments: kept.map((each) => ({ ...each, amount: each.amount * scale(each.customer) })) };
}

/** What a general solver claims. `bound` is 0 where it gives none, and Infinity where it finds no plan possible. */
export interface SolverAnswer {
  readonly layout: Layout | null;
  readonly bound: number;
  readonly proven: boolean;
}
