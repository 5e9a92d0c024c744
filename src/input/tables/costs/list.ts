// A list of lanes: two columns of ids and a number. It may have millions of rows, so none becomes an object.
import type { Per } from '../../../contract/api.js';
import { Faults, inFile, type Locate } from '../../../contract/error.js';
import { unknownId } from '../../../contract/suggest.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { LANE_FIELDS } from '../columns/fields.js';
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
import { readCostCells } from './values.js';

export const LANE_SCHEMA: Schema = { part: 'costs', fields: LANE_FIELDS };

export function openList(table: Table, per: Per, sides: Sides, doubts: Faults, reading: Reading): CostTable {
  const columns = mapColumns(table, LANE_SCHEMA, doubts, reading);
  const among = table.filled.filter((c) => c !== columns.at.get('cost'));
  findEnds(table, LANE_SCHEMA, columns, among, sides, doubts, reading);
  const marginsBeside = () =>
    unusedColumns(table, columns).flatMap((c) => (table.holdsFigures(c) ? marginsOf(table.title(c), c, reading) : []));
  findCost(table, columns, marginsBeside(), doubts, reading);
  requireColumns(table, 'costs', columns, Object.keys(LANE_FIELDS), doubts);
  const [facility, customer, cost] = Object.keys(LANE_FIELDS).map((key) => columns.at.get(key) ?? -1);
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
    read: (ids) => readList(withoutExtraPairs(table, at, [cost], ids, reading), at, margins, per, ids, reading),
  };
}

/** Where no header says which column is the cost, it is the only one with numbers. */
function findCost(table: Table, columns: Columns, margins: readonly Margin[], doubts: Faults, reading: Reading): void {
  if (columns.at.has('cost') || columns.settled.has('cost')) return;
  const isCounter = (c: number) =>
    table.size > 2 &&
    [0, 1].some((first) => table.sampleRows.every((row) => String(table.cell(row, c)) === `${first + row}`));
  const figures = unusedColumns(table, columns).filter(
    (c) => table.holdsFigures(c) && !margins.some(({ at, key }) => at === c && key !== 'unitCost'),
  );
  const found = figures.length > 1 ? figures.filter((c) => c !== table.filled[0] || !isCounter(c)) : figures;
  if (found.length === 0) return;
  columns.at.set('cost', found[0]);
  if (found.length === 1) {
    const message = `${table.file}: took the column ${quote(table.title(found[0]))} as the cost, since it has the only numbers.`;
    reading.warnings.push({ code: 'column-assumed', message });
  }
  for (const c of found.length > 1 ? found : []) {
    const detail = `Is the column ${quote(table.title(c))} the "cost"? Set ${parameter(table, 'costs', 'cost', c)}.`;
    doubts.add(table.inHeader('cost'), detail);
  }
}

function readList(
  table: Table,
  at: Record<Kind | 'cost', number>,
  margins: readonly Margin[],
  per: Per,
  ids: ByKind<IdIndex | undefined>,
  reading: Reading,
): ReadCosts {
  const faults = new Faults();
  table.checkRows();
  table.checkFlaws(Object.values(at), faults);
  const fields = byKind((kind) => margins.flatMap((margin) => (margin.kind === kind && !ids[kind] ? margin.at : [])));
  table.warnOfIgnored([...Object.values(at), ...fields.facility, ...fields.customer], reading);

  const [facility, customer] = KINDS.map((kind) => {
    const { texts, codes } = table.labels(at[kind]);
    const index = ids[kind] ?? new IdIndex(texts);
    const positions = Int32Array.from(texts, (text) => index.find(text) ?? -1);
    index.checkSpelling(texts, (k) => table.place(codes.indexOf(k), at[kind]), reading);
    return codes.map((code, row) => {
      if (positions[code] >= 0) return positions[code];
      faults.add(
        table.place(row, at[kind]),
        texts[code] ? unknownId(kind, texts[code], index.ids) : `The ${kind} is empty.`,
      );
      return 0;
    });
  });
  const cells = {
    size: table.size,
    cell: (row: number) => table.cell(row, at.cost),
    place: (row: number) => table.place(row, at.cost),
  };
  const cost = readCostCells(cells, table, at.cost, faults, reading);
  for (let row = 0; row < table.size; row++) {
    if (Number.isNaN(cost[row]) && cells.cell(row) === '') faults.add(cells.place(row), 'The cost is empty.');
  }
  faults.throwIfAny();

  const locate: Locate = (_, row) => (row === undefined ? inFile(table.file) : table.place(Number(row)));
  const tableOf = (kind: Kind) => placesAtEnd(table, at[kind], fields[kind]);
  return { costs: { type: 'lanes', per, lanes: { facility, customer, value: cost } }, locate, tableOf };
}
