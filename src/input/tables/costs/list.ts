// A list of lanes: two columns of ids and a number. It may have millions of rows, so none becomes an object.
import { Faults, inFile, type Locate } from '../../../contract/error.js';
import { unknownId } from '../../../contract/suggest.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { LANE_ENDS, LANE_VALUES, type LaneField } from '../../lanes/lanes.js';
import { DISTANCE_FIELDS, INBOUND_FIELDS, LANE_FIELDS } from '../columns/fields.js';
import { headerName } from '../columns/header.js';
import { type Columns, mapColumns, parameter, requireColumns, type Schema, unusedColumns } from '../columns/map.js';
import { findEnds, type Sides } from '../ids/ends.js';
import { IdIndex } from '../ids/id-index.js';
import { type ByKind, byKind, KINDS, type Kind } from '../ids/keys.js';
import { withoutExtraPairs } from '../ids/pairs.js';
import type { Table } from '../table.js';
import type { CostTable, ReadCosts } from './cost-table.js';
import { placesAtEnd } from './list-places.js';
import { type Margin, marginsOf } from './margins.js';
import { readLaneCells } from './values.js';

export const LANE_SCHEMAS: Record<LaneField, Schema> = {
  costs: { part: 'costs', fields: LANE_FIELDS },
  distances: { part: 'distances', fields: DISTANCE_FIELDS },
  inboundCosts: { part: 'inboundCosts', fields: INBOUND_FIELDS, ends: LANE_ENDS.inboundCosts },
};

export function openList(table: Table, part: LaneField, sides: Sides, doubts: Faults, reading: Reading): CostTable {
  const [schema, value] = [LANE_SCHEMAS[part], LANE_VALUES[part]];
  const columns = mapColumns(table, schema, doubts, reading);
  const among = table.filled.filter((c) => c !== columns.at.get(value));
  findEnds(table, schema, columns, among, sides, doubts, reading);
  const marginsBeside = () =>
    unusedColumns(table, columns).flatMap((c) => (table.holdsFigures(c) ? marginsOf(table.title(c), c, reading) : []));
  findValue(table, part, columns, marginsBeside(), doubts, reading);
  requireColumns(table, part, columns, Object.keys(schema.fields), doubts);
  const [facility, customer, cost] = Object.keys(schema.fields).map((key) => columns.at.get(key) ?? -1);
  if (Math.min(facility, customer, cost) < 0) doubts.throwIfAny();
  const at = { facility, customer, cost };
  // Beside a lane, a cost per unit or a volume is more likely the lane's than that of a place.
  const margins = marginsBeside().filter(
    ({ at, key }) => key === 'fixedCost' || headerName(table.title(at)).includes(key),
  );
  return {
    references: byKind((kind) => ({
      table,
      title: String(table.title(at[kind])),
      labels: table.labels(at[kind]).texts,
    })),
    margins: margins.map((margin) => ({ ...margin, place: table.inHeader(table.title(margin.at)) })),
    read: (ids) => readList(withoutExtraPairs(table, at, [cost], ids, reading), at, margins, part, ids, reading),
  };
}

/** Where no header says which column is the cost or the distance, it is the only one with numbers. */
function findValue(
  table: Table,
  part: LaneField,
  columns: Columns,
  margins: readonly Margin[],
  doubts: Faults,
  reading: Reading,
): void {
  const value = LANE_VALUES[part];
  if (columns.at.has(value) || columns.settled.has(value)) return;
  const isCounter = (c: number) =>
    table.size > 2 &&
    [0, 1].some((first) => table.sampleRows.every((row) => String(table.cell(row, c)) === `${first + row}`));
  const figures = unusedColumns(table, columns).filter(
    (c) => table.holdsFigures(c) && !margins.some(({ at, key }) => at === c && key !== 'unitCost'),
  );
  const found = figures.length > 1 ? figures.filter((c) => c !== table.filled[0] || !isCounter(c)) : figures;
  if (found.length === 0) return;
  columns.at.set(value, found[0]);
  if (found.length === 1) {
    const message = `${table.file}: took the column ${quote(table.title(found[0]))} as the ${value}, since it has the only numbers.`;
    reading.warnings.push({ code: 'column-assumed', message });
  }
  for (const c of found.length > 1 ? found : []) {
    const detail = `Is the column ${quote(table.title(c))} the "${value}"? Set ${parameter(table, part, value, c)}.`;
    doubts.add(table.inHeader(value), detail);
  }
}

function readList(
  table: Table,
  at: Record<Kind | 'cost', number>,
  margins: readonly Margin[],
  part: LaneField,
  ids: ByKind<IdIndex | undefined>,
  reading: Reading,
): ReadCosts {
  const faults = new Faults();
  table.checkRows();
  table.checkFlaws(Object.values(at), faults);
  const fields = byKind((kind) => margins.flatMap((margin) => (margin.kind === kind && !ids[kind] ? margin.at : [])));
  const used = [...Object.values(at), ...fields.facility, ...fields.customer];

  const [facility, customer] = KINDS.map((kind) => {
    const { texts, codes } = table.labels(at[kind]);
    const end = LANE_ENDS[part][kind];
    const index = ids[kind] ?? new IdIndex(texts);
    const positions = Int32Array.from(texts, (text) => index.find(text) ?? -1);
    index.checkSpelling(texts, (k) => table.place(codes.indexOf(k), at[kind]), reading);
    return codes.map((code, row) => {
      if (positions[code] >= 0) return positions[code];
      faults.add(
        table.place(row, at[kind]),
        texts[code] ? unknownId(end, texts[code], index.ids) : `The ${end} is empty.`,
      );
      return 0;
    });
  });
  const cells = {
    size: table.size,
    cell: (row: number) => table.cell(row, at.cost),
    place: (row: number) => table.place(row, at.cost),
  };
  const cost = readLaneCells(part, cells, table, at.cost, faults, reading);
  for (let row = 0; row < table.size; row++) {
    if (Number.isNaN(cost[row]) && cells.cell(row) === '')
      faults.add(cells.place(row), `The ${LANE_VALUES[part]} is empty.`);
  }
  faults.throwIfAny();

  const locate: Locate = (_, row) => (row === undefined ? inFile(table.file) : table.place(Number(row)));
  const tableOf = (kind: Kind) => placesAtEnd(table, at[kind], fields[kind]);
  return {
    lanes: { type: 'lanes', lanes: { facility, customer, value: cost } },
    locate,
    tableOf,
    list: { table, used },
  };
}
