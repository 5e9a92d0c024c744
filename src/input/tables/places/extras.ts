import type { Reading } from '../../draft.js';
import { type Standing, skipExtras } from '../extras/skip.js';
import { totalLabel } from '../extras/words.js';
import type { IdIndex } from '../ids/id-index.js';
import { isFigure, roughValue } from '../numbers.js';
import type { Table } from '../table.js';
import { labelColumns } from './id.js';
import type { PlaceTable } from './place-table.js';
import { sizeColumn } from './rule-columns.js';

const ADDITIVE = ['demand', 'capacity', 'fixedCost'];

/** Drops the totals and notes. `mentioned` are the labels in the table of costs, if there is one. */
export function withoutExtras(places: PlaceTable, mentioned: IdIndex | undefined, reading: Reading): PlaceTable {
  const { table, columns } = places;
  const columnsOf = (keys: readonly string[]) => keys.flatMap((key) => columns.at.get(key) ?? []);
  const names = labelColumns(places);
  const [id] = columns.at.has('id') ? columnsOf(['id']) : names.filter((c) => !table.holdsFigures(c));
  const isMostly = (test: (row: number) => boolean) =>
    2 * table.sampleRows.filter(test).length >= table.sampleRows.length;

  const position = [columnsOf(['lat', 'lon']), columnsOf(['x', 'y'])].find((pair) => pair.length === 2) ?? [];
  const inDegrees = position[0] === columns.at.get('lat');
  const isLocated = (row: number) => position.length > 0 && position.every((c) => isFigure(table.cell(row, c)));
  const labelsOf = (row: number) => [
    ...names.map((c) => table.cell(row, c)),
    ...(columns.at.has('id') ? [] : [row + 1]),
  ];
  const isMentioned = (row: number) => mentioned !== undefined && mentioned.count(labelsOf(row).map(String)) > 0;
  const [needsPosition, needsMention] = [isMostly(isLocated), isMostly(isMentioned)];

  const size = sizeColumn(places);
  const isFurtherSize = (row: number) => {
    if (size === undefined || id === undefined || row === 0) return false;
    const [own, label] = [table.cell(row, id), String(table.cell(row, size))];
    return own !== '' && own === table.cell(row - 1, id) && label !== '' && !totalLabel(label);
  };

  const standing = (row: number): Standing => {
    if (isMentioned(row) || isFurtherSize(row)) return 'sound';
    const isNameless = id !== undefined && table.cell(row, id) === '';
    if (!isLocated(row))
      return needsPosition || needsMention || isNameless || isBare(table, row) ? 'lacking' : 'unclear';
    const [first, second] = position.map((c) => roughValue(table.cell(row, c)));
    // A row of sums has zeros for coordinates, or their sums.
    if ((isNameless && columns.at.has('id')) || (inDegrees && Math.abs(first) > 90)) return 'lacking';
    if (first !== 0 || second !== 0) return 'sound';
    return inDegrees || totalLabel(label(row)) === 'certain' ? 'unclear' : 'sound';
  };
  const label = (row: number) => {
    const own = id === undefined ? '' : String(table.cell(row, id));
    if (own === '') return table.cells(row).map(String).find(totalLabel) ?? '';
    const first = String(table.cell(row, table.filled[0]));
    return totalLabel(first) === 'certain' && !isLocated(row) && !isMentioned(row) ? first : own;
  };
  return { ...places, table: skipExtras(table, { figures: columnsOf(ADDITIVE), label, standing }, reading) };
}

/** Whether the row has one cell, in a table of several columns. */
function isBare(table: Table, row: number): boolean {
  return table.filled.length > 1 && table.filled.filter((c) => table.cell(row, c) !== '').length === 1;
}
