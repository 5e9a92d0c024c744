/** A spreadsheet runs a cell that starts like this, even after blanks. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function asSpreadsheetText(id: string): string {
  return FORMULA.test(id) ? `'${id}` : id;
}
