// The costs table: a list of lanes, or a matrix labelled with ids, either way round.
import type { Costs, Places } from '../api.js';
import type { Locate, Reading, Upload } from '../draft.js';
import { Faults, inFile, refusal } from '../error.js';
import { idsOf, positionsOf } from '../ids.js';
import { checkSize } from '../limits.js';
import { inQuery } from '../query.js';
import { validate } from '../schema.js';
import { PER_HINT } from '../schema-faults.js';
import { quote, quoteSome, shorten, unknownId } from '../wording.js';
import { countFields, headerName, LANE_FIELDS } from './columns.js';
import { readNumbers } from './numbers.js';
import { checkRows, openTable, type Table } from './open.js';
import { readRecords } from './records.js';
import type { Cell } from './sheet.js';

interface Axis {
  readonly kind: 'facility' | 'customer';
  readonly ids: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
}

function axis(kind: Axis['kind'], list: Places[keyof Places]): Axis {
  const ids = idsOf(list);
  return { kind, ids, positions: positionsOf(ids) };
}

function matches({ positions }: Axis, labels: readonly Cell[]): number {
  return new Set(labels.map(String).filter((label) => positions.has(label))).size;
}

/** `locate` takes paths that start inside the costs. */
export async function readCostsTable(
  upload: Upload,
  places: Places,
  reading: Reading,
): Promise<{ costs: Costs; locate: Locate }> {
  const { per } = reading.options;
  if (!per) throw refusal(422, inQuery('per'), `A costs table needs per=unit or per=customer. ${PER_HINT}`);
  const axes = [axis('facility', places.facilities), axis('customer', places.customers)];
  const isList = (cells: readonly Cell[]) => countFields(LANE_FIELDS, cells) >= 2;
  const score = (cells: readonly Cell[]) =>
    isList(cells) ? 1e9 : Math.min(2, Math.max(...axes.map((each) => matches(each, cells.slice(1)))));
  const table = await openTable(upload, 'costs', score, reading);

  if (isList(table.header.cells)) {
    const records = readRecords(table, LANE_FIELDS, Object.keys(LANE_FIELDS), reading);
    const locate: Locate = (_, ...path) => records.locate(...path);
    return { costs: validate('LaneCosts', { type: 'lanes', per, lanes: records.values }, locate), locate };
  }
  const locate = () => inFile(table.file);
  checkSize(places.facilities.length, places.customers.length, locate(), reading.limits);
  return { costs: { type: 'matrix', per, values: readMatrix(table, axes, reading) }, locate };
}

function readMatrix(table: Table, axes: Axis[], reading: Reading): (number | null)[][] {
  const { file, header, rows } = table;
  checkRows(table);
  const first = rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ''),
      ),
    Infinity,
  );
  const width = header.cells.findLastIndex((cell) => cell !== '') - first;
  const columnLabels = header.cells.slice(first + 1, first + 1 + width).map(String);
  const rowLabels = rows.map(({ cells }) => String(cells[first]));
  const [down, across] = orient(table, first, rowLabels, columnLabels, axes);

  const faults = new Faults();
  const title = (c: number) => shorten(columnLabels[c]) || first + c + 2;
  const resolve = ({ kind, ids, positions }: Axis, labels: string[], place: Locate) => {
    const seen = new Set<string>();
    labels.forEach((label, k) => {
      if (!positions.has(label)) faults.add(place(k), unknownId(kind, label, ids));
      else if (seen.has(label)) faults.add(place(k), `The ${kind} ${quote(label)} is listed twice.`);
      seen.add(label);
    });
    const absent = ids.filter((id) => !seen.has(id));
    if (absent.length > 0) {
      reading.warnings.push({
        code: 'no-lanes',
        message: `${file} has no costs for the ${kind} ${quoteSome(absent)}.`,
      });
    }
    return labels.map((label) => positions.get(label) ?? 0);
  };
  const rowAt = resolve(down, rowLabels, (r) => inFile(file, rows[Number(r)].number, first + 1));
  const columnAt = resolve(across, columnLabels, (c) => inFile(file, header.number, title(Number(c))));
  for (const { number, cells } of rows) {
    const stray = cells.findIndex((cell, c) => c > first + width && cell !== '');
    if (stray >= 0) faults.add(inFile(file, number, stray + 1), 'The cell has no id above it.');
  }
  faults.throwIfAny();

  const cells = rows.flatMap((row) => columnLabels.map((_, c) => row.cells[first + 1 + c] ?? ''));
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

/** The axis that labels the rows, then the one that labels the columns. */
function orient(table: Table, first: number, rowLabels: string[], columnLabels: string[], axes: Axis[]): Axis[] {
  const { file, header, rows } = table;
  const ways = [axes, axes.toReversed()];
  const fits = ways.map(([down, across]) => matches(down, rowLabels) + matches(across, columnLabels));
  if (ways.every(([, across]) => matches(across, columnLabels) === 0)) {
    const detail =
      'Expected the columns facility, customer and cost, or a matrix with ids in its first row and column.';
    throw refusal(422, inFile(file, header.number), `${detail} The header has ${quoteSome(header.cells)}.`);
  }
  if (fits[0] !== fits[1]) return ways[fits[0] > fits[1] ? 0 : 1];

  const corner = headerName(String(header.cells[first]).split(/[\\/]/)[0]);
  const named = ways.find(([down]) => LANE_FIELDS[down.kind].names.includes(corner));
  if (named) return named;
  const mirrored = (label: string, r: number) =>
    label === columnLabels[r] && rows.every((row, c) => row.cells[first + 1 + r] === rows[r].cells[first + 1 + c]);
  if (rowLabels.every(mirrored)) return axes;
  const detail =
    'The ids fit either way round. Write "facility" or "customer" in the corner cell, to say what the rows are.';
  throw refusal(422, inFile(file, header.number, first + 1), detail);
}
