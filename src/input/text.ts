// The one place where bytes become text.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { inFile, type Place, refusal } from '../contract/error.js';
import { quote } from '../contract/wording.js';
import type { Reading, Upload } from './draft.js';
import { inQuery } from './query.js';

const SAMPLE = 1 << 20;

/** No Western word has so many accented letters in a row, but any word of another script does when misread. */
const OTHER_SCRIPT = /[\u00A1-\u00FF]{4}/;

/** The wide encoding that a byte-order mark shows, or the zeros in the first characters. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0 && b === 0) return 'utf-32be';
  if (c === 0 && d === 0 && (b === 0 || b === 0xfe)) return 'utf-32le';
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && c === 0)) return 'utf-16be';
  return undefined;
}

export function decodeText({ name, bytes }: Upload, { options, warnings }: Reading): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = wideEncoding(bytes);
  if (wide || isUtf8(buffer)) return (wide ? iconv.decode(buffer, wide) : buffer.toString()).replace(/^\uFEFF+/, '');

  const { encoding } = options;
  if (encoding !== undefined) return decodeAs(encoding, name, buffer);

  const asUtf8 = buffer.toString();
  const [broken, sound] = [/\uFFFD/g, /[^\p{ASCII}\uFFFD]/gu].map(
    (kind) => asUtf8.slice(0, SAMPLE).match(kind)?.length ?? 0,
  );
  if (asUtf8.startsWith('\uFEFF') || (sound > 0 && sound >= broken)) {
    const detail = 'The text is UTF-8, but for a byte here. Mend it, or set encoding to the code page of the file.';
    throw refusal(400, inText(name, asUtf8, asUtf8.indexOf('\uFFFD')), detail);
  }

  const text = decodeAs('windows-1252', name, buffer);
  const foreign = text.search(OTHER_SCRIPT);
  if (foreign >= 0) {
    const detail =
      'The text is neither UTF-8 nor Western. Save it as UTF-8, or set encoding, such as windows-1251 or gbk.';
    throw refusal(400, inText(name, text, foreign), detail);
  }
  const message = `${name || 'The body'} is not UTF-8 and was read as Windows-1252. If its ids look wrong, set encoding.`;
  warnings.push({ code: 'encoding-assumed', message });
  return text;
}

function decodeAs(encoding: string, file: string, buffer: Buffer): string {
  // iconv-lite also knows encodings that are not of text, and names of its own internals.
  if (/base64|hex|internal/i.test(encoding) || !iconv.encodingExists(encoding)) {
    throw refusal(422, inQuery('encoding'), `Unknown code page ${quote(encoding)}. Use a name such as windows-1250.`);
  }
  const text = iconv.decode(buffer, encoding);
  const broken = text.indexOf('\uFFFD');
  if (broken < 0) return text;
  const detail = `The text is neither UTF-8 nor ${quote(encoding)}. Save it as UTF-8, or set encoding to its code page.`;
  throw refusal(400, inText(file, text, broken), detail);
}

/** The line and column of an offset in a text. */
export function inText(file: string, text: string, offset: number): Place {
  let line = 1;
  let lineStart = 0;
  for (let k = 0; k < offset; k++) {
    const code = text.charCodeAt(k);
    if (code === 10 || (code === 13 && text.charCodeAt(k + 1) !== 10)) {
      line++;
      lineStart = k + 1;
    }
  }
  const column = offset - lineStart + 1;
  return { ...inFile(file, line, column), pointer: `${file && `${file}, `}line ${line}, column ${column}` };
}
