import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { ApiError, inFile, refusal } from '../../contract/error.js';
import { tooManyBytes } from '../../contract/limits.js';
import { quote, quoteSome, squash } from '../../contract/wording.js';
import type { Reading, Upload } from '../draft.js';
import { type Cell, checkCellCount, cleanText, findHeader, type HeaderScore, type Sheet } from './sheet.js';

/** A chunk expands about a thousandfold at most, which bounds how far the limit can be passed. */
const CHUNK_BYTES = 1 << 13;
const MAX_ROWS = 1 << 20;

const isZip = (bytes: Uint8Array) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
const isOldOffice = (bytes: Uint8Array) => bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11;

export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || isOldOffice(bytes);
}

/** Reads the sheet that has one of `names`, or else the one with the best header. */
export async function readXlsx(
  upload: Upload,
  names: readonly string[],
  score: HeaderScore,
  reading: Reading,
): Promise<Sheet> {
  const file = upload.name;
  if (isOldOffice(upload.bytes)) {
    throw refusal(415, inFile(file), 'This is an old .xls workbook, or one with a password. Save it as xlsx or CSV.');
  }
  const sheets = (await readSheets(upload, reading))
    .map(({ sheet: name, data }) => {
      const rows = data
        .map((cells, k) => ({ number: k + 1, cells: cells.map(toCell) }))
        .filter(({ cells }) => cells.some((cell) => cell !== ''));
      return { name, rows, named: Number(names.includes(squash(name))), score: findHeader(rows, score).score };
    })
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => b.named - a.named || b.score - a.score);

  const [chosen, ...others] = sheets;
  if (others.length > 0) {
    const message = `${file}: read the sheet ${quote(chosen.name)}, and not ${quoteSome(others.map(({ name }) => name))}.`;
    reading.warnings.push({ code: 'ignored-sheets', message });
  }
  return { file, rows: chosen?.rows ?? [] };
}

async function readSheets(upload: Upload, reading: Reading) {
  try {
    // The library gets the archive without compression, once its real size is known to be within the limit.
    const stored = zipSync(unpackXml(upload, reading), { level: 0 });
    return await readWorkbook(new Blob([stored]));
  } catch (error) {
    if (error instanceof ApiError) throw error;
    throw refusal(400, inFile(upload.name), 'This is not a readable xlsx workbook. Save it again as xlsx or CSV.');
  }
}

/** Counts the bytes as they come, since the sizes that an archive declares may be false. */
function unpackXml({ name, bytes }: Upload, reading: Reading): Record<string, Uint8Array> {
  const entries = new Map<string, Uint8Array[]>();
  reading.spareBytes += bytes.length;
  const archive = new Unzip((entry) => {
    if (!/\.(xml|rels)$/.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entries.set(entry.name, chunks);
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      chunks.push(chunk);
      reading.spareBytes -= chunk.length;
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    if (reading.spareBytes < 0) throw tooManyBytes(inFile(name), reading.limits);
  }

  let cells = 0;
  const files = [...entries].map(([path, chunks]) => {
    const xml = Buffer.concat(chunks).toString();
    cells += span(xml);
    checkCellCount(name, cells, reading);
    return [path, Buffer.from(exposeBadCells(xml))];
  });
  return Object.fromEntries(files);
}

/**
 * Makes text of each error, such as #N/A, and of each formula that was never worked out. The library reads both as
 * blanks, which would mean "unlimited" or "no lane".
 */
function exposeBadCells(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)["']e["']/g, '$1"str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<>]*>(?:[^<>]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>a formula with no saved value</v></c>',
    );
}

/** The cells of the rectangle that the library will fill in, however few of them hold a value. */
function span(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)([^"']*)/g)) {
    rows = Math.max(rows, Number(digits) || 0);
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows > MAX_ROWS ? rows * MAX_ROWS : rows * columns;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? 'an invalid date';
  return cleanText(String(value ?? '').normalize());
}
