import { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import { type Table, viewOf } from '../table.js';

/** The places at one end of a list of lanes. `fields` are columns that say the same in every row of a place. */
export function placesAtEnd(table: Table, end: number, fields: readonly number[]): Table {
  const { texts, codes } = table.labels(end);
  const first = new Int32Array(texts.length).fill(-1);
  const faults = new Faults();
  codes.forEach((place, row) => {
    if (first[place] < 0) first[place] = row;
    for (const c of fields) {
      const [cell, earlier] = [table.cell(row, c), table.cell(first[place], c)];
      if (cell === earlier || cell === '') continue;
      const detail = `${quote(texts[place])} has ${quote(cell)} here, but ${quote(earlier)} in row ${table.rowNumber(first[place])}.`;
      faults.add(table.place(row, c), detail);
    }
  });
  faults.throwIfAny();
  const columns = [end, ...fields];
  const titles = ['id', ...fields.map((c) => table.title(c))];
  const cell = (place: number, k: number) => table.cell(first[place], columns[k]);
  return viewOf(table, titles, texts.length, cell, (place) => table.rowNumber(first[place] ?? -1));
}
