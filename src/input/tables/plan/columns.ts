// The columns of a plan. To overlook its customers would be to judge a better plan than the one that was sent.
import { type Faults, refusal } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { FACILITY_FIELDS, LANE_FIELDS, toldOf } from '../columns/fields.js';
import { headerName, readHeader } from '../columns/header.js';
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
import { isStatusWord, isYesOrNo, mayBeOpen, saysOpen } from '../places/status.js';
import type { Cell } from '../sheet.js';
import type { Table } from '../table.js';

/** What an answer has beside the plan itself, and is worked out anew. */
export const DERIVED = /^(cost|distance|load|utilization)$/;

const ABOUT_CUSTOMERS = /cust|client|kund|account|consign|shipto|soldto|deliver|dest|serves|store|shop/;

type Doubt = (key: string, column: number) => void;

export function planColumns(
  table: Table,
  schema: Schema,
  sides: ByKind<Side>,
  doubts: Faults,
  reading: Reading,
): Columns {
  const { part } = schema;
  const columns = mapColumns(table, schema, doubts, reading);
  const { at } = columns;
  const doubt: Doubt = (key, c) => {
    if (toldOf(part, key, reading) !== undefined) return;
    const choice = `${parameter(table, part, key, c)}, or ${part}.${key}=${NONE} to do without`;
    doubts.add(table.inHeader(key), `Is the column ${quote(table.title(c))} the "${key}"? Set ${choice}.`);
  };
  checkStatus(table, columns, doubt);
  if (at.has('amount')) at.delete('share');

  const isNamed = at.has('customer');
  const figures = ['amount', 'share', 'status', 'size'].map((key) => at.get(key));
  const mayBeEnd = (c: number) =>
    !isOtherFigure(table, c) && !isSameFacility(table, c, at.get('facility'), sides.facility);
  const among = table.filled.filter((c) => c === at.get('customer') || (!figures.includes(c) && mayBeEnd(c)));
  findEnds(table, schema, columns, among, sides, doubts, reading);
  refuseMatrix(table, columns, sides);
  requireColumns(table, part, columns, ['facility'], doubts);

  const repeats = (column: number | undefined) =>
    column !== undefined && table.labels(column).texts.length < table.size;
  const [facility, customer] = KINDS.map((kind) => at.get(kind));
  const unused = unusedColumns(table, columns).filter((c) => !DERIVED.test(headerName(table.title(c))));
  if (customer === undefined) {
    for (const c of unused.filter(mayBeEnd)) {
      if (!at.has('status') && isFlag(table, c)) doubt('status', c);
      else if (repeats(facility) || mayListCustomers(table, c, sides.customer)) doubt('customer', c);
    }
    return columns;
  }
  // In a list of facilities, a town or a small number can be a customer's id by chance.
  const isSure = table.holdsFigures(customer)
    ? ABOUT_CUSTOMERS.test(headerName(table.title(customer)))
    : repeats(facility) || table.labels(customer).texts.length >= sides.customer.keys[0].index.ids.length;
  if (!isNamed && !isSure) doubt('customer', customer);
  if (!at.has('amount') && !at.has('share') && repeats(customer)) {
    for (const c of unused) if (table.holdsFigures(c)) doubt('amount', c);
  }
  return columns;
}

/** Rows copied from the table of sites keep its statuses, which do not say what is open in the plan. */
function checkStatus(table: Table, { at, settled }: Columns, doubt: Doubt): void {
  const status = at.get('status');
  if (status === undefined || settled.has('status')) return;
  const { texts } = table.labels(status);
  const isOfSites = texts.some(mayBeOpen) || (texts.includes('') && texts.some(isStatusWord));
  const saysNothing = !texts.some((text) => text !== '' && saysOpen(text) !== undefined);
  if (saysNothing || (isOfSites && at.has('customer'))) at.delete('status');
  else if (isOfSites) doubt('status', status);
}

/** Whether the column says yes in some rows and no in others. */
function isFlag(table: Table, column: number): boolean {
  const { texts } = table.labels(column);
  return texts.every((text) => text === '' || isYesOrNo(text)) && texts.some(saysOpen) && !texts.every(saysOpen);
}

/** By its header, or by cells such as "York, Bath". A count of customers is no list of them. */
function mayListCustomers(table: Table, column: number, customers: Side): boolean {
  const { name } = readHeader(table.titles[column] ?? '');
  if (/s(served)?$|(?<!ac)count$/.test(name) && table.holdsFigures(column)) return false;
  const isList = (cell: Cell) =>
    String(cell)
      .split(/\s*[,;|\n]\s*/, 100)
      .every((id) => knows(customers, id));
  return ABOUT_CUSTOMERS.test(name) || (!table.holdsFigures(column) && table.sample(column).some(isList));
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
