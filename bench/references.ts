// The public instances: the lists references.csv and shapes.csv, and the files beside them,
// read here apart from the service's own readers.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { denseProblem, type Problem } from './problem.js';
import type { Reference } from './result.js';

/** A line of either list. */
export interface Published {
  readonly set: string;
  readonly name: string;
  readonly file: string;
  readonly format: string;
  readonly capacity?: string;
  readonly maxOpen?: string;
  readonly sourcing: Problem['sourcing'];
  /** Empty, as is `kind`, where no value is known. */
  readonly objective: string;
  readonly kind: Reference['kind'] | '';
}

function readList(file: string): Published[] {
  const rows = parse<Published>(readFileSync(file), { columns: true, bom: true, skip_empty_lines: true });
  return rows.map((row) => ({ ...row, sourcing: row.sourcing ?? 'single' }));
}

export const readReferences = (folder: string): Published[] => readList(join(folder, 'references.csv'));

/** The rows of both lists, of which a folder may lack one. */
export function readLists(folder: string): Published[] {
  const files = ['references.csv', 'shapes.csv'].map((name) => join(folder, name)).filter(existsSync);
  if (files.length === 0) throw new Error(`${folder} has neither references.csv nor shapes.csv`);
  return files.flatMap(readList);
}

/** Published decimals are rounded or cut, so they may be off by one in the last place; whole numbers by a half. */
export function roundingOf({ objective }: Pick<Published, 'objective'>): number {
  const decimals = objective.split('.')[1]?.length ?? 0;
  return decimals === 0 ? 0.5 : 10 ** -decimals;
}

export function referenceOf(row: Published): Reference | null {
  if (row.kind === '') return null;
  return {
    objective: row.kind === 'infeasible' ? null : Number(row.objective),
    rounding: roundingOf(row),
    kind: row.kind,
  };
}

export const textOf = ({ file }: Published, bytes: Buffer): string =>
  (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();

export function readPublished(folder: string, row: Published): { bytes: Buffer; problem: Problem } {
  const bytes = readFileSync(join(folder, row.file));
  const words = textOf(row, bytes).match(/[\w.+-]+/g) ?? [];
  const at = (position: number) => Number(words[position]);
  const [m, n] = row.format === 'avella' ? [at(1), at(0)] : [at(0), at(1)];
  if (!(words.length >= 2 + 2 * m + n + m * n)) throw new Error(`${row.file} has too few numbers`);

  const pairs = { capacity: (i: number) => at(2 + 2 * i), fixedCost: (i: number) => at(3 + 2 * i) };
  const rest = 2 + 2 * m;
  const matrix = (i: number, j: number) => at(rest + n + i * n + j);
  const layout = {
    orlib: {
      ...pairs,
      demand: (j: number) => at(rest + j * (m + 1)),
      cost: (i: number, j: number) => at(rest + j * (m + 1) + 1 + i),
    },
    holmberg: { ...pairs, demand: (j: number) => at(rest + j), cost: matrix },
    avella: {
      capacity: (i: number) => at(2 + n + i),
      fixedCost: (i: number) => at(2 + n + m + i),
      demand: (j: number) => at(2 + j),
      cost: (i: number, j: number) => matrix(i, j) * at(2 + j),
    },
  }[row.format];
  if (!layout) throw new Error(`${row.name} has the unknown format "${row.format}"`);

  const costs = new Float64Array(m * n).map((_, k) => layout.cost(Math.floor(k / n), k % n));
  const facilities = Array.from({ length: m }, (_, i) => ({
    id: String(i + 1),
    capacity: row.capacity ? Number(row.capacity) : layout.capacity(i),
    fixedCost: layout.fixedCost(i),
    unitCost: 0,
    status: 'candidate' as const,
  }));
  const customers = Array.from({ length: n }, (_, j) => ({
    id: String(j + 1),
    demand: layout.demand(j),
    penalty: Infinity,
  }));
  return {
    bytes,
    problem: denseProblem({ sourcing: row.sourcing, facilities, customers, minOpen: 0, maxOpen: Infinity }, costs),
  };
}
