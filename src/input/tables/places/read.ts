import type { Faults } from '../../../contract/error.js';
import type { Reading } from '../../draft.js';
import { doubtUnused } from '../columns/doubts.js';
import { toldOf } from '../columns/fields.js';
import { headerHas, parameter, requireColumns } from '../columns/map.js';
import { isFigure } from '../numbers.js';
import { mostRows } from '../open.js';
import { type Records, readRecords } from '../records.js';
import { tooManyRows } from '../sheet.js';
import { isSummed, labelColumns } from './id.js';
import { PLACE_SCHEMAS, type PlaceTable } from './place-table.js';
import { refuseRepeats, sumRepeats } from './repeats.js';
import { findMinLoad, findSizes } from './rule-columns.js';
import { gatherSizes } from './sizes.js';
import { translateStatuses } from './status.js';

const WITHOUT = {
  id: 'the rows are numbered from 1',
  capacity: 'capacities are unlimited',
  fixedCost: 'opening is free',
  demand: 'each customer has a demand of 1',
};

function coordinateKeys({ columns: { at } }: PlaceTable): string[] {
  return (at.has('x') || at.has('y')) && !at.has('lat') && !at.has('lon') ? ['x', 'y'] : ['lat', 'lon'];
}

/** Settles the last columns, and adds all that is unclear about them to `doubts`. */
export function checkColumns(places: PlaceTable, byDistance: boolean, doubts: Faults, reading: Reading): void {
  const { table, columns } = places;
  const schema = PLACE_SCHEMAS[places.kind];
  const most = mostRows(schema.part, reading);
  if (table.size > most) throw tooManyRows(table.file, most);
  if (columns.at.size === 0 && columns.settled.size === 0 && (byDistance || table.titles.some(isFigure))) {
    const fields = Object.keys(schema.fields).join(', ');
    const detail = `No row names the columns (${fields}). ${headerHas(table)} Add a header, or set ${schema.part}.FIELD=HEADER.`;
    doubts.add(table.inHeader(), detail);
    return;
  }
  doubtUnused(table, schema, columns, doubts);
  findSizes(places);
  findMinLoad(places, reading);
  if (byDistance) requireColumns(table, schema.part, columns, coordinateKeys(places), doubts);
  if (isSummed(places, reading)) requireColumns(table, schema.part, columns, ['id'], doubts);
}

export function readPlaces(places: PlaceTable, byDistance: boolean, reading: Reading): Records {
  const { table, columns } = places;
  const { part, fields } = PLACE_SCHEMAS[places.kind];
  const at = new Map([...columns.at].filter(([key, column]) => key !== 'name' || column !== columns.at.get('id')));
  table.warnOfIgnored(at.values(), reading);
  const required = ['id', 'demand', ...(byDistance && !at.has('size') ? coordinateKeys(places) : [])];
  const records = readRecords(table, fields, at, required, reading);

  for (const [key, meaning] of Object.entries(WITHOUT)) {
    if (!(key in fields) || at.has(key) || toldOf(part, key, reading) !== undefined) continue;
    const [other] = key === 'id' ? labelColumns(places) : [];
    const hint = other === undefined ? '' : ` If a column has the ids, say so: ${parameter(table, part, key, other)}.`;
    reading.warnings.push({
      code: 'missing-column',
      message: `${table.file} has no column "${key}", so ${meaning}.${hint}`,
    });
  }
  const joined = records.values.findIndex(({ id = '' }) => /[\r\n]/.test(String(id)));
  if (joined >= 0) {
    const message = `${records.locate(joined, 'id').pointer}: the id spans lines. A stray quote may have joined rows.`;
    reading.warnings.push({ code: 'line-break-in-id', message });
  }
  if (at.has('status')) translateStatuses(records, reading);
  if (places.kind !== 'customer') return at.has('size') ? gatherSizes(records) : records;
  if (!at.has('demand')) for (const customer of records.values) customer.demand = 1;
  return isSummed(places, reading) ? sumRepeats(records) : refuseRepeats(records);
}
