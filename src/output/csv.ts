import { stringify } from 'csv-stringify/browser/esm/sync';
import type { Solution } from '../contract/api.js';
import { asSpreadsheetText } from '../contract/spreadsheet-text.js';

/** The assignments, then a row with no facility for each customer with unserved demand. */
export function toCsv(solution: Solution | null): string {
  const { facilities = [], assignments = [], unserved = [] } = solution ?? {};
  const columns = ['customer', 'facility', 'amount', 'cost'];
  if (assignments.some(({ distance }) => distance !== undefined)) columns.push('distance');
  const sizes = new Map(facilities.flatMap(({ id, size }) => (size === undefined ? [] : [[id, size]])));
  if (sizes.size > 0) columns.push('size');
  const rows = sizes.size > 0 ? assignments.map((row) => ({ ...row, size: sizes.get(row.facility) })) : assignments;
  return stringify([...rows, ...unserved], {
    header: true,
    columns,
    record_delimiter: '\r\n',
    // Spreadsheets in some regions split at semicolons and tabs, which could start a cell inside an id.
    quoted_match: /[;\t\r\n]|^\s|\s$/,
    cast: { string: asSpreadsheetText },
  });
}
