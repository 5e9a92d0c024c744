// A table with named columns, as one object for each row.
import { Faults, inFile, type Locate } from '../../contract/error.js';
import { quoteSome } from '../../contract/wording.js';
import type { Reading } from '../draft.js';
import type { Fields } from './columns/fields.js';
import { noteMeasure, scaled } from './columns/units.js';
import { type NumberColumn, readNumbers } from './numbers.js';
import type { Cell } from './sheet.js';
import type { Table } from './table.js';

/** Blank cells are left out. */
export type Entry = Partial<Record<string, Cell>>;

export interface Records {
  readonly values: Entry[];
  /** Takes a position in `values`, then a field. */
  readonly locate: Locate;
}

const UNLIMITED = /^(unlimited|inf|infinite|infinity|∞)$/i;

/** `columns` is by field. Those that are `required` may have no blank cell. */
export function readRecords(
  table: Table,
  fields: Fields,
  columns: ReadonlyMap<string, number>,
  required: readonly string[],
  reading: Reading,
): Records {
  const { file, size } = table;
  const locate: Locate = (k, key) => {
    const column = columns.get(String(key));
    const row = Number(k) < size ? table.rowNumber(Number(k)) : undefined;
    return inFile(file, row, column === undefined ? key : table.title(column));
  };
  const faults = new Faults();
  table.checkRows();
  table.checkFlaws(
    [...columns].flatMap(([key, column]) => (key === 'name' ? [] : column)),
    faults,
  );

  for (const [key, column] of columns) {
    const { blank } = fields[key];
    if (!blank && !required.includes(key)) continue;
    const blanks: number[] = [];
    for (let row = 0; row < size; row++) if (table.cell(row, column) === '') blanks.push(row);
    if (required.includes(key)) {
      for (const row of blanks) faults.add(locate(row, key), `The ${key} is empty.`);
    } else if (blanks.length > 0) {
      const where = `${blanks.length === 1 ? 'row' : 'rows'} ${quoteSome(blanks.map((row) => table.rowNumber(row)))}`;
      const message = `${file}: ${key} is empty in ${where}, and was taken as ${blank}.`;
      reading.warnings.push({ code: 'empty-cells', message });
    }
  }

  const numeric = [...columns].filter(([key]) => !fields[key].text);
  const sources = numeric.map(([key, column]): NumberColumn => {
    const cell = (row: number) => table.cell(row, column);
    const limit = (row: number) => (UNLIMITED.test(String(cell(row))) ? '' : cell(row));
    return {
      size,
      cell: key === 'capacity' || key === 'maxOpen' ? limit : cell,
      compass: fields[key].compass,
      place: (k) => locate(k, key),
    };
  });
  const numbers = new Map(readNumbers(sources, table.sheet, faults, reading).map((read, k) => [numeric[k][0], read]));
  faults.throwIfAny();

  const values = Array.from({ length: size }, (): Entry => ({}));
  for (const [key, field] of Object.entries(fields)) {
    const [column, read] = [columns.get(key), numbers.get(key)];
    if (column === undefined) continue;
    const scale = noteMeasure(table, column, field, reading);
    for (let row = 0; row < size; row++) {
      const value = read ? scaled(read[row], scale) : String(table.cell(row, column));
      if (value !== '' && !Number.isNaN(value)) values[row][key] = value;
    }
  }
  return { values, locate };
}
