// A matrix of costs or distances, labelled with ids, either way round.
import { Faults, inFile, type Place } from '../../../contract/error.js';
import { checkInboundSize, checkSize } from '../../../contract/limits.js';
import { unknownId } from '../../../contract/suggest.js';
import { quote, quoteSome } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { LANE_ENDS, type LaneField } from '../../lanes/lanes.js';
import type { Sides } from '../ids/ends.js';
import { IdIndex } from '../ids/id-index.js';
import { type ByKind, byKind, type Kind, type PlaceKind } from '../ids/keys.js';
import { type Table, viewOf } from '../table.js';
import type { CostTable, ReadCosts } from './cost-table.js';
import { findLayout, type Layout } from './layout.js';
import { withoutTotals } from './matrix-totals.js';
import { orient, otherKind } from './orientation.js';
import { readLaneCells } from './values.js';

interface Matrix extends Layout {
  /** With the margin rows. */
  readonly whole: Table;
  readonly table: Table;
  readonly rows: Kind;
}

export function openMatrix(whole: Table, part: LaneField, sides: Sides, doubts: Faults, reading: Reading): CostTable {
  if (whole.size === 0) whole.checkRows();
  const layout = findLayout(whole, part, sides, reading);
  const { labels, columns, marginRows, marginColumns } = layout;
  const table = whole.without(new Set(marginRows.map(({ at }) => at)));
  const rows = orient(table, part, layout, sides, doubts, reading);
  const down = { table, title: String(table.titles[labels] ?? ''), labels: table.labels(labels).texts };
  const across = { table, title: '', labels: columns.map((c) => String(table.titles[c] ?? '')) };
  return {
    references: byKind((kind) => (kind === rows ? down : across)),
    margins: [
      ...marginRows.map((margin) => ({ ...margin, place: whole.place(margin.at) })),
      ...marginColumns.map((margin) => ({ ...margin, place: table.inHeader(table.title(margin.at)) })),
    ],
    read(ids) {
      const trimmed = withoutTotals(table, layout, ids[rows], ids[otherKind(rows)], reading);
      return readMatrix({ ...layout, whole, rows, ...trimmed }, layout.columns, part, ids, reading);
    },
  };
}

/** `taken` are the columns of costs and of their totals. */
function readMatrix(
  matrix: Matrix,
  taken: readonly number[],
  part: LaneField,
  given: ByKind<IdIndex | undefined>,
  reading: Reading,
): ReadCosts {
  const { table, labels, columns, rows } = matrix;
  const { file, size } = table;
  const faults = new Faults();
  table.checkRows();
  table.checkFlaws([labels, ...columns], faults);
  const used = new Set([labels, ...taken]);
  const rest = table.filled.filter((c) => !used.has(c));
  if (given[rows]) table.warnOfIgnored(used, reading);
  if (given[otherKind(rows)] && matrix.marginRows.length > 0) {
    const titles = quoteSome(matrix.marginRows.map(({ at }) => matrix.whole.cell(at, labels)));
    reading.warnings.push({ code: 'ignored-rows', message: `${file}: ignored the row ${titles}.` });
  }

  const down = Array.from({ length: size }, (_, row) => String(table.cell(row, labels)));
  const across = columns.map((c) => String(table.titles[c] ?? ''));
  const ids = byKind((kind) => given[kind] ?? new IdIndex(kind === rows ? down : across));
  const [m, n] = [ids.facility.ids.length, ids.customer.ids.length];
  (part === 'inboundCosts' ? checkInboundSize : checkSize)(m, n, inFile(file), reading.limits);
  const resolve = (kind: Kind, texts: string[], place: (k: number) => Place) =>
    resolveAxis(part, LANE_ENDS[part][kind], ids[kind], texts, place, faults, reading);
  const rowAt = resolve(rows, down, (row) => inFile(file, table.rowNumber(row), table.columnNumber(labels)));
  const columnAt = resolve(otherKind(rows), across, (k) => table.inHeader(table.title(columns[k])));
  for (let row = 0; row < size && table.sheet.delimiter; row++) {
    if (table.width(row) > (columns.at(-1) ?? 0)) continue;
    faults.add(table.place(row), 'The row is shorter than the header. Leave a cell empty where there is no lane.');
  }
  faults.throwIfAny();

  const width = columns.length;
  const cells = {
    size: size * width,
    cell: (k: number) => table.cell(Math.floor(k / width), columns[k % width]),
    place: (k: number) => table.place(Math.floor(k / width), columns[k % width]),
  };
  const all = new Float64Array(m * n).fill(NaN);
  const values = Array.from({ length: m }, (_, i) => all.subarray(i * n, (i + 1) * n));
  readLaneCells(part, cells, table, labels, faults, reading).forEach((cost, k) => {
    const [r, c] = [rowAt[Math.floor(k / width)], columnAt[k % width]];
    if (rows === 'facility') values[r][c] = cost;
    else values[c][r] = cost;
  });
  faults.throwIfAny();
  return {
    lanes: { type: 'matrix', values },
    locate: () => inFile(file),
    tableOf: (kind) => (kind === rows ? placesDown(matrix, rest) : placesAcross(matrix)),
  };
}

/** The position among the ids of each label along one edge. */
function resolveAxis(
  part: LaneField,
  kind: PlaceKind,
  index: IdIndex,
  labels: readonly string[],
  place: (k: number) => Place,
  faults: Faults,
  reading: Reading,
): number[] {
  const seen = new Set<number>();
  const positions = labels.map((label, k) => {
    const position = index.find(label) ?? -1;
    if (position < 0) faults.add(place(k), label ? unknownId(kind, label, index.ids) : `The ${kind} has no label.`);
    else if (seen.has(position)) faults.add(place(k), `The ${kind} ${quote(label)} is listed twice.`);
    seen.add(position);
    return position;
  });
  const { file = '' } = place(0);
  index.checkSpelling(labels, place, reading);
  const absent = index.ids.filter((_, position) => !seen.has(position));
  if (absent.length > 0) {
    reading.warnings.push({
      code: 'no-lanes',
      message: `${file} has no ${part} for the ${kind} ${quoteSome(absent)}.`,
    });
  }
  return positions;
}

function placesDown({ table, labels }: Matrix, rest: readonly number[]): Table {
  const columns = [labels, ...rest];
  const titles = ['id', ...rest.map((c) => table.title(c))];
  return viewOf(
    table,
    titles,
    table.size,
    (row, k) => table.cell(row, columns[k]),
    (row) => table.rowNumber(row),
  );
}

function placesAcross({ whole, labels, columns, marginRows }: Matrix): Table {
  const titles = ['id', ...marginRows.map(({ at }) => whole.cell(at, labels))];
  const cell = (k: number, field: number) =>
    field === 0 ? whole.titles[columns[k]] : whole.cell(marginRows[field - 1].at, columns[k]);
  return viewOf(whole, titles, columns.length, cell, (k) => whole.rowNumber(k < 0 ? k : (marginRows[0]?.at ?? -1)));
}
