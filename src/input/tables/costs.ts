// The costs table: a list of lanes, or a matrix.
import type { Costs, Places } from '../../contract/api.js';
import type { Locate } from '../../contract/error.js';
import { inFile, refusal } from '../../contract/error.js';
import { checkSize } from '../../contract/limits.js';
import { validate } from '../../contract/schema.js';
import { PER_HINT } from '../../contract/schema-faults.js';
import type { Reading, Upload } from '../draft.js';
import { inQuery } from '../query.js';
import { countFields, LANE_FIELDS } from './columns.js';
import { axesOf, countIds, readMatrix } from './matrix.js';
import { openTable } from './open.js';
import { readRecords } from './records.js';
import type { Cell } from './sheet.js';

/** `locate` takes paths that start inside the costs. */
export async function readCostsTable(
  upload: Upload,
  places: Places,
  reading: Reading,
): Promise<{ costs: Costs; locate: Locate }> {
  const { per } = reading.options;
  if (!per) throw refusal(422, inQuery('per'), `A costs table needs per=unit or per=customer. ${PER_HINT}`);
  const axes = axesOf(places);
  const mostIds = (cells: readonly Cell[]) => Math.max(...axes.map((axis) => countIds(axis, cells)));
  const isList = (cells: readonly Cell[]) => countFields(LANE_FIELDS, cells) >= (mostIds(cells) > 0 ? 3 : 2);
  // Costs can equal numeric ids by chance, so a row of data must not outscore the header above it.
  const score = (cells: readonly Cell[]) => (isList(cells) ? 2 : Math.min(1, mostIds(cells.slice(1))));
  const table = await openTable(upload, 'costs', score, reading);

  if (isList(table.header.cells)) {
    const records = readRecords(table, LANE_FIELDS, Object.keys(LANE_FIELDS), reading);
    const locate: Locate = (_, ...path) => records.locate(...path);
    return { costs: validate('LaneCosts', { type: 'lanes', per, lanes: records.values }, locate), locate };
  }
  const locate = () => inFile(table.file);
  checkSize(places.facilities.length, places.customers.length, locate(), reading.limits);
  return { costs: { type: 'matrix', per, values: readMatrix(table, axes, reading) }, locate };
}
