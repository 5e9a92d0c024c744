import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { type Clues, findExtras, skipExtras, warnOfExtras } from '../extras/skip.js';
import type { IdIndex } from '../ids/id-index.js';
import { type Table, viewOf } from '../table.js';
import type { Layout } from './layout.js';

/** A last line that adds up the others in this many places does not do so by chance. */
const SURE_WIDTH = 3;

/** The matrix without the totals along either edge, and the notes under it. An edge with no index takes any label. */
export function withoutTotals(
  whole: Table,
  { labels, columns }: Layout,
  down: IdIndex | undefined,
  across: IdIndex | undefined,
  reading: Reading,
): { table: Table; columns: number[] } {
  const table = skipExtras(whole, cluesOf(whole, labels, columns, down), reading);

  const cell = (k: number, row: number) =>
    row === 0 ? (table.titles[columns[k]] ?? '') : table.cell(row - 1, columns[k]);
  const turned = viewOf(table, Array(table.size + 1).fill(''), columns.length, cell, (k) => k + 2);
  const figures = Array.from({ length: table.size }, (_, row) => row + 1);
  const extras = findExtras(turned, cluesOf(turned, 0, figures, across));
  warnOfExtras(extras, turned, reading, (k) => `column ${quote(table.columnNumber(columns[k]))}`);
  return { table, columns: columns.filter((_, k) => !extras.skipped.has(k)) };
}

function cluesOf(table: Table, labels: number, figures: readonly number[], ids: IdIndex | undefined): Clues {
  const label = (row: number) => String(table.cell(row, labels));
  return {
    figures,
    label,
    standing(row) {
      if (ids) return ids.find(label(row)) === undefined ? 'lacking' : 'known';
      const isEmpty = figures.every((c) => table.cell(row, c) === '');
      return isEmpty || label(row) === '' || (row === table.size - 1 && figures.length >= SURE_WIDTH)
        ? 'lacking'
        : 'unclear';
    },
  };
}
