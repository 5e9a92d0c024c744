import type { Places } from '../../contract/api.js';
import type { Locate } from '../../contract/error.js';
import { inFile, refusal } from '../../contract/error.js';
import { MAX_PLACES } from '../../contract/limits.js';
import { validate } from '../../contract/schema.js';
import { figure, quote } from '../../contract/wording.js';
import type { Draft, Reading, Upload } from '../draft.js';
import { inQuery } from '../query.js';
import { CUSTOMER_FIELDS, countFields, FACILITY_FIELDS } from './columns.js';
import { readCostsTable } from './costs.js';
import { openTable, type Table } from './open.js';
import { type Records, readRecords } from './records.js';

const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

const STATUS_WORDS = new Map([
  ['existing', 'open'],
  ['potential', 'candidate'],
]);

const NO_RECORDS: Records = { values: [], keys: [], locate: () => ({ pointer: 'facilities' }) };

export async function readTables(
  files: { facilities?: Upload; customers: Upload; costs?: Upload },
  reading: Reading,
): Promise<Draft> {
  const { rate } = reading.options;
  if (!files.costs && rate === undefined) {
    throw refusal(
      422,
      inQuery('rate'),
      'Give a rate, the cost per unit of demand and of distance, or upload a part "costs".',
    );
  }
  const lists = {
    facilities: files.facilities ? await readPlaces(files.facilities, 'facilities', !files.costs, reading) : NO_RECORDS,
    customers: await readPlaces(files.customers, 'customers', !files.costs, reading),
  };
  for (const facility of lists.facilities.values) {
    const status = facility.status?.toString().toLowerCase();
    if (status) facility.status = STATUS_WORDS.get(status) ?? status;
  }

  let locateCost: Locate = () => inQuery('rate');
  const locate: Locate = (part, ...path) =>
    part === 'facilities' || part === 'customers' ? lists[part].locate(...path) : locateCost(...path);
  const costs = { type: 'distance', rate: rate ?? 0 };
  const instance = validate(
    'AnsweredInstance',
    { facilities: lists.facilities.values, customers: lists.customers.values, costs },
    locate,
  );
  if (!files.costs) return { instance, locate };

  const table = await readCostsTable(files.costs, instance, reading);
  locateCost = table.locate;
  return { instance: { ...instance, costs: table.costs }, locate };
}

async function readPlaces(upload: Upload, list: keyof Places, byDistance: boolean, reading: Reading): Promise<Records> {
  const fields = list === 'facilities' ? FACILITY_FIELDS : CUSTOMER_FIELDS;
  const table = withoutTotal(await openTable(upload, list, (cells) => countFields(fields, cells), reading), reading);
  const { file, header, rows } = table;
  if (rows.length > MAX_PLACES)
    throw refusal(413, inFile(file), `The table passes the limit of ${figure(MAX_PLACES)} rows.`);

  const has = (key: string) => countFields({ key: fields[key] }, header.cells) > 0;
  const planar = (has('x') || has('y')) && !has('lat') && !has('lon');
  const coordinates = planar ? ['x', 'y'] : ['lat', 'lon'];
  const required = [...(list === 'customers' ? ['demand'] : []), ...(byDistance ? coordinates : [])];
  const records = readRecords(table, fields, required, reading);

  const defaults = list === 'facilities' ? { capacity: 'capacities are unlimited', fixedCost: 'opening is free' } : {};
  for (const [key, meaning] of Object.entries({ id: 'the rows are numbered from 1', ...defaults })) {
    if (records.keys.includes(key)) continue;
    reading.warnings.push({ code: 'missing-column', message: `${file} has no column "${key}", so ${meaning}.` });
  }
  const joined = records.values.findIndex(({ id }) => /[\r\n]/.test(String(id)));
  if (joined >= 0) {
    const message = `${records.locate(joined, 'id').pointer}: the id spans lines. A stray quote may have joined rows.`;
    reading.warnings.push({ code: 'line-break-in-id', message });
  }
  return records;
}

/** Drops a last row that is labelled as a total, which would double the demand or the capacity. */
function withoutTotal(table: Table, { warnings }: Reading): Table {
  const { file, rows } = table;
  const last = rows.at(-1);
  const label = last?.cells.find((cell) => cell !== '');
  if (!last || rows.length < 2 || !TOTAL.test(String(label))) return table;
  warnings.push({ code: 'ignored-rows', message: `${file}: ignored row ${last.number}, ${quote(label)}, as a total.` });
  return { ...table, rows: rows.slice(0, -1) };
}
