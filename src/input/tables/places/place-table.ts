import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading, Upload } from '../../draft.js';
import {
  CUSTOMER_FIELDS,
  CUSTOMER_NOUNS,
  FACILITY_FIELDS,
  FACILITY_NOUNS,
  PLANT_FIELDS,
  PLANT_NOUNS,
} from '../columns/fields.js';
import { type Columns, headerScore, mapColumns, type Schema } from '../columns/map.js';
import type { PlaceKind } from '../ids/keys.js';
import { openSheet, tableUnder } from '../open.js';
import { findHeader, type Sheet } from '../sheet.js';
import type { Table } from '../table.js';

export const PLACE_SCHEMAS: Record<PlaceKind, Schema> = {
  facility: { part: 'facilities', fields: FACILITY_FIELDS, nouns: FACILITY_NOUNS },
  customer: { part: 'customers', fields: CUSTOMER_FIELDS, nouns: CUSTOMER_NOUNS },
  plant: { part: 'plants', fields: PLANT_FIELDS, nouns: PLANT_NOUNS },
};

/** A table of facilities, customers or plants, whose values are not read yet. */
export interface PlaceTable {
  readonly kind: PlaceKind;
  readonly table: Table;
  readonly columns: Columns;
}

export function toPlaceTable(table: Table, kind: PlaceKind, doubts: Faults, reading: Reading): PlaceTable {
  return { kind, table, columns: mapColumns(table, PLACE_SCHEMAS[kind], doubts, reading) };
}

export async function openPlaces(
  upload: Upload,
  kind: PlaceKind,
  doubts: Faults,
  reading: Reading,
): Promise<PlaceTable> {
  const schema = PLACE_SCHEMAS[kind];
  const score = headerScore(schema, reading);
  const otherScore = headerScore(PLACE_SCHEMAS[kind === 'customer' ? 'facility' : 'customer'], reading);
  // Between sheets that fit as well, the one that fits the other list less is the likelier.
  const fit = (sheet: Sheet) => {
    const own = findHeader(sheet, score).score;
    return own && own - findHeader(sheet, otherScore).score / 100;
  };
  const sheet = await openSheet(upload, schema.part, score, reading, fit);
  return toPlaceTable(tableUnder(sheet, findHeader(sheet, score).at, reading), kind, doubts, reading);
}

export function nameOf({ sheet: { file, tab } }: Table): string {
  return tab === undefined ? file : `the sheet ${quote(tab)}`;
}
