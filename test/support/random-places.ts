// Random customers, bare sites and the lanes between them, in every form that a request may give those.
import { fromApi } from '../../bench/api-problem.js';
import type { Random } from '../../bench/random.js';
import { NUMBERS } from './random-instance.js';
import { TERRAINS } from './random-shape.js';

export type Places = ReturnType<typeof drawPlaces>;

/** Those on which two formulas for a distance agree to a rounding. */
const { plane, grid, line, country } = TERRAINS;

/** `price` draws a cost per unit, and `fixedCost` one that weighs about as much as a site's transport. */
export function drawPlaces(random: Random, m: number, n: number) {
  const { chance, pick, real } = random;
  const feature = (share: number, rate: number) => {
    const on = chance(share);
    return () => on && chance(rate);
  };
  const wide = chance(0.1);
  const styles = wide ? ['wide', 'extremes'] : ['whole', 'whole', 'ties', 'tenths', 'real'];
  const [quantity, money] = [NUMBERS[pick(styles)], NUMBERS[pick(styles)]];
  const free = feature(0.15, 0.3);
  const price = (typical: number) => (free() ? 0 : money(random, typical));

  const lengths = pick(['straight', 'straight', 'straight', 'own', 'own', 'unknown']);
  const byDistance = lengths !== 'unknown' && chance(0.65);
  const greenfield = byDistance && lengths === 'straight' && chance(0.3);
  const terrain = pick([plane, grid, line, country]);
  const place = () => (lengths === 'straight' || (lengths === 'own' && terrain === plane) ? terrain(random) : {});

  const idle = feature(0.2, 0.2);
  const optional = feature(0.3, pick([0.3, 1]));
  const customers = Array.from({ length: greenfield ? Math.min(n, m + 1) : n }, (_, j) => ({
    id: `c${j}`,
    ...place(),
    demand: idle() ? 0 : quantity(random, 10),
    ...(optional() && { unservedPenalty: price(pick([3, 15])) }),
  }));
  const facilities = Array.from({ length: greenfield ? pick([0, 1]) : m }, (_, i) => ({ id: `f${i}`, ...place() }));

  /** A matrix or a list of lanes, with some pairs left out. */
  const table = (field: string, draw: () => number) => {
    const missing = feature(0.35, pick([0.1, 0.3]));
    const values = facilities.map((_, i) => customers.map((_, j) => (i + j > 0 && missing() ? null : draw())));
    const lanes = values.flatMap((row, i) =>
      row.map((value, j) => ({ facility: `f${i}`, customer: `c${j}`, [field]: value })),
    );
    return chance(0.5)
      ? { type: 'matrix', values }
      : { type: 'lanes', lanes: lanes.filter((lane) => lane[field] !== null) };
  };
  const per = chance(0.3) ? 'customer' : 'unit';
  const typical = per === 'unit' ? 5 : 40;
  const roads = NUMBERS[pick(['whole', 'real'])];
  const given = {
    ...(facilities.length > 0 && { facilities }),
    ...(greenfield && { greenfield: {} }),
    customers,
    costs: byDistance ? { type: 'distance', rate: 1, per } : { ...table('cost', () => price(typical)), per },
    ...(lengths === 'own' && { distances: table('distance', () => roads(random, 10)) }),
    ...(lengths === 'straight' && chance(0.3) && { detour: real(1, 1.5) }),
    ...(lengths === 'straight' && terrain === country && { distanceUnit: pick(['km', 'mi']) }),
  };

  const problem = fromApi(given);
  const known = problem.facilities
    .flatMap((_, i) => customers.map((_, j) => problem.distance?.(i, j) ?? 0))
    .filter((length) => length > 0)
    .sort((a, b) => a - b);
  if (byDistance) given.costs.rate = price(typical) / (known[known.length >> 1] ?? 1);
  if (known.length > 0 && chance(0.25)) given.costs.maxDistance = known[Math.floor(real(0.5, 1) * known.length)];

  const usual = pick([5, 30, 100]) * Math.ceil(n / m / 2);
  const scale = quantity === NUMBERS.tenths && per === 'unit' ? 0.1 : 1;
  return { given, wide, place, price, fixedCost: () => scale * price(usual) };
}
