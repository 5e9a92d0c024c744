// Fields of the places that stand in a table of costs, as supply and demand do around a textbook's matrix.
import type { Reading } from '../../draft.js';
import { toldOf } from '../columns/fields.js';
import { readHeader } from '../columns/header.js';
import { isNameOf } from '../columns/map.js';
import { type Kind, LISTS } from '../ids/keys.js';
import { isFigure } from '../numbers.js';
import { PLACE_SCHEMAS } from '../places/place-table.js';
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
