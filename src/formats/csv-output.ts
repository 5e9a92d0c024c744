import { stringify } from 'csv-stringify/browser/esm/sync';
import type { Solution } from './api.js';

/** A spreadsheet runs a cell that starts like this, even after blanks. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function asSpreadsheetText(id: string): string {
  return FORMULA.test(id) ? `'${id}` : id;
}

/** The assignments, then a row with no facility for each customer with unserved demand. */
export function toCsv(solution: Solution | null): string {
  const { assignments = [], unserved = [] } = solution ?? {};
  const columns = ['customer', 'facility', 'amount', 'cost'];
  if (assignments.some(({ distance }) => distance !== undefined)) columns.push('distance');
  return stringify([...assignments, ...unserved], {
    header: true,
    columns,
    record_delimiter: '\r\n',
    // Spreadsheets in some regions split at semicolons and tabs, which could start a cell inside an id.
    quoted_match: /[;\t\r\n]|^\s|\s$/,
    cast: { string: asSpreadsheetText },
  });
}
