// Counts, in one pass over the bytes of a file, the things that reading it will allocate.
import { isAscii, isUtf8 } from 'node:buffer';

const [QUOTE, BACKSLASH, COMMA, COLON, POINT, OPEN_LIST, OPEN_OBJECT, NULL_START] = Buffer.from('"\\,:.[{n');
const [ZERO, NINE, LF, CR] = Buffer.from('09\n\r');
const DELIMITERS = [...Buffer.from(',;\t|')];
/** JSON.parse makes one string for all equal ones of up to this length. */
const SHARED_STRING_LENGTH = 10;

/** The size of the bytes as a string, which takes two bytes a character if any is beyond Latin-1. */
export function stringBytes(bytes: Uint8Array): number {
  if (isAscii(bytes) || !isUtf8(bytes)) return bytes.length;
  let characters = 0;
  let width = 1;
  for (let at = 0; at < bytes.length; at++) {
    if ((bytes[at] & 0xc0) !== 0x80) characters++;
    if (bytes[at] >= 0xc4) width = 2;
  }
  return characters * width;
}

export function countJson(bytes: Uint8Array) {
  let [commas, nulls, containers, fractions, longStrings, longStringBytes, lanes] = [0, 0, 0, 0, 0, 0, 0];
  let isField = false;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (code >= ZERO && code <= NINE) continue;
    if (code === COMMA) {
      commas++;
      isField = false;
    } else if (code === POINT) {
      if (isField) fractions++;
    } else if (code === NULL_START) {
      nulls++;
    } else if (code === COLON) {
      isField = true;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      containers++;
      isField = false;
    } else if (code === QUOTE) {
      const start = at + 1;
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      if (!isField) {
        if (isCustomerKey(bytes, start, at)) lanes++;
      } else if (at - start > SHARED_STRING_LENGTH) {
        longStrings++;
        longStringBytes += at - start;
      }
    }
  }
  return { values: commas + containers, nulls, containers, fractions, longStrings, longStringBytes, lanes };
}

const CUSTOMER = Buffer.from('customer');

function isCustomerKey(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== CUSTOMER.length) return false;
  for (let k = 0; k < CUSTOMER.length; k++) if (bytes[start + k] !== CUSTOMER[k]) return false;
  return true;
}

/** `rows` are the lines that have a digit, which leaves out the empty ones that spreadsheets write. */
export function countCsv(bytes: Uint8Array) {
  const counts = new Uint32Array(256);
  let rows = 0;
  let hasDigit = false;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (code >= ZERO && code <= NINE) {
      if (!hasDigit) rows++;
      hasDigit = true;
    } else {
      counts[code]++;
      if (code === LF || code === CR) hasDigit = false;
    }
  }
  return { rows, cells: rows + Math.max(...DELIMITERS.map((mark) => counts[mark])) };
}
