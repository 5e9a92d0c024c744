// The instances of shapes.csv.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BenchInstance, fromApi } from '../api-problem.js';
import type { Spot } from '../distance.js';
import type { Layout } from '../problem.js';
import { type Published, referenceOf, textOf } from '../references.js';
import { asJson } from '../server.js';
import { type Case, fromInstance, published, type Subject } from '../subjects.js';

type Reader = (text: string, row: Published) => Subject;

const json: Reader = (text, row) => ({ ...fromInstance(JSON.parse(text)), reference: referenceOf(row) });

/** n p; n × (x, y, capacity, demand). Every point is a site, and exactly p open. */
export const capacitatedMedian: Reader = (text, row) => {
  const [n, p, ...numbers] = (text.match(/[\w.+-]+/g) ?? []).map(Number);
  if (numbers.length < 4 * n) throw new Error(`${row.file} has too few numbers`);
  const points = Array.from({ length: n }, (_, k) => numbers.slice(4 * k, 4 * k + 4));
  const instance: BenchInstance = {
    facilities: points.map(([x, y, capacity]) => ({ x, y, capacity })),
    customers: points.map(([x, y, , demand]) => ({ x, y, demand })),
    costs: { type: 'distance', rate: 1, per: 'customer' },
    minOpen: p,
    maxOpen: p,
  };
  return { ...fromInstance(instance), reference: referenceOf(row) };
};

/**
 * Plants, facilities, customers; the demands; then for each tier, (capacity, fixed cost) of each source and a row of
 * unit costs for each. Demand may be split.
 */
export const twoTiers: Reader = (text, row) => {
  const [p, m, n, ...numbers] = (text.match(/[\w.+-]+/g) ?? []).map(Number);
  if (!(numbers.length >= n + p * (2 + m) + m * (2 + n))) throw new Error(`${row.file} has too few numbers`);
  let at = 0;
  const rows = (count: number, width: number) =>
    Array.from({ length: count }, () => Array.from({ length: width }, () => numbers[at++]));
  const sources = (count: number) => rows(count, 2).map(([capacity, fixedCost]) => ({ capacity, fixedCost }));
  const instance: BenchInstance = {
    sourcing: 'multi',
    customers: rows(n, 1).map(([demand]) => ({ demand })),
    plants: sources(p),
    inboundCosts: { type: 'matrix', values: rows(p, m) },
    facilities: sources(m),
    costs: { type: 'matrix', per: 'unit', values: rows(m, n) },
  };
  return { ...fromInstance(instance), reference: referenceOf(row) };
};

function readPoints(text: string): Spot[] {
  const lines = text.split('NODE_COORD_SECTION')[1].matchAll(/^[ \t]*\d+[ \t]+(\S+)[ \t]+(\S+)/gm);
  return Array.from(lines, ([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

/** The published p-median values on TSPLIB are for distances rounded down. */
const roundedDown = (from: Spot, to: Spot) =>
  Math.floor(Math.sqrt((Number(from.x) - Number(to.x)) ** 2 + (Number(from.y) - Number(to.y)) ** 2));

/** The matrix is written out for each request, and not kept. */
export const medianAsMatrix: Reader = (text, row) => {
  const points = readPoints(text);
  const places = {
    facilities: points.map(() => ({})),
    customers: points.map(() => ({ demand: 1 })),
    maxOpen: Number(row.maxOpen),
  };
  const laneCost = (i: number, j: number) => roundedDown(points[i], points[j]);
  const matrix = (values: number[][]) => ({ ...places, costs: { type: 'matrix', per: 'customer', values } }) as const;
  return {
    problem: { ...fromApi(matrix([])), laneCost },
    reference: referenceOf(row),
    request(settings) {
      const instance = matrix(points.map((_, i) => points.map((_, j) => laneCost(i, j))));
      return { path: '/v1/solve', payload: asJson({ instance, settings }) };
    },
  };
};

/**
 * The service solves the unrounded problem. Its optimum is above the published one by less than 1 for each customer,
 * and so may its bound be.
 */
export const medianAsGreenfield: Reader = (text, row) => {
  const points = readPoints(text);
  const customers = points.map((point) => ({ ...point, demand: 1 }));
  const subject = fromInstance({
    greenfield: {},
    customers,
    costs: { type: 'distance', rate: 1 },
    maxOpen: Number(row.maxOpen),
  });
  const reference = referenceOf(row);
  const asPublished = ({ open }: Layout) =>
    points.reduce(
      (sum, point) => sum + open.reduce((least, i) => Math.min(least, roundedDown(points[i], point)), Infinity),
      0,
    );
  return { ...subject, asPublished, reference: reference && { ...reference, rounding: customers.length } };
};

const READERS: Record<string, Reader> = { json, cpmp: capacitatedMedian, tsplib: medianAsMatrix, fernandes: twoTiers };

/** The rows of a set. A format with no reader here is one that the service reads itself. */
export const listed =
  (set: string, reader?: Reader) =>
  (references: readonly Published[]): Case[] =>
    references
      .filter((row) => row.set === set)
      .map((row) => {
        const read = reader ?? READERS[row.format];
        if (!read) return { ...published(row), name: row.name };
        return { name: row.name, load: async ({ data }) => read(textOf(row, readFileSync(join(data, row.file))), row) };
      });
