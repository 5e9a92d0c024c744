import FlatQueue from 'flatqueue';
import { shortlist } from '../../assignment/shortlist.js';
import { sum } from '../../model/arrays.js';
import type { Meter } from '../../model/meter.js';
import type { Network } from '../../model/network.js';
import type { Prices } from './districts.js';

/** Two halves stay apart unless their union promises this many times more. */
const BIAS = 1.5;
const WIDTH = 20;
/** A border counts the customers to whom the other side costs about this share of a unit of capacity more, or less. */
const NEAR = 0.5;
/** Rounding a district's facilities up costs about this share of the capacity that is then to spare. */
const WASTE = 0.4;

/** Some facilities of the fractional plan, with the customers who like one of them best. */
interface Area {
  readonly facilities: number[];
  readonly customers: number[];
  readonly demand: number;
  readonly borders: Map<Area, number>;
  /** Its best division, and how far that is expected to raise the bound. */
  parts: Area[];
  promise: number;
  joined: boolean;
}

/**
 * Divides the facilities that the fractional plan uses into areas that each use a fraction of one, and would find it
 * dear both to round that down and to round it up. Areas are joined one pair at a time, those with the widest border
 * first, and the best division is picked from all that this passes through.
 */
export function promisingAreas(
  network: Network,
  support: number[],
  prices: Prices,
  meter: Meter,
): Pick<Area, 'facilities' | 'customers' | 'promise'>[] {
  const { demand, capacity, facilities } = network;
  const { u, price, profit, meanOpen, ceiling } = prices;
  const rates = new Float64Array(facilities).fill(Infinity);
  for (const i of support) rates[i] = price[i];
  const { start, end, facility, score } = shortlist(network, rates, Math.min(WIDTH, support.length), meter);
  const own = new Map(support.map((i): [number, number[]] => [i, []]));
  for (let j = 0; j < demand.length; j++) if (end[j] > start[j]) own.get(facility[start[j]])?.push(j);
  const areaOf = new Array<Area>(facilities);
  const extra = (j: number, k: number) => Math.max(0, Math.min(score[k], ceiling[j]) - u[j]) / demand[j];

  const promiseOf = (area: Area) => {
    const total = (values: Float64Array) => area.facilities.reduce((all, i) => all + meanOpen[i] * values[i], 0);
    const count = area.facilities.reduce((all, i) => all + meanOpen[i], 0);
    const size = total(capacity) / count;
    let short = area.demand - Math.floor(count + 0.03) * size;
    if (short <= 0) return 0;
    const up = WASTE * (Math.ceil(count) - count) * (total(profit) / count);
    const outside = area.customers.map((j) => {
      let k = start[j];
      while (k < end[j] - 1 && areaOf[facility[k]] === area) k++;
      const stranded = areaOf[facility[k]] === area && end[j] - start[j] < WIDTH;
      return { rate: stranded ? (ceiling[j] - u[j]) / demand[j] : extra(j, k), units: demand[j] };
    });
    meter.spend(40 * outside.length);
    let down = 0;
    for (const { rate, units } of outside.sort((a, b) => a.rate - b.rate || 0)) {
      if (short <= 0) break;
      down += rate * Math.min(short, units);
      short -= units;
    }
    return Math.min(up, down);
  };
  const form = (sites: number[], customers: number[], halves: Area[]) => {
    const units = customers.reduce((all, j) => all + demand[j], 0);
    const area: Area = {
      facilities: sites,
      customers,
      demand: units,
      borders: new Map(),
      parts: [],
      promise: 0,
      joined: false,
    };
    for (const i of sites) areaOf[i] = area;
    const [whole, divided] = [promiseOf(area), sum(halves.map(({ promise }) => promise))];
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
  return areas.filter(({ joined }) => !joined).flatMap(({ parts }) => parts);
}
