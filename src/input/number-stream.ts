import { DECIMAL } from './query.js';

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, k) => Number(`1e${k}`));

/** Blanks, and the padding that published files have: NUL, Ctrl-Z and other control characters. */
function isBlank(code: number): boolean {
  return code <= 32 || code === 0xa0;
}

/** The words of a text as numbers, with no string made for a plain decimal. */
export class NumberStream {
  /** Where the last word starts. */
  start = 0;
  private end = 0;

  constructor(private readonly text: string) {}

  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  /** NaN for a word that is not a number; undefined at the end. */
  next(): number | undefined {
    const { text } = this;
    let at = this.end;
    while (at < text.length && isBlank(text.charCodeAt(at))) at++;
    if (at === text.length) return undefined;
    this.start = at;

    let mantissa = 0;
    let digits = 0;
    let point = -1;
    let plain = true;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) {
        mantissa = mantissa * 10 + (code - 48);
        digits++;
      } else if (isBlank(code)) break;
      else if (code === 46 && point < 0) point = digits;
      else plain = false;
    }
    this.end = at;
    // Up to 15 digits both operands are exact, so the quotient is correctly rounded.
    if (plain && digits > 0 && digits <= 15) return point < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - point];
    return DECIMAL.test(this.word) ? Number(this.word) : NaN;
  }
}
