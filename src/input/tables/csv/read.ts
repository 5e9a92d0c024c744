import { inFile, refusal } from '../../../contract/error.js';
import { MAX_PLACES } from '../../../contract/limits.js';
import { figure, quoteSome } from '../../../contract/wording.js';
import type { Reading, Upload } from '../../draft.js';
import { decodeText } from '../../text.js';
import {
  checkCellCount,
  findHeader,
  HEADER_ROWS,
  type HeaderScore,
  headOf,
  type Sheet,
  tooManyRows,
} from '../sheet.js';
import { CsvSheet } from './sheet.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n])/i;
const SAMPLE_CHARACTERS = 1 << 16;
/** Whatever the limit on lanes, a file may have this many lines. */
const LEAST_MAX_LINES = 4_000_000;

export function readCsv(upload: Upload, score: HeaderScore, mostRows: number, reading: Reading): Sheet {
  const file = upload.name;
  const whole = decodeText(upload, reading);
  let end = whole.length;
  while (end > 0 && (whole.charCodeAt(end - 1) === 0 || whole.charCodeAt(end - 1) === 0x1a)) end--;
  const text = whole.slice(0, end).replace(SEPARATOR_LINE, '');
  if (text.includes('\0')) throw refusal(400, inFile(file), 'This is neither CSV nor an xlsx workbook.');

  const delimiter = SEPARATOR_LINE.exec(whole)?.[1] ?? detectDelimiter(text.slice(0, SAMPLE_CHARACTERS), score);
  const sheet = new CsvSheet(file, text, delimiter, measure(file, text, delimiter, reading));
  // Titles, the header and a total are not rows of data; whoever reads the rows counts them exactly.
  if (sheet.size > mostRows + HEADER_ROWS + 1) throw tooManyRows(file, mostRows);
  if (sheet.brokenRow) {
    const detail = 'A cell that starts with a quote must end with one, and any quote inside it must be doubled.';
    throw refusal(400, inFile(file, sheet.brokenRow), detail);
  }
  checkFences(sheet, reading);
  return sheet;
}

/** A table copied from a chat or a README may still be in its code fence. What follows that is another text. */
function checkFences(sheet: CsvSheet, { warnings }: Reading): void {
  const { file, fences } = sheet;
  if (fences.length === 0) return;
  const closing = fences[1] ?? (sheet.rowNumber(0) < fences[0] ? fences[0] : Infinity);
  if (sheet.size > 0 && sheet.rowNumber(sheet.size - 1) > closing) {
    throw refusal(
      422,
      inFile(file, closing),
      'This is a Markdown code fence, with text on both sides. Keep only the table.',
    );
  }
  const message = `${file}: ignored the Markdown code fence in ${fences.length > 1 ? 'rows' : 'row'} ${quoteSome(fences)}.`;
  warnings.push({ code: 'ignored-rows', message });
}

/** The most lines and cells that the text can have. Refuses one that would take far more memory than its bytes. */
function measure(file: string, text: string, delimiter: string, reading: Reading): { lines: number; cells: number } {
  const mark = delimiter.charCodeAt(0);
  let cells = 0;
  let lines = 0;
  let lineStart = 0;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code === 10 || (code === 13 && text.charCodeAt(k + 1) !== 10)) {
      lines++;
      lineStart = ++cells;
    } else if (code === mark && ++cells - lineStart > MAX_PLACES) {
      throw refusal(413, inFile(file, lines + 1), `The row passes the limit of ${figure(MAX_PLACES)} columns.`);
    }
  }
  const most = Math.max(LEAST_MAX_LINES, 2 * reading.limits.maxLanes);
  if (lines > most) throw tooManyRows(file, most);
  checkCellCount(file, cells, reading);
  return { lines: lines + 1, cells: cells + 1 };
}

/** The delimiter under which the header reads best and splits most or, with no header, splits the rows most evenly. */
function detectDelimiter(sample: string, score: HeaderScore): string {
  const trials = DELIMITERS.map((delimiter) => {
    const sheet = new CsvSheet('', sample, delimiter, { lines: sample.length + 1, cells: sample.length + 1 });
    const header = findHeader(sheet, score);
    const widths = headOf(sheet).map(({ length }) => length);
    const alike = widths.map((width) => (width > 1 ? widths.filter((other) => other === width).length : 0));
    const even = header.score > 0 ? 0 : Math.max(0, ...alike);
    return { delimiter, score: header.score, even, width: widths[even > 0 ? alike.indexOf(even) : header.at] ?? 0 };
  });
  return trials.sort((a, b) => b.score - a.score || b.even - a.even || b.width - a.width)[0].delimiter;
}
