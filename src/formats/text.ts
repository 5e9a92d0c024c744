// The one place where bytes become text.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Reading, Upload } from './draft.js';
import { inFile, type Place, refusal } from './error.js';
import { inQuery } from './query.js';
import { quote } from './wording.js';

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

  const { encoding = 'windows-1252' } = options;
  if (!/^[a-z]*[\d-][\w-]*$|^mac|^gbk$|jis$/i.test(encoding) || !iconv.encodingExists(encoding)) {
    throw refusal(422, inQuery('encoding'), `Unknown code page ${quote(encoding)}. Use a name such as windows-1250.`);
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = marked ? buffer.toString() : iconv.decode(buffer, encoding);
  const broken = text.indexOf('\uFFFD');
  if (broken >= 0) {
    const detail = `The text is not valid ${marked ? 'UTF-8' : `UTF-8 or ${encoding}`}. Save the file as UTF-8.`;
    throw refusal(400, inText(name, text, broken), detail);
  }
  if (options.encoding === undefined) {
    const message = `${name || 'The body'} is not UTF-8 and was read as Windows-1252. If its ids look wrong, set encoding.`;
    warnings.push({ code: 'encoding-assumed', message });
  }
  return text;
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
