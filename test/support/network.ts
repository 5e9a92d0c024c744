import { denseProblem } from '../../bench/problem.js';
import { createRandom } from '../../bench/random.js';
import { loadGlpk } from '../../src/mip/glpk.js';
import { compileNetwork } from '../../src/model/compile.js';
import { Meter } from '../../src/model/meter.js';
import { Random } from '../../src/model/random.js';
import { GlpkAccount } from '../../src/subproblem/models/account.js';
import { toInstance } from './random-instance.js';

const glpk = await loadGlpk();

export function contextFor(seed) {
  const meter = new Meter();
  return { meter, random: new Random(seed), runGlpk: glpk.solve, glpkAccount: new GlpkAccount(meter) };
}

export function networkOf(problem) {
  return compileNetwork(toInstance(problem));
}

/** A problem with no extras, from capacities, fixed costs, demands and a row of costs for each facility. */
export function plainProblem(sourcing, capacities, fixedCosts, demands, costs) {
  const facilities = capacities.map((capacity, i) => ({
    id: `f${i}`,
    capacity,
    fixedCost: fixedCosts[i],
    unitCost: 0,
    status: 'candidate',
  }));
  const customers = demands.map((demand, j) => ({ id: `c${j}`, demand, penalty: Infinity }));
  return denseProblem(
    { sourcing, facilities, customers, minOpen: 0, maxOpen: Infinity },
    Float64Array.from(costs.flat()),
  );
}

/** Points in the unit square, with `ratio` times the capacity that demand needs. */
export function planarProblem(seed, sourcing, m, n, ratio) {
  const random = createRandom(seed);
  const points = (count) => Array.from({ length: count }, () => [random.real(0, 1), random.real(0, 1)]);
  const [sites, shops] = [points(m), points(n)];
  const demands = shops.map(() => random.integer(5, 35));
  const capacities = sites.map(() => Math.ceil((random.real(0.6, 1.4) * ratio * 20 * n) / m));
  const costs = sites.map(([x, y]) => shops.map(([a, b], j) => 10 * demands[j] * Math.hypot(x - a, y - b)));
  const fixedCosts = capacities.map((units) => random.real(20, 40) * Math.sqrt(units));
  return plainProblem(sourcing, capacities, fixedCosts, demands, costs);
}

/** Both kinds of network of a random shape, and for each customer of the measured one its number in the listed one. */
export function networksOf({ listed, measured }) {
  const [list, field] = [compileNetwork(listed), compileNetwork(measured())];
  const number = new Map(Array.from(list.customerOrigin, (j, k) => [j, k]));
  return { listed: list, measured: field, numberOf: field.customerOrigin.map((j) => number.get(j)) };
}

/** Towns on a plane with heavy-tailed demand, the first `m` of which are sites, as the service takes them. */
export function towns(seed, m, n, site = {}, extras = {}) {
  const random = createRandom(seed);
  const customers = Array.from({ length: Math.max(m, n) }, () => ({
    x: random.real(0, 100),
    y: random.real(0, 100),
    demand: Math.ceil(1 / random.real(0.05, 1)),
  }));
  const facilities = customers.slice(0, m).map(({ x, y }) => ({ x, y, ...site }));
  return { facilities, customers: customers.slice(0, n), costs: { type: 'distance', rate: 1 }, ...extras };
}
