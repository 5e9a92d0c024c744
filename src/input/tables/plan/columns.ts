// The columns of a plan. To overlook its customers would be to judge a better plan than the one that was sent.
import { type Faults, refusal } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { FACILITY_FIELDS, LANE_FIELDS, toldOf } from '../columns/fields.js';
import { readHeader } from '../columns/header.js';
import {
  type Columns,
  isNameOf,
  mapColumns,
  NONE,
  parameter,
  requireColumns,
  type Schema,
  unusedColumns,
} from '../columns/map.js';
import { findEnds } from '../ids/ends.js';
import { type ByKind, KINDS, knows, type Side } from '../ids/keys.js';
import { isYesOrNo, saysOpen } from '../places/status.js';
import type { Table } from '../table.js';

/** What an answer has beside the plan itself, and is worked out anew. */
export const DERIVED = /^(cost|distance|load|utilization)$/;

export function planColumns(
  table: Table,
  schema: Schema,
  sides: ByKind<Side>,
  doubts: Faults,
  reading: Reading,
): Columns {
  const { part } = schema;
  const columns = mapColumns(table, schema, doubts, reading);
  const { at, settled } = columns;
  const status = at.get('status');
  const saysStatus = (c: number) => table.sample(c).some((cell) => saysOpen(String(cell)) !== undefined);
  if (status !== undefined && !settled.has('status') && !saysStatus(status)) at.delete('status');

  const isNamed = at.has('customer');
  const among = table.filled.filter(
    (c) => c !== at.get('amount') && c !== at.get('status') && !isOtherFigure(table, c),
  );
  const describesFacility = (c: number) => isSameFacility(table, c, at.get('facility'), sides.facility);
  findEnds(
    table,
    schema,
    columns,
    among.filter((c) => c === at.get('customer') || !describesFacility(c)),
    sides,
    doubts,
    reading,
  );
  refuseMatrix(table, columns, sides);
  requireColumns(table, part, columns, ['facility'], doubts);

  const repeats = (key: string) => {
    const column = at.get(key);
    return column !== undefined && table.labels(column).texts.length < table.size;
  };
  const doubt = (key: string, c: number) => {
    if (toldOf(part, key, reading) !== undefined) return;
    const choice = `${parameter(table, part, key, c)}, or ${part}.${key}=${NONE} to do without`;
    doubts.add(table.inHeader(key), `Is the column ${quote(table.title(c))} the "${key}"? Set ${choice}.`);
  };
  const unused = unusedColumns(table, columns).filter((c) => !DERIVED.test(readHeader(table.titles[c] ?? '').name));
  const customer = at.get('customer');
  if (customer === undefined) {
    for (const c of unused.filter((c) => !describesFacility(c))) {
      const isFlag = table.sample(c).every((cell) => isYesOrNo(String(cell)));
      if (isFlag && !at.has('status') && !isOtherFigure(table, c)) doubt('status', c);
      else if (repeats('facility') && among.includes(c)) doubt('customer', c);
    }
  } else {
    const coversAll = table.labels(customer).texts.length >= sides.customer.keys[0].index.ids.length;
    if (!isNamed && !coversAll && !repeats('facility')) doubt('customer', customer);
    for (const c of !at.has('amount') && repeats('customer') ? unused : [])
      if (table.holdsFigures(c)) doubt('amount', c);
  }
  return columns;
}

function isOtherFigure(table: Table, column: number): boolean {
  const header = readHeader(table.titles[column] ?? '');
  const fields = [...Object.values(FACILITY_FIELDS), LANE_FIELDS.cost].filter(({ text }) => !text);
  return DERIVED.test(header.name) || header.name === 'demand' || fields.some((field) => isNameOf(header, field));
}

/** Whether the column only gives the facility of each row another name. */
function isSameFacility(table: Table, column: number, facility: number | undefined, { keys }: Side): boolean {
  if (facility === undefined || facility === column) return false;
  const find = (row: number, c: number) => keys.map(({ index }) => index.find(String(table.cell(row, c))));
  return table.sampleRows.every((row) => {
    const [named, other] = [find(row, facility), find(row, column)];
    return other.some((position, k) => position !== undefined && named[k] === undefined && named.includes(position));
  });
}

function refuseMatrix(table: Table, columns: Columns, sides: ByKind<Side>): void {
  if (KINDS.every((kind) => columns.at.has(kind)) && table.header < 0) return;
  const isId = (c: number) => KINDS.some((kind) => knows(sides[kind], table.titles[c] ?? ''));
  const column = table.filled.find(
    (c) => isId(c) && !KINDS.some((kind) => table.titles[c] === kind) && table.holdsFigures(c),
  );
  if (column === undefined) return;
  const detail = 'A plan cannot be a matrix. Give it a row for each assignment: customer, facility and amount.';
  throw refusal(422, table.inHeader(table.title(column)), detail);
}
