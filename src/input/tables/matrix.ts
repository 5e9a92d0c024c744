// A cost matrix labelled with ids, either way round.
import type { Places } from '../../contract/api.js';
import type { Locate } from '../../contract/error.js';
import { Faults, inFile, refusal } from '../../contract/error.js';
import { idsOf, positionsOf } from '../../contract/ids.js';
import { unknownId } from '../../contract/suggest.js';
import { quote, quoteSome } from '../../contract/wording.js';
import type { Reading } from '../draft.js';
import { headerName, LANE_FIELDS } from './columns.js';
import { readNumbers } from './numbers.js';
import { checkRows, type Table, warnOfIgnored } from './open.js';
import type { Cell } from './sheet.js';

interface Axis {
  readonly kind: 'facility' | 'customer';
  readonly ids: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
}

interface Layout {
  /** The column that labels the rows. */
  readonly labels: number;
  /** The columns that hold costs. */
  readonly columns: readonly number[];
}

/** Facilities, then customers. */
export function axesOf({ facilities, customers }: Places): Axis[] {
  return [facilities, customers].map((list, k) => {
    const ids = idsOf(list);
    return { kind: k === 0 ? 'facility' : 'customer', ids, positions: positionsOf(ids) };
  });
}

export function countIds({ positions }: Axis, cells: readonly Cell[]): number {
  return new Set(cells.map(String).filter((label) => positions.has(label))).size;
}

/** One row per facility, with null for a blank cell. */
export function readMatrix(table: Table, axes: Axis[], reading: Reading): (number | null)[][] {
  const { file, header, rows } = table;
  checkRows(table);
  const layout = findLayout(table, axes, reading);
  const { labels, columns } = layout;
  const [down, across] = orient(table, layout, axes);

  const faults = new Faults();
  const title = (c: number) => String(header.cells[columns[c]] ?? '') || columns[c] + 1;
  const resolve = ({ kind, ids, positions }: Axis, cells: Cell[], place: Locate) => {
    const seen = new Set<string>();
    const found = cells.map(String).map((label, k) => {
      if (!positions.has(label)) faults.add(place(k), unknownId(kind, label, ids));
      else if (seen.has(label)) faults.add(place(k), `The ${kind} ${quote(label)} is listed twice.`);
      seen.add(label);
      return positions.get(label) ?? 0;
    });
    const absent = ids.filter((id) => !seen.has(id));
    if (absent.length > 0) {
      reading.warnings.push({
        code: 'no-lanes',
        message: `${file} has no costs for the ${kind} ${quoteSome(absent)}.`,
      });
    }
    return found;
  };
  const rowAt = resolve(down, columnOf(table, labels), (r) => inFile(file, rows[Number(r)].number, labels + 1));
  const columnAt = resolve(across, pick(header.cells, columns), (c) => inFile(file, header.number, title(Number(c))));
  for (const { number, cells } of table.delimiter ? rows : []) {
    if (cells.length > (columns.at(-1) ?? 0)) continue;
    faults.add(inFile(file, number), 'The row is shorter than the header. Leave a cell empty where there is no lane.');
  }
  faults.throwIfAny();

  const width = columns.length;
  const cells = rows.flatMap((row) => pick(row.cells, columns));
  const place = (k: number) => inFile(file, rows[Math.floor(k / width)].number, title(k % width));
  const [numbers] = readNumbers([{ cells, place }], table, faults, reading);
  const values = axes[0].ids.map(() => axes[1].ids.map((): number | null => null));
  numbers.forEach((cost, k) => {
    if (cost === undefined) return;
    if (cost < 0 || cost === Infinity) faults.add(place(k), `Must be finite and at least 0, not ${quote(cells[k])}.`);
    const [r, c] = [rowAt[Math.floor(k / width)], columnAt[k % width]];
    if (down === axes[0]) values[r][c] = cost;
    else values[c][r] = cost;
  });
  faults.throwIfAny();
  return values;
}

function pick(cells: readonly Cell[], columns: readonly number[]): Cell[] {
  return columns.map((c) => cells[c] ?? '');
}

function columnOf({ rows }: Table, c: number): Cell[] {
  return rows.map(({ cells }) => cells[c] ?? '');
}

/** Of the columns that no id heads, the one with most ids labels the rows, and those with no figures are notes. */
function findLayout(table: Table, axes: Axis[], reading: Reading): Layout {
  const { file, header, rows } = table;
  const all = [...header.cells.keys()];
  const others = new Set(all.filter((c) => !axes.some(({ positions }) => positions.has(String(header.cells[c])))));
  if (others.size === all.length) {
    const detail =
      'Expected the columns facility, customer and cost, or a matrix with ids in its first row and column.';
    throw refusal(422, inFile(file, header.number), `${detail} The header has ${quoteSome(header.cells)}.`);
  }

  const filled = new Set(
    rows.flatMap(({ cells }) => [...cells.keys()].filter((c) => others.has(c) && cells[c] !== '')),
  );
  const ranked = [...filled].map((c) => ({
    c,
    ids: Math.max(...axes.map((axis) => countIds(axis, columnOf(table, c)))),
  }));
  const labels = ranked.sort((a, b) => b.ids - a.ids || a.c - b.c)[0]?.c ?? 0;
  const hasFigures = (c: number) =>
    filled.has(c) && columnOf(table, c).some((cell) => /^\P{L}*\d\P{L}*$/u.test(String(cell).slice(0, 64)));
  const columns = all.filter((c) => c !== labels && (!others.has(c) || hasFigures(c)));
  warnOfIgnored(table, new Set([labels, ...columns]), reading);
  return { labels, columns };
}

/** The axis that labels the rows, then the one that labels the columns. */
function orient(table: Table, { labels, columns }: Layout, axes: Axis[]): Axis[] {
  const { file, header, rows } = table;
  const rowLabels = columnOf(table, labels);
  const columnLabels = pick(header.cells, columns);
  const ways = [axes, axes.toReversed()];
  const fits = ways.map(([down, across]) => countIds(down, rowLabels) + countIds(across, columnLabels));
  if (fits[0] !== fits[1]) return ways[fits[0] > fits[1] ? 0 : 1];

  const corner = headerName(String(header.cells[labels]).split(/[\\/]/)[0]);
  const named = ways.find(([down]) => LANE_FIELDS[down.kind].names.includes(corner));
  if (named) return named;
  const mirrored = (label: Cell, r: number) =>
    label === columnLabels[r] && rows.every((row, c) => row.cells[columns[r]] === rows[r].cells[columns[c]]);
  if (rows.length === columns.length && rowLabels.every(mirrored)) return axes;
  const detail =
    'The ids fit either way round. Write "facility" or "customer" in the corner cell, to say what the rows are.';
  throw refusal(422, inFile(file, header.number, labels + 1), detail);
}
