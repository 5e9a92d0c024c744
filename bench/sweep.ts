// Seeded instances of many shapes on real towns. Each is built around a plan, its witness, so that it is feasible.
import type { ApiInstance, Customer, Facility } from '../src/contract/api.js';
import { distance } from './distance.js';
import type { Layout } from './problem.js';
import { createRandom, type Random } from './random.js';
import { allTowns, townsOf } from './towns.js';

type Shape = ReturnType<typeof drawShape>;

/** The share of the witness's capacity that demand fills; 0 stands for no capacities. */
const FULLNESS = [0, 0, 0, 0.5, 0.8, 0.9, 0.97];
/** The fixed costs of the witness over its transport costs. */
const FIXED_COSTS = { none: 0, light: 0.1, even: 0.5, heavy: 2, dominant: 10 };
const MOST_OPEN = 500;

export function sweepInstance(seed: number): { name: string; instance: ApiInstance; witness: Layout } {
  const random = createRandom(seed);
  const shape = drawShape(random);
  const { customers, facilities, first } = drawPlaces(shape, random);

  const nearest = customers.map((customer) => Math.min(...first.map((i) => distance(facilities[i], customer))));
  const farthest = nearest.toSorted((a, b) => a - b)[Math.floor(random.real(0.6, 0.98) * nearest.length)];
  const radius = shape.radius ? Math.ceil(1 + farthest) : Infinity;
  const witness = buildWitness(facilities, customers, first, radius, shape.penalty);
  const count = witness.open.length;

  const units = (customer: Customer) => (shape.perCustomer ? 1 : customer.demand);
  const transport = sum(customers.map((customer, j) => (1 + nearest[j]) * units(customer)));
  const usual = shape.free ? 1 : (FIXED_COSTS[shape.fixed] * transport) / count;
  const spread = random.pick([0, 0.3]);
  for (const facility of shape.fixed === 'none' ? [] : facilities) {
    facility.fixedCost = rounded(usual * random.real(1 - spread, 1 + spread));
  }
  for (const i of first.slice(0, shape.existing)) facilities[i].status = 'open';

  // A penalty of a few times what a unit costs in the witness leaves the remote customers unserved.
  const demand = sum(customers.map((customer) => customer.demand));
  const total = (shape.free ? 0 : transport) + (shape.fixed === 'none' ? 0 : usual * count);
  const costs = {
    type: 'distance' as const,
    rate: shape.free ? 0 : 1,
    ...(shape.radius && { maxDistance: radius }),
    ...(shape.perCustomer && { per: 'customer' as const }),
  };
  const instance: ApiInstance = {
    sourcing: shape.sourcing,
    facilities,
    customers,
    costs,
    ...(['at-least', 'exactly'].includes(shape.count) && { minOpen: count }),
    ...(['at-most', 'exactly'].includes(shape.count) && { maxOpen: count }),
    ...(shape.penalty && { unservedPenalty: rounded(((total || demand) / demand) * random.real(2, 8)) }),
  };

  const room = sum(witness.open.map((i) => facilities[i].capacity ?? Infinity));
  const words = [
    `s${seed} ${shape.country} ${facilities.length}x${customers.length} ${shape.sourcing}`,
    `${shape.count}-${count}`,
    room < Infinity ? `full-${Math.round((100 * demand) / room)}` : 'uncapacitated',
    `fixed-${shape.fixed}`,
    shape.free && 'no-transport',
    shape.radius && `radius-${radius}`,
    shape.penalty && 'penalty',
    shape.perCustomer && 'per-customer',
    shape.existing > 0 && `existing-${shape.existing}`,
  ];
  return { name: words.filter(Boolean).join(' '), instance, witness };
}

/** Leaves out the shapes that ask nothing, such as sites that are free and unlimited in number. */
function drawShape(random: Random) {
  const scale = (low: number, high: number) => Math.round(low * (high / low) ** random.real(0, 1));
  const customers = scale(200, 6000);
  const facilities = scale(30, Math.min(3000, customers));
  const open = scale(3, Math.min(0.8 * facilities, customers / 5, MOST_OPEN));
  const free = random.chance(0.15);
  const penalty = random.chance(free ? 0.5 : 0.25);
  const count = random.pick(['about', 'about', 'about', 'at-most', 'at-most', 'at-most', 'exactly', 'at-least']);
  const limited = count === 'at-most' || count === 'exactly';
  const mayBeNone = limited && (penalty || !free);
  const levels = free ? (['dominant'] as const) : (['light', 'even', 'even', 'heavy', 'dominant'] as const);
  return {
    // Half are drawn from the large towns, or the countries that list every village would take most draws.
    country: random.pick(random.chance(0.5) ? allTowns() : allTowns().slice(0, 3000)).country,
    customers,
    facilities,
    open,
    count,
    free,
    penalty,
    radius: free || random.chance(0.25),
    fixed: mayBeNone && random.chance(0.6) ? ('none' as const) : random.pick(levels),
    full: random.pick(FULLNESS),
    perCustomer: !free && random.chance(0.2),
    existing: random.chance(0.2) ? Math.ceil(open * random.real(0.1, 0.6)) : 0,
    sourcing: random.chance(0.25) ? ('multi' as const) : ('single' as const),
  };
}

/** `first` holds the facilities with which the witness starts. */
function drawPlaces(shape: Shape, random: Random) {
  const shuffled = <T>(items: T[]) =>
    items
      .map((item) => ({ item, key: random.real(0, 1) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const towns = townsOf(shape.country, shape.customers);
  const sites = (random.chance(0.6) ? towns : shuffled(towns)).slice(0, shape.facilities);
  const facilities = sites.map(({ lat, lon }, i): Facility => ({ id: `f${i}`, lat, lon }));
  const first = shuffled([...sites.keys()]).slice(0, shape.open);

  // No customer may take much over a third of a facility, or a capital alone would set the capacities.
  let largest = Infinity;
  const demand = () => sum(towns.map(({ people }) => Math.min(people, largest)));
  for (let pass = 0; shape.full > 0 && pass < 10; pass++) largest = demand() / shape.open / 3;
  const customers = towns.map(({ lat, lon, people }, j) => ({
    id: `c${j}`,
    demand: rounded(Math.min(people, largest)),
    lat,
    lon,
  }));

  if (shape.full > 0) {
    const spread = random.pick([0, 0.4]);
    const sizes = facilities.map(() => random.real(1 - spread, 1 + spread));
    const unit = demand() / shape.full / sum(first.map((i) => sizes[i]));
    for (const [i, facility] of facilities.entries()) facility.capacity = rounded(unit * sizes[i]);
  }
  return { customers, facilities, first };
}

/**
 * Gives each customer, the largest first, to the nearest open facility in reach that has room. A customer who finds
 * none and must be served gets a new facility in its own town, which is added to `facilities`.
 */
function buildWitness(
  facilities: Facility[],
  customers: Customer[],
  first: number[],
  radius: number,
  mayLeave: boolean,
): Layout {
  const open = [...first];
  const room = facilities.map(({ capacity = Infinity }) => capacity);
  const shipments = customers.flatMap(({ demand, lat, lon }, customer) => {
    let [facility, least] = [-1, radius];
    for (const i of open) {
      const length = room[i] < demand ? Infinity : distance(facilities[i], { lat, lon });
      if (length < least) [facility, least] = [i, length];
    }
    if (facility < 0) {
      if (mayLeave) return [];
      facility = facilities.push({ ...facilities[0], id: `f${facilities.length}`, lat, lon }) - 1;
      room.push(facilities[0].capacity ?? Infinity);
      open.push(facility);
    }
    room[facility] -= demand;
    return [{ facility, customer, amount: demand }];
  });
  return { open, shipments };
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const rounded = (value: number) => Number(value.toPrecision(6));
