// Random instances with rules, as the service takes them. The rules are drawn round a hidden plan, which meets them
// exactly or with room to spare. In some instances one rule is then strained past that plan, by a hair or by far.
import { fromApi } from '../../bench/api-problem.js';
import { isWithin, type Problem, totalDemand } from '../../bench/problem.js';
import { createRandom, type Random } from '../../bench/random.js';
import { buildInstance } from '../../src/input/build-instance.js';
import { withGreenfield } from '../../src/input/greenfield.js';
import type { Instance, Sourcing } from '../../src/model/instance.js';
import type { RandomProblem } from './random-instance.js';
import { drawPlaces, type Places } from './random-places.js';
import { addPlants } from './random-plants.js';

/** `tiny` is within reach of brute force, and HiGHS proves `small` in a few hundredths of a second. */
const SIZES = {
  tiny: { facilities: [1, 4], customers: [1, 6], plants: [1, 3] },
  small: { facilities: [2, 6], customers: [3, 10], plants: [1, 4] },
  medium: { facilities: [10, 14], customers: [50, 70], plants: [3, 6] },
} as const;

const RULES = ['floors', 'sizes', 'groups', 'budget', 'service'] as const;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

type Size = keyof typeof SIZES;

export const randomRules = (seed: number, sourcing: Sourcing, size: Size = 'small') =>
  draw(seed, sourcing, size, false);

/** A third of these have no rules, and a rule is seldom strained. */
export const randomPlants = (seed: number, sourcing: Sourcing, size: Size = 'small') =>
  draw(seed, sourcing, size, true);

function draw(seed: number, sourcing: Sourcing, size: Size, withPlants: boolean) {
  const random = createRandom(seed);
  const [m, n] = [random.integer(...SIZES[size].facilities), random.integer(...SIZES[size].customers)];
  const places = drawPlaces(random, m, n);
  const given = { ...places.given, sourcing };
  const ruled = !withPlants || random.chance(2 / 3);
  const loads = addRules(random, { ...places, given }, ruled, withPlants ? 0.15 : 0.5);
  if (withPlants) addPlants(random, { ...places, given }, loads, random.integer(...SIZES[size].plants));
  const problem: RandomProblem = { ...fromApi(given), wide: places.wide };
  return { given, problem };
}

/** Read as a request is. With `maxLanes`, lanes by straight lines are measured, with room for so many in a list. */
export function readRules(given, maxLanes?: number): Instance {
  const read = (fields, limit: number) => {
    const draft = { instance: { facilities: [], ...structuredClone(fields) }, locate: () => ({ pointer: '' }) };
    return buildInstance(withGreenfield(draft, { warnings: [] }), { maxLanes: limit });
  };
  if (maxLanes === undefined || given.costs.type !== 'distance' || given.distances) return read(given, Infinity);
  // Inbound lanes are always listed, so they are read apart, with room.
  const instance = read({ ...given, plants: undefined, inboundCosts: undefined }, -1);
  const plants = given.plants && { plants: read(given, Infinity).plants };
  return { ...instance, ...plants, geometry: { ...instance.geometry, maxLanes } };
}

/** Opens some sites and serves most customers from the nearest. One that it cannot reach may go unserved. */
function hiddenPlan(random: Random, problem: Problem, { given, price }: Places) {
  const all = [...problem.facilities.keys()];
  const rate = random.pick([0.3, 0.5, 0.8]);
  const sure = random.pick(all);
  const open = all.filter((i) => i === sure || random.chance(rate));
  const care = random.pick([0.6, 1, 1]);
  const shipments = problem.customers.flatMap(({ demand, penalty }, customer) => {
    const length = (i: number) => problem.distance?.(i, customer) ?? 0;
    const near = open.filter((i) => problem.laneCost(i, customer) !== null).sort((a, b) => length(a) - length(b));
    if (near.length === 0) given.customers[customer].unservedPenalty ??= price(30);
    if (near.length === 0 || (penalty < Infinity && random.chance(0.1))) return [];
    const sources = [random.chance(care) ? near[0] : random.pick(near)];
    if (problem.sourcing === 'multi' && random.chance(0.2)) sources.push(random.pick(near));
    return sources.map((facility) => ({ facility, customer, amount: demand / sources.length }));
  });
  const loads = all.map((i) => sum(shipments.filter(({ facility }) => facility === i).map(({ amount }) => amount)));
  return { open, shipments, loads };
}

/** Fills in the sites, with rules or without, and gives their loads in the hidden plan. */
function addRules(random: Random, places: Places, ruled: boolean, straining: number): number[] {
  const { given, price, fixedCost } = places;
  const { chance, pick, integer, real } = random;
  const problem = fromApi(given);
  const { open, shipments, loads } = hiddenPlan(random, problem, places);
  const demand = totalDemand(problem);

  const possible = RULES.filter((rule) => rule !== 'service' || problem.distance);
  const main = pick(possible);
  const rate = pick([0.25, 0.6, 0.9]);
  const asked = new Set(possible.filter((rule) => ruled && (rule === main || chance(rate))));
  const strained = ruled && chance(straining) ? main : undefined;
  const strain = 1 + pick([1e-4, 1e-4, 0.1, 0.6, 2]);
  const whole = problem.customers.every((customer) => Number.isInteger(customer.demand)) && chance(0.7);
  // A budget binds where sites are cheap enough to want more of them.
  const thrift = asked.has('budget') ? pick([1, 0.1, 0.1]) : 1;

  const drawBuilding = (least: number, most: number, rule: string) => {
    const floor = least * (strained === rule ? strain : pick([1, 1, 0.9, 0.6]));
    const minLoad = whole && strained !== rule ? Math.floor(floor) : floor;
    const capacity = Math.max(minLoad, (whole ? Math.ceil : Number)(most * pick([1, 1, 1.1, 1.5, 3])));
    return {
      ...(chance(0.8) && { capacity }),
      ...(asked.has('floors') || (rule === 'sizes' && chance(0.5)) ? chance(0.8) && { minLoad } : {}),
      fixedCost: thrift * fixedCost(),
      ...(chance(0.25) && { unitCost: price(2) }),
    };
  };
  /** Fills in a site that can carry any load from `least` to `most`, and gives what it then costs. */
  const drawSite = (site, least: number, most: number): number => {
    if (!asked.has('sizes') || chance(0.25)) return Object.assign(site, drawBuilding(least, most, 'floors')).fixedCost;
    const fitting = drawBuilding(least, most, strained === 'floors' ? 'floors' : 'sizes');
    const sizes = Array.from({ length: integer(0, 2) }, () => {
      const scale = pick([0.3, 0.6, 1.5, 2.5]);
      const other = drawBuilding(scale * least, scale * most, 'sizes');
      return chance(0.6) ? { ...other, fixedCost: fitting.fixedCost * scale ** 0.7 } : other;
    });
    sizes.splice(integer(0, sizes.length), 0, { ...fitting });
    // A size that leaves a field out has its site's.
    site.fixedCost = sizes[0].fixedCost;
    if (chance(0.5)) sizes[0].fixedCost = undefined;
    if (chance(0.2)) site.unitCost = price(2);
    site.sizes = sizes.map((size, k) => JSON.parse(JSON.stringify({ id: `s${k}`, ...size })));
    return fitting.fixedCost;
  };

  let spent = 0;
  const forcing = pick(strained === 'floors' || strained === 'sizes' ? [0.5, 1] : [0, 0, 0.4]);
  const own = given.facilities ?? [];
  for (const [i, site] of own.entries()) {
    const load = open.includes(i) ? loads[i] : (real(0.2, 1.5) * demand) / open.length;
    const cost = drawSite(site, load, load);
    if (open.includes(i)) spent += cost;
    if (chance(open.includes(i) ? forcing : 0.1)) site.status = open.includes(i) ? 'open' : 'closed';
  }
  if (given.greenfield) {
    const used = open.filter((i) => i >= own.length).map((i) => loads[i]);
    const [least, most] = used.length > 0 ? [Math.min(...used), Math.max(...used)] : [demand / 4, demand / 2];
    spent += used.length * drawSite(given.greenfield, least, most);
  }

  if (chance(0.2)) given.minOpen = integer(1, open.length);
  if (chance(strained === 'service' ? 0.6 : 0.25)) given.maxOpen = open.length + pick([0, 0, 1]);
  if (asked.has('budget')) given.budget = spent * (strained === 'budget' ? 1 / strain : pick([1, 1, 1, 1.05]));
  if (asked.has('groups')) given.groups = drawGroups(random, problem, open, strained === 'groups');
  if (asked.has('service')) {
    given.serviceLevels = Array.from({ length: pick([1, 1, 2]) }, () => {
      const lane = pick(shipments);
      const within = (lane ? problem.distance(lane.facility, lane.customer) : 1) * pick([1, 1, 1.05]);
      const near = shipments.filter(({ facility, customer }) => isWithin(problem, facility, customer, within));
      const share = sum(near.map(({ amount }) => amount)) / (demand || 1);
      return { within, share: Math.min(1, share * (strained === 'service' ? strain : pick([1, 1, 0.95]))) };
    });
  }
  return loads;
}

/** They overlap, unless they divide the sites between them. */
function drawGroups({ chance, integer, pick }: Random, problem: Problem, open: number[], strained: boolean) {
  const all = [...problem.facilities.keys()];
  const count = integer(1, 3);
  const dividing = chance(0.4);
  return Array.from({ length: count }, (_, k) => {
    const members = all.filter((i) => i === k % all.length || (dividing ? i % count === k : chance(0.5)));
    const used = members.filter((i) => open.includes(i)).length;
    const past = Number(strained && chance(0.7));
    const [minOpen, maxOpen] = [Math.min(members.length, used + past), Math.max(0, used - past)];
    return {
      id: `g${k}`,
      facilities: members.map((i) => problem.facilities[i].id).reverse(),
      ...pick([{ minOpen }, { maxOpen }, past ? { maxOpen } : { minOpen, maxOpen }]),
    };
  });
}
