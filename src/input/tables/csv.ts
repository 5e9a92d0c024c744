import { CsvError, parse } from 'csv-parse/sync';
import { inFile, refusal } from '../../contract/error.js';
import { MAX_PLACES } from '../../contract/limits.js';
import { figure } from '../../contract/wording.js';
import type { Reading, Upload } from '../draft.js';
import { decodeText } from '../text.js';
import { checkCellCount, cleanText, findHeader, HEADER_ROWS, type HeaderScore, type Row, type Sheet } from './sheet.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n])/i;
const SAMPLE_CHARACTERS = 1 << 16;
const MAX_LINES = 4_000_000;

export function readCsv(upload: Upload, score: HeaderScore, reading: Reading, mostRows = Infinity): Sheet {
  const file = upload.name;
  const whole = decodeText(upload, reading).normalize();
  let end = whole.length;
  while (end > 0 && (whole.charCodeAt(end - 1) === 0 || whole.charCodeAt(end - 1) === 0x1a)) end--;
  const text = whole.slice(0, end).replace(SEPARATOR_LINE, '');
  if (text.includes('\0')) throw refusal(400, inFile(file), 'This is neither CSV nor an xlsx workbook.');

  const delimiter = SEPARATOR_LINE.exec(whole)?.[1] ?? detectDelimiter(text.slice(0, SAMPLE_CHARACTERS), score);
  checkExtent(file, text, delimiter, reading);
  // Titles, the header and a total are not rows of data; whoever reads the rows counts them exactly.
  if (text.length > mostRows && filledRows(text, delimiter) > mostRows + HEADER_ROWS + 1) {
    throw refusal(413, inFile(file), `The table passes the limit of ${figure(mostRows)} rows.`);
  }

  const { rows, brokenRow } = parseRows(text, delimiter);
  if (brokenRow) {
    const detail = 'A cell that starts with a quote must end with one, and any quote inside it must be doubled.';
    throw refusal(400, inFile(file, brokenRow), detail);
  }
  return { file, rows, delimiter };
}

/** Refuses, before it is parsed, a text whose rows or cells would take far more memory than its bytes. */
function checkExtent(file: string, text: string, delimiter: string, reading: Reading): void {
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
  if (lines > MAX_LINES) throw refusal(413, inFile(file), `The table passes the limit of ${figure(MAX_LINES)} rows.`);
  checkCellCount(file, cells, reading);
}

/** Counts the rows that are not blank, far faster than they could be parsed. */
function filledRows(text: string, delimiter: string): number {
  const mark = delimiter.charCodeAt(0);
  let rows = 0;
  let filled = false;
  let quoted = false;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code === 34) quoted = !quoted;
    else if (code > 32 && code !== mark) filled = true;
    else if (filled && !quoted && (code === 10 || code === 13)) [rows, filled] = [rows + 1, false];
  }
  return rows;
}

/** The delimiter under which the header reads best or, failing that, splits most. */
function detectDelimiter(sample: string, score: HeaderScore): string {
  const trials = DELIMITERS.map((delimiter) => {
    const { rows } = parseRows(sample, delimiter, 4 * HEADER_ROWS);
    const header = findHeader(rows, score);
    return { delimiter, score: header.score, width: rows[header.at]?.cells.length ?? 0 };
  });
  return trials.sort((a, b) => b.score - a.score || b.width - a.width)[0].delimiter;
}

function parseRows(text: string, delimiter: string, lines?: number): { rows: Row[]; brokenRow?: number } {
  const rows: Row[] = [];
  const keep = (record: string[], number: number) => {
    const cells = record.map(cleanText);
    if (cells.some((cell) => cell !== '')) rows.push({ number, cells });
  };
  // With no quote there is nothing to parse, and a large table is split many times faster.
  if (!text.includes('"')) {
    for (const [k, line] of text.split(/\r\n?|\n/, lines).entries()) keep(line.split(delimiter), k + 1);
    return { rows };
  }

  let records = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: true,
      on_record(record: string[], { empty_lines }) {
        keep(record, ++records + empty_lines);
        return null;
      },
      to_line: lines,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, brokenRow: records + Number(error.empty_lines) + 1 };
  }
  return { rows };
}
