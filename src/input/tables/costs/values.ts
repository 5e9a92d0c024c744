import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { noteMeasure, scaled } from '../columns/units.js';
import { type NumberColumn, readNumbers } from '../numbers.js';
import type { Table } from '../table.js';

/** The costs in these cells, NaN where blank. The header of the column `heading` may give their scale. */
export function readCostCells(
  cells: NumberColumn,
  table: Table,
  heading: number,
  faults: Faults,
  reading: Reading,
): Float64Array {
  const [costs] = readNumbers([cells], table.sheet, faults, reading);
  const scale = noteMeasure(table, heading, { quantity: 'money' }, reading);
  for (let k = 0; k < costs.length; k++) {
    costs[k] = scaled(costs[k], scale);
    if (costs[k] < 0 || costs[k] === Infinity) {
      faults.add(cells.place(k), `Must be finite and at least 0, not ${quote(cells.cell(k))}.`);
    }
  }
  return costs;
}
