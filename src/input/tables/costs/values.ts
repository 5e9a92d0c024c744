import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import type { LaneField } from '../../lanes/lanes.js';
import { checkDistanceUnit } from '../columns/distance-unit.js';
import { noteMeasure, scaled } from '../columns/units.js';
import { type NumberColumn, readNumbers } from '../numbers.js';
import type { Table } from '../table.js';

/** The numbers in these cells, NaN where blank. The header of the column `heading` may give their scale or unit. */
export function readLaneCells(
  part: LaneField,
  cells: NumberColumn,
  table: Table,
  heading: number,
  faults: Faults,
  reading: Reading,
): Float64Array {
  const [values] = readNumbers([cells], table.sheet, faults, reading);
  if (part === 'distances') checkDistanceUnit(table, heading, faults, reading);
  const scale = part === 'distances' ? 1 : noteMeasure(table, heading, { quantity: 'money' }, reading);
  for (let k = 0; k < values.length; k++) {
    values[k] = scaled(values[k], scale);
    if (values[k] < 0 || values[k] === Infinity) {
      faults.add(cells.place(k), `Must be finite and at least 0, not ${quote(cells.cell(k))}.`);
    }
  }
  return values;
}
