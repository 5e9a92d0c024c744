// The three benchmark text formats: streams of numbers in which line breaks mean nothing.

import type { FileOptions } from '../contract/api.js';
import { inFile, refusal } from '../contract/error.js';
import { checkSize } from '../contract/limits.js';
import { figure, quote } from '../contract/wording.js';
import type { Draft, Reading } from './draft.js';
import { NumberStream } from './number-stream.js';
import { inQuery } from './query.js';
import { inText } from './text.js';

type Format = NonNullable<FileOptions['format']>;

/** The position of each value among the numbers after the header, for m facilities and n customers. */
interface Layout {
  capacity(i: number): number;
  fixedCost(i: number): number;
  demand(j: number): number;
  cost(i: number, j: number): number;
}

const IN_PAIRS = { capacity: (i: number) => 2 * i, fixedCost: (i: number) => 2 * i + 1 };

const LAYOUTS: Record<Format, (m: number, n: number) => Layout> = {
  orlib: (m) => ({ ...IN_PAIRS, demand: (j) => 2 * m + j * (m + 1), cost: (i, j) => 2 * m + j * (m + 1) + 1 + i }),
  holmberg: (m, n) => ({ ...IN_PAIRS, demand: (j) => 2 * m + j, cost: (i, j) => 2 * m + n + i * n + j }),
  avella: (m, n) => ({
    demand: (j) => j,
    capacity: (i) => n + i,
    fixedCost: (i) => n + m + i,
    cost: (i, j) => 2 * m + n + i * n + j,
  }),
};

export function readBenchmark(file: string, text: string, format: Format, reading: Reading): Draft {
  const stream = new NumberStream(text);
  const header = [readCount(file, text, stream), readCount(file, text, stream)];
  const [m, n] = format === 'avella' ? header.reverse() : header;
  checkSize(m, n, inText(file, text, 0), reading.limits);

  const layout = LAYOUTS[format](m, n);
  const { capacity } = reading.options;
  const capacities = new Set(Array.from({ length: Math.min(m, text.length) }, (_, i) => layout.capacity(i)));
  const expected = 2 * m + n + m * n;
  const numbers = new Float64Array(Math.min(expected, text.length));
  for (let k = 0; k < expected; k++) {
    const value = stream.next();
    if (value === undefined) {
      const hint = /[\r\n]/.test(text) ? '' : ' curl -d joins lines; use --data-binary.';
      const need = `${figure(m)} facilities and ${figure(n)} customers need ${figure(expected + 2)} numbers`;
      throw refusal(422, inText(file, text, text.length), `Too few numbers: ${need}, not ${figure(k + 2)}.${hint}`);
    }
    if (value >= 0 && value < Infinity) {
      numbers[k] = value;
    } else if (!capacities.has(k) || stream.word.toLowerCase() !== 'capacity') {
      const detail = `Number ${figure(k + 3)} must be a finite number of at least 0, not ${quote(stream.word)}.`;
      throw refusal(422, inText(file, text, stream.start), detail);
    } else if (capacity === undefined) {
      throw refusal(422, inQuery('capacity'), 'The file has the word "capacity" in place of a number. Give its value.');
    }
  }
  warnOfRest(file, text, stream, reading);

  const facilities = Array.from({ length: m }, (_, i) => ({
    capacity: capacity ?? numbers[layout.capacity(i)],
    fixedCost: numbers[layout.fixedCost(i)],
  }));
  const customers = Array.from({ length: n }, (_, j) => ({ demand: numbers[layout.demand(j)] }));
  const cells = new Float64Array(m * n);
  const values = facilities.map((_, i) => {
    for (let j = 0; j < n; j++) cells[i * n + j] = numbers[layout.cost(i, j)];
    return cells.subarray(i * n, (i + 1) * n);
  });
  const per = format === 'avella' ? 'unit' : 'customer';
  return { instance: { facilities, customers, costs: { type: 'matrix', per, values } }, locate: () => inFile(file) };
}

function readCount(file: string, text: string, stream: NumberStream): number {
  const count = stream.next();
  if (count !== undefined && Number.isInteger(count) && count > 0) return count;
  const found = count === undefined ? 'but this ends before them' : `not ${quote(stream.word)}`;
  const detail = `Benchmark text starts with the counts of facilities and customers, ${found}.`;
  throw refusal(count === undefined || Number.isNaN(count) ? 400 : 422, inText(file, text, stream.start), detail);
}

function warnOfRest(file: string, text: string, stream: NumberStream, { warnings }: Reading): void {
  if (stream.next() === undefined) return;
  const { pointer } = inText(file, text, stream.start);
  let count = 1;
  while (stream.next() !== undefined) count++;
  const message = `Ignored ${figure(count)} extra ${count === 1 ? 'number' : 'numbers'} after the data, from ${pointer}.`;
  warnings.push({ code: 'extra-numbers', message });
}
