// Tables of sites often have a "size", a "group" or a "min volume" that is only a description. Each is a rule only
// where something beside its header says so.
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { OTHER_MIN_LOADS, SIZE_NAMES } from '../columns/fields.js';
import { headerName, readHeader } from '../columns/header.js';
import { isNameOf, NONE, parameter, unusedColumns } from '../columns/map.js';
import { roughValue } from '../numbers.js';
import type { PlaceTable } from './place-table.js';

/** The column that would name the sizes. It may give their capacities too. */
export function sizeColumn({ kind, table, columns }: PlaceTable): number | undefined {
  if (kind !== 'facility' || columns.settled.has('size')) return columns.at.get('size');
  const among = [...unusedColumns(table, columns), columns.at.get('capacity') ?? []].flat();
  const named = (name: string) => among.filter((c) => headerName(table.titles[c] ?? '') === name);
  return SIZE_NAMES.flatMap(named)[0];
}

/** A column names sizes where the ids repeat. */
export function findSizes(places: PlaceTable): void {
  const { table, columns } = places;
  const [id, size] = [columns.at.get('id'), sizeColumn(places)];
  if (id !== undefined && size !== undefined && table.labels(id).texts.length < table.size)
    columns.at.set('size', size);
}

/** A column under another name is the minimum load where it is the only such one, and fits the capacities. */
export function findMinLoad({ kind, table, columns }: PlaceTable, { warnings }: Reading): void {
  if (kind !== 'facility' || columns.at.has('minLoad') || columns.settled.has('minLoad')) return;
  const found = unusedColumns(table, columns).filter((c) =>
    isNameOf(readHeader(table.titles[c] ?? ''), OTHER_MIN_LOADS),
  );
  const capacity = columns.at.get('capacity');
  const fits = (c: number) => {
    for (let row = 0; row < table.size; row++) {
      const least = table.cell(row, c) === '' ? 0 : roughValue(table.cell(row, c));
      const most =
        capacity === undefined || table.cell(row, capacity) === '' ? NaN : roughValue(table.cell(row, capacity));
      if (!(least >= 0) || least > most) return false;
    }
    return true;
  };
  for (const c of found) {
    const title = quote(table.title(c));
    if (found.length === 1 && fits(c)) {
      columns.at.set('minLoad', c);
      const message = `${table.file}: took the column ${title} as minLoad, the least that an open facility carries. Set facilities.minLoad=${NONE} if it is not.`;
      warnings.push({ code: 'column-assumed', message });
    } else {
      const why = found.length > 1 ? 'it is one of several' : 'its cells are not all numbers from 0 to the capacity';
      const message = `${table.file}: did not take the column ${title} as minLoad, since ${why}. Set ${parameter(table, 'facilities', 'minLoad', c)} if it is.`;
      warnings.push({ code: 'ignored-columns', message });
    }
  }
}
