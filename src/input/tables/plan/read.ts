// A plan as a table: assignments, as the CSV output has them, or a list of facilities.
import type { Places } from '../../../contract/api.js';
import { Faults, type Locate } from '../../../contract/error.js';
import { idsOf } from '../../../contract/ids.js';
import { validate } from '../../../contract/schema.js';
import { quote } from '../../../contract/wording.js';
import type { DraftSolution, Reading, Upload } from '../../draft.js';
import type { PlanKey } from '../../json/read.js';
import { SIZE_NAMES, SOLUTION_FIELDS } from '../columns/fields.js';
import { headerName } from '../columns/header.js';
import { headerScore, mapColumns, type Schema } from '../columns/map.js';
import { headerAbove } from '../ids/ends.js';
import { IdIndex } from '../ids/id-index.js';
import { type ByKind, byKind, chooseKey, type Kind, knows, LISTS, type Side } from '../ids/keys.js';
import { withoutExtraPairs } from '../ids/pairs.js';
import { openSheet, tableUnder } from '../open.js';
import { saysOpen } from '../places/status.js';
import { type Records, readRecords } from '../records.js';
import { type Cell, findHeader, headOf } from '../sheet.js';
import type { Table } from '../table.js';
import { DERIVED, planColumns } from './columns.js';
import { withSizes } from './sizes.js';

const OWN_HEADER = /^customer,facility,amount,cost(,distance)?(,size)?$/;

/** `tableSide` gives the columns of the table that a kind of place was read from, if it was. */
export async function readPlanTable(
  upload: Upload,
  part: PlanKey,
  places: Places,
  tableSide: (kind: Kind) => Side | undefined,
  reading: Reading,
): Promise<DraftSolution> {
  const hasSizes = places.facilities.some(({ sizes }) => sizes?.length);
  const size = { names: hasSizes ? SIZE_NAMES : [], text: true };
  const schema: Schema = { part, fields: { ...SOLUTION_FIELDS, size } };
  const sides = byKind((kind) => sideOf(places[LISTS[kind]], tableSide(kind)));
  const whole = await openPlan(upload, schema, sides, reading);
  const isOwn = OWN_HEADER.test(whole.titles.join());
  const doubts = new Faults();
  const { at } = isOwn
    ? mapColumns(whole, schema, doubts, reading)
    : planColumns(whole, schema, sides, doubts, reading);
  const ends = byKind((kind) => at.get(kind));
  const indexes = byKind((kind) => {
    const [side, column] = [sides[kind], ends[kind]];
    if (column === undefined) return side.keys[0].index;
    const reference = { table: whole, title: String(whole.title(column)), labels: whole.labels(column).texts };
    const [own] = side.keys;
    return (isOwn && own.index.count(reference.labels) > 0 ? own : chooseKey(side, kind, reference, true, doubts))
      .index;
  });
  doubts.throwIfAny();

  // A row with a customer and no facility is unserved demand, so only the customer tells a row from a total.
  const named = ends.customer === undefined ? ends : { customer: ends.customer };
  const table = withoutExtraPairs(whole, named, [at.get('amount') ?? []].flat(), indexes, reading);
  table.warnOfIgnored(
    [...at.values(), ...table.filled.filter((c) => DERIVED.test(headerName(table.title(c))))],
    reading,
  );
  // The output has decimal points, whatever mark the caller's own tables have.
  const options =
    isOwn && table.sheet.delimiter === ',' ? { ...reading.options, decimal: 'point' as const } : reading.options;
  const required = ends.customer === undefined ? 'facility' : 'customer';
  const records = readRecords(table, schema.fields, at, [required], { ...reading, options });

  // A plan to start from cannot make the answer wrong.
  const lenient: Reading = part === 'solution' ? reading : { ...reading, options: { idCase: 'ignore' } };
  const idOf = byKind((kind) => {
    const column = ends[kind];
    if (column !== undefined) {
      const { texts, codes } = table.labels(column);
      indexes[kind].checkSpelling(texts, (k) => table.place(codes.indexOf(k), column), lenient);
    }
    const { ids } = sides[kind].keys[0].index;
    return (cell?: Cell) => ids[indexes[kind].find(String(cell)) ?? -1] ?? String(cell);
  });
  if (at.has('share')) toAmounts(records, indexes.customer, places);
  const chosen = at.has('status') ? chosenRows(records, reading) : [...records.values.keys()];
  const plan = required === 'facility' ? toFacilities(records, chosen, idOf) : toAssignments(records, chosen, idOf);
  return at.has('size') ? withSizes(plan, records, chosen, idOf.facility, places) : plan;
}

/** The ids as answers spell them, then the other columns that name the same places. */
function sideOf(list: Places['facilities' | 'customers'], table: Side | undefined): Side {
  const [own = { title: '' }, ...others] = table?.keys ?? [];
  const keys = [{ ...own, index: new IdIndex(idsOf(list)) }, ...others];
  if (!table && list.some(({ name }) => name))
    keys.push({ title: 'name', index: new IdIndex(list.map(({ name = '' }) => name)) });
  return { keys, source: table?.source ?? 'the instance' };
}

async function openPlan(upload: Upload, schema: Schema, sides: ByKind<Side>, reading: Reading): Promise<Table> {
  const score = headerScore(schema, reading);
  const sheet = await openSheet(upload, schema.part, score, reading);
  const header = findHeader(sheet, score);
  const head = headOf(sheet);
  const first = head.findIndex((cells) => cells.some((cell) => knows(sides.facility, cell)));
  const isClear = header.score > 1 || first < 0 || (header.score === 1 && (header.at === 0 || header.at < first));
  return tableUnder(sheet, isClear ? header.at : headerAbove(head, first, sides), reading);
}

/** The rows that a column such as "open" does not rule out. */
function chosenRows({ values, locate }: Records, { warnings }: Reading): number[] {
  const faults = new Faults();
  const rows = [...values.keys()].filter((k) => {
    const { status = '' } = values[k];
    const isOpen = saysOpen(String(status));
    if (isOpen === undefined)
      faults.add(locate(k, 'status'), `Must be yes or no, or open or closed, not ${quote(status)}.`);
    return isOpen;
  });
  faults.throwIfAny();
  if (rows.length < values.length) {
    const { file, column } = locate(0, 'status');
    const message = `${file}: left out ${values.length - rows.length} of ${values.length} rows, by the column ${quote(column)}.`;
    warnings.push({ code: 'ignored-rows', message });
  }
  return rows;
}

/** Gives each row with a share the amount that it is of its customer's demand. */
function toAmounts({ values, locate }: Records, index: IdIndex, { customers }: Places): void {
  const faults = new Faults();
  values.forEach((row, k) => {
    const [share, j] = [Number(row.share ?? 1), index.find(String(row.customer))];
    if (share < 0 || share > 1) faults.add(locate(k, 'share'), `Must be from 0 to 1, not ${share}.`);
    if (j !== undefined) row.amount = share * customers[j].demand;
  });
  faults.throwIfAny();
}

type IdOf = ByKind<(cell?: Cell) => string>;

function toFacilities({ values, locate }: Records, rows: number[], idOf: IdOf): DraftSolution {
  return {
    value: rows.map((k) => idOf.facility(values[k].facility)),
    locate: (k) => locate(rows[Number(k)], 'facility'),
  };
}

function toAssignments(records: Records, rows: number[], idOf: IdOf): DraftSolution {
  const { values } = records;
  const served = rows.filter((k) => values[k].facility !== undefined);
  const left = rows.filter((k) => values[k].facility === undefined);
  const assignments = served.map((k) => {
    const { customer, facility, amount } = values[k];
    return {
      customer: idOf.customer(customer),
      facility: idOf.facility(facility),
      ...(amount !== undefined && { amount }),
    };
  });
  const unserved = left.map((k) => ({ customer: idOf.customer(values[k].customer) }));
  const locate: Locate = (list, k, ...path) =>
    records.locate((list === 'unserved' ? left : served)[Number(k)], ...path);
  return { value: validate('GivenSolution', { assignments, ...(left.length > 0 && { unserved }) }, locate), locate };
}
