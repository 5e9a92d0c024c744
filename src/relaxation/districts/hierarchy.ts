import FlatQueue from 'flatqueue';
import { shortlist } from '../../assignment/shortlist.js';
import { sum, where } from '../../model/arrays.js';
import type { Meter } from '../../model/meter.js';
import type { Network } from '../../model/network.js';
import type { Prices } from './districts.js';

/** A facility is in the fractional plan if that opens it this far. */
const LEAST_OPEN = 0.02;
/** Two halves stay apart unless their union promises this many times more. */
const BIAS = 1.5;
const WIDTH = 20;
/** A border counts the customers to whom the other side costs about this share of a unit of capacity more, or less. */
const NEAR = 0.5;
/** Rounding a district's facilities up costs about this share of the capacity that is then to spare. */
const WASTE = 0.4;

/** Some facilities of the fractional plan, with the customers who like one of them best. */
export interface Area {
  readonly facilities: number[];
  readonly customers: number[];
  readonly demand: number;
  readonly borders: Map<Area, number>;
  /** What it is expected to cost to round its count of facilities down, and up, for each unit of change. */
  rates: readonly [number, number];
  /** Its best division, and how far that is expected to raise the bound. */
  parts: Area[];
  promise: number;
  /** Whether it is part of a larger one. */
  joined: boolean;
}

/**
 * Joins the facilities that the fractional plan uses into areas, one pair at a time, those with the widest border first, and
 * gives all the areas that this passes through. An area promises much if it uses a fraction of a facility, and would find
 * it dear both to round that down and to round it up.
 */
export function hierarchyOf(network: Network, prices: Prices, meter: Meter): Area[] {
  const { demand, capacity, facilities } = network;
  const { u, price, profit, meanOpen, ceiling } = prices;
  const support = where(facilities, (i) => meanOpen[i] > LEAST_OPEN && i !== network.unserved && capacity[i] > 0);
  if (support.length === 0) return [];
  const offered = new Float64Array(facilities).fill(Infinity);
  for (const i of support) offered[i] = price[i];
  const { start, end, facility, score } = shortlist(network, offered, Math.min(WIDTH, support.length), meter);
  const own = new Map(support.map((i): [number, number[]] => [i, []]));
  for (let j = 0; j < demand.length; j++) if (end[j] > start[j]) own.get(facility[start[j]])?.push(j);
  const areaOf = new Array<Area>(facilities);
  const extra = (j: number, k: number) => Math.max(0, Math.min(score[k], ceiling[j]) - u[j]) / demand[j];

  /** Sets the area's rates, and returns its promise as a whole. */
  const appraise = (area: Area) => {
    const total = (values: Float64Array) => area.facilities.reduce((all, i) => all + meanOpen[i] * values[i], 0);
    const count = area.facilities.reduce((all, i) => all + meanOpen[i], 0);
    const size = total(capacity) / count;
    const outside = area.customers.map((j) => {
      let k = start[j];
      while (k < end[j] - 1 && areaOf[facility[k]] === area) k++;
      const stranded = areaOf[facility[k]] === area && end[j] - start[j] < WIDTH;
      return { rate: stranded ? (ceiling[j] - u[j]) / demand[j] : extra(j, k), units: demand[j] };
    });
    meter.spend(40 * outside.length);
    outside.sort((a, b) => a.rate - b.rate || 0);
    const up = WASTE * (total(profit) / count);
    area.rates = [2 * premiumFor(size / 2, outside), up];
    const short = area.demand - Math.floor(count + 0.03) * size;
    return short > 0 ? Math.min((Math.ceil(count) - count) * up, premiumFor(short, outside)) : 0;
  };
  const form = (sites: number[], customers: number[], halves: Area[]) => {
    const units = customers.reduce((all, j) => all + demand[j], 0);
    const area: Area = {
      facilities: sites,
      customers,
      demand: units,
      borders: new Map(),
      rates: [0, 0],
      parts: [],
      promise: 0,
      joined: false,
    };
    for (const i of sites) areaOf[i] = area;
    const [whole, divided] = [appraise(area), sum(halves.map(({ promise }) => promise))];
    area.parts = whole >= BIAS * divided ? [area] : halves.flatMap(({ parts }) => parts);
    area.promise = whole >= BIAS * divided ? whole : divided;
    return area;
  };

  const areas = support.map((i) => form([i], own.get(i) as number[], []));
  const link = (a: Area, b: Area, width: number) => {
    a.borders.set(b, (a.borders.get(b) ?? 0) + width);
    b.borders.set(a, a.borders.get(b) as number);
  };
  for (let j = 0; j < demand.length; j++) {
    const first = facility[start[j]];
    for (let k = start[j] + 1; k < Math.min(end[j], start[j] + 8); k++) {
      const apart = extra(j, k) / (NEAR * (profit[first] / capacity[first]) || 1);
      link(areaOf[first], areaOf[facility[k]], demand[j] / (1 + apart) ** 3);
    }
  }
  const queue = new FlatQueue<[Area, Area]>();
  const enqueue = (a: Area) => {
    for (const [b, width] of a.borders) queue.push([a, b], -width / (Math.sqrt(a.demand * b.demand) || 1e-300));
  };
  for (const area of areas) enqueue(area);
  for (let pair = queue.pop(); pair; pair = queue.pop()) {
    const [a, b] = pair;
    if (a.joined || b.joined) continue;
    a.joined = b.joined = true;
    const area = form([...a.facilities, ...b.facilities], [...a.customers, ...b.customers], pair);
    for (const [other, width] of [...a.borders, ...b.borders]) if (!other.joined) link(area, other, width);
    for (const other of area.borders.keys()) for (const half of pair) other.borders.delete(half);
    enqueue(area);
    areas.push(area);
  }
  return areas;
}

/** What it costs to have this much demand served from outside, the cheapest first. */
function premiumFor(demand: number, outside: { rate: number; units: number }[]): number {
  let [cost, left] = [0, demand];
  for (const { rate, units } of outside) {
    if (left <= 0) break;
    cost += rate * Math.min(left, units);
    left -= units;
  }
  return cost;
}
