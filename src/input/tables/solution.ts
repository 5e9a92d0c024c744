import type { Places } from '../../contract/api.js';
import type { Locate } from '../../contract/error.js';
import { idsOf } from '../../contract/ids.js';
import { validate } from '../../contract/schema.js';
import { asSpreadsheetText } from '../../contract/spreadsheet-text.js';
import type { DraftSolution, Reading, Upload } from '../draft.js';
import { countFields, SOLUTION_FIELDS } from './columns.js';
import { openTable } from './open.js';
import { readRecords } from './records.js';
import type { Cell } from './sheet.js';

/** Reads assignments, as the CSV output has them, or a single column of facilities. */
export async function readSolutionTable(upload: Upload, places: Places, reading: Reading): Promise<DraftSolution> {
  const table = await openTable(upload, 'solution', (cells) => countFields(SOLUTION_FIELDS, cells), reading);
  const assigned = countFields({ customer: SOLUTION_FIELDS.customer }, table.header.cells) > 0;
  const records = readRecords(table, SOLUTION_FIELDS, assigned ? ['customer'] : ['facility'], reading);
  const [facilityId, customerId] = [places.facilities, places.customers].map(restoreId);

  if (!assigned) {
    const locate: Locate = (k) => records.locate(k, 'facility');
    return { value: records.values.map(({ facility }) => facilityId(facility)), locate };
  }
  // A row with no facility is unserved demand.
  const served = [...records.values.entries()].filter(
    ([, row]) => row.facility !== undefined || !records.keys.includes('facility'),
  );
  const assignments = served.map(([, row]) => ({
    ...row,
    customer: customerId(row.customer),
    ...(row.facility !== undefined && { facility: facilityId(row.facility) }),
  }));
  const locate: Locate = (_, k, ...path) => records.locate(served[Number(k)]?.[0], ...path);
  return { value: validate('GivenSolution', { assignments }, locate), locate };
}

/** Takes off the apostrophe that the CSV output puts before an id that looks like a formula. */
function restoreId(list: Places[keyof Places]): (cell: Cell | undefined) => string {
  const ids = idsOf(list);
  const known = new Map([
    ...ids.map((id) => [asSpreadsheetText(id).trim(), id] as const),
    ...ids.map((id) => [id, id] as const),
  ]);
  return (cell) => known.get(String(cell)) ?? String(cell);
}
