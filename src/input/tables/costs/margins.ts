// Fields of the places that stand in a table of costs, as supply and demand do around a textbook's matrix.
import type { Faults, Place } from '../../../contract/error.js';
import type { Reading } from '../../draft.js';
import { toldOf } from '../columns/fields.js';
import { readHeader } from '../columns/header.js';
import { isNameOf, NONE } from '../columns/map.js';
import { type ByKind, type Kind, LISTS } from '../ids/keys.js';
import { isFigure } from '../numbers.js';
import { PLACE_SCHEMAS, type PlaceTable } from '../places/place-table.js';
import type { Cell } from '../sheet.js';

export interface Margin {
  /** Its row or column. */
  readonly at: number;
  readonly kind: Kind;
  readonly key: string;
}

const FIELDS: readonly Omit<Margin, 'at'>[] = [
  ...['capacity', 'fixedCost', 'unitCost', 'minLoad'].map((key) => ({ kind: 'facility' as const, key })),
  ...['demand', 'unservedPenalty'].map((key) => ({ kind: 'customer' as const, key })),
];

/** The margin under this label, if it is one. */
export function marginsOf(label: Cell, at: number, reading: Reading): Margin[] {
  if (label === '') return [];
  const told = FIELDS.filter(({ kind, key }) => toldOf(LISTS[kind], key, reading) === label);
  if (told.length > 0 || isFigure(label)) return told.map((field) => ({ ...field, at }));
  const header = readHeader(label);
  const named = FIELDS.filter(({ kind, key }) => isNameOf(header, PLACE_SCHEMAS[kind].fields[key]));
  return header.words.includes('total') ? [] : named.map((field) => ({ ...field, at }));
}

/** Adds a doubt for each margin that gives a field which the places' own table lacks. */
export function doubtMargins(
  margins: readonly (Margin & { place: Place })[],
  tables: Partial<ByKind<PlaceTable>>,
  doubts: Faults,
  reading: Reading,
): void {
  for (const { kind, key, place } of margins) {
    const places = tables[kind];
    if (!places) continue;
    const { part, fields } = PLACE_SCHEMAS[places.kind];
    if (!(key in fields) || places.columns.at.has(key) || toldOf(part, key, reading) === NONE) continue;
    const remedy = `Move it there, ${part === 'plants' ? '' : 'leave that table out, '}or set ${part}.${key}=${NONE} to do without.`;
    doubts.add(place, `This is the "${key}", which ${places.table.file} lacks. ${remedy}`);
  }
}
