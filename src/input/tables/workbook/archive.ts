// The library unpacks all that it is given, without limit. So it is given a new archive of only the parts it needs.
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { inFile } from '../../../contract/error.js';
import { tooManyBytes } from '../../../contract/limits.js';
import type { Reading, Upload } from '../../draft.js';

export type Parts = Map<string, Buffer>;

/** A chunk expands about a thousandfold at most, which bounds how far the limit can be passed. */
const CHUNK_BYTES = 1 << 13;

export const WORKSHEET = /^xl\/(worksheets\/[^/]+|sheet[^/]*)\.xml$/i;
export const BOOK = /^xl\/(_rels\/)?workbook[^/]*\.xml(\.rels)?$/i;
export const SHARED = /^xl\/(sharedStrings|styles)[^/]*\.xml$/i;

/** Lists every path, and unpacks those wanted. It counts bytes as they come, since declared sizes may be false. */
export function unpack(
  { name, bytes }: Upload,
  wanted: (path: string) => boolean,
  reading: Reading,
): { paths: string[]; parts: Parts } {
  const paths: string[] = [];
  const entries = new Map<string, Uint8Array[]>();
  const archive = new Unzip((entry) => {
    const path = entry.name.replaceAll('\\', '/').replace(/^\//, '');
    paths.push(path);
    if (!wanted(path)) return;
    const chunks: Uint8Array[] = [];
    entries.set(path, chunks);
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
  return { paths, parts: new Map([...entries].map(([path, chunks]) => [path, Buffer.concat(chunks)])) };
}

/** A workbook of these parts, not compressed. */
export function pack(parts: Parts): Buffer {
  const kinds = Object.entries({ workbook: 'sheet.main', sharedstrings: 'sharedStrings', styles: 'styles' });
  const overrides = kinds.flatMap(([stem, kind]) => {
    const path = [...parts.keys()].find((path) => path.toLowerCase().startsWith(`xl/${stem}`));
    const type = `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
    return path ? `<Override PartName="/${path}" ContentType="${type}"/>` : [];
  });
  const types = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${overrides.join('')}</Types>`;
  for (const [path, xml] of parts) if (WORKSHEET.test(path)) disableLinks(xml);
  const packed = zipSync({ ...Object.fromEntries(parts), '[Content_Types].xml': Buffer.from(types) }, { level: 0 });
  return Buffer.from(packed.buffer, packed.byteOffset, packed.length);
}

/** The library makes a cell of every address that a link covers, which may be billions. */
function disableLinks(xml: Buffer): void {
  const cellsEnd = Math.max(0, xml.lastIndexOf('sheetData'));
  for (let at = xml.indexOf('hyperlink ', cellsEnd); at >= 0; at = xml.indexOf('hyperlink ', at)) xml.write('_', at);
}

/** A worksheet that holds only its own path, by which the library shows which tab is in which part. */
export function signpost(path: string): Buffer {
  const cell = `<c t="inlineStr"><is><t>${encodeURIComponent(path)}</t></is></c>`;
  return Buffer.from(`<worksheet><sheetData><row>${cell}</row></sheetData></worksheet>`);
}
