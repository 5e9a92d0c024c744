import type { Reading } from '../../draft.js';
import { type Standing, skipExtras } from '../extras/skip.js';
import { totalLabel } from '../extras/words.js';
import type { Table } from '../table.js';
import type { IdIndex } from './id-index.js';
import { type ByKind, KINDS } from './keys.js';

/**
 * Drops the totals and notes from rows that should each name a facility, a customer, or both. A kind with no index
 * takes any label for an id.
 */
export function withoutExtraPairs(
  table: Table,
  columns: Partial<ByKind<number>>,
  figures: readonly number[],
  ids: ByKind<IdIndex | undefined>,
  reading: Reading,
): Table {
  const ends = KINDS.flatMap((kind) => {
    const [column, index] = [columns[kind], ids[kind]];
    if (column === undefined) return [];
    const { texts, codes } = table.labels(column);
    const isId = texts.map((text) => (index ? index.find(text) !== undefined : text !== '' && !totalLabel(text)));
    return { texts, codes, isId };
  });
  const strangers = (row: number) =>
    ends.filter(({ codes, isId }) => !isId[codes[row]]).map(({ texts, codes }) => texts[codes[row]]);
  const standing = (row: number): Standing => {
    if (ends.every(({ codes, isId }) => isId[codes[row]])) return 'known';
    const texts = strangers(row);
    // One misspelt id is a fault to report, whatever the row's number adds up to.
    return texts.includes('') || (texts.length > 1 && KINDS.some((kind) => ids[kind])) ? 'lacking' : 'unclear';
  };
  const label = (row: number) => {
    const texts = strangers(row);
    return texts.find((text) => totalLabel(text)) ?? texts.join('');
  };
  return skipExtras(table, { figures, label, standing }, reading);
}
