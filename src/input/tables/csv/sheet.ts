import { cleanText, type Sheet } from '../sheet.js';

const QUOTE = 34;
const LF = 10;
const CR = 13;
const FENCE = /^(`{3,}|~{3,}) ?\w*$/;
const BLANK = /[\s\uFEFF]/;

/**
 * CSV as the offsets of its cells in the text. Parsers that make a string of every cell and an array of every row need
 * several gigabytes for a long list of lanes; here a cell costs eight bytes until it is asked for.
 */
export class CsvSheet implements Sheet {
  size = 0;
  /** The number of the row at which an unclosed quote ended the reading. */
  brokenRow?: number;
  /** The numbers of the lines that are Markdown's code fences, which are no rows. */
  readonly fences: number[] = [];
  private readonly mark: number;
  private readonly numbers: Int32Array;
  private readonly firstCell: Int32Array;
  private readonly starts: Int32Array;
  /** Complemented where the cell has doubled quotes in it. */
  private readonly ends: Int32Array;

  /** `extent` must be no less than the text has. */
  constructor(
    readonly file: string,
    private readonly text: string,
    readonly delimiter: string,
    extent: { lines: number; cells: number },
  ) {
    this.mark = delimiter.charCodeAt(0);
    this.numbers = new Int32Array(extent.lines);
    this.firstCell = new Int32Array(extent.lines + 1);
    this.starts = new Int32Array(extent.cells);
    this.ends = new Int32Array(extent.cells);
    this.scan();
  }

  rowNumber(row: number): number {
    return this.numbers[row];
  }

  width(row: number): number {
    return this.firstCell[row + 1] - this.firstCell[row];
  }

  cell(row: number, column: number): string {
    const k = this.firstCell[row] + column;
    if (k >= this.firstCell[row + 1]) return '';
    const [start, end] = [this.starts[k], this.ends[k]];
    if (start === end) return '';
    return cleanText(end < 0 ? this.text.slice(start, ~end).replaceAll('""', '"') : this.text.slice(start, end));
  }

  private scan(): void {
    const { text, mark, firstCell } = this;
    for (let at = 0, number = 1; at < text.length; number++) {
      let k = firstCell[this.size];
      let stop: number;
      do {
        at = this.scanCell(at, k++);
        if (at < 0) {
          this.brokenRow = number;
          return;
        }
        stop = text.charCodeAt(at++);
      } while (stop === mark);
      if (stop === CR && text.charCodeAt(at) === LF) at++;
      firstCell[this.size + 1] = k;
      if (this.isFence(this.size)) this.fences.push(number);
      else if (this.isFilled(this.size)) this.numbers[this.size++] = number;
    }
  }

  private isFence(row: number): boolean {
    const first = this.text[this.pastBlanks(this.starts[this.firstCell[row]])];
    return (first === '`' || first === '~') && FENCE.test(this.cell(row, 0)) && !this.isFilled(row, 1);
  }

  private isFilled(row: number, from = 0): boolean {
    for (let column = from; column < this.width(row); column++) if (this.cell(row, column) !== '') return true;
    return false;
  }

  /** Notes cell `k`, and returns the offset of what ends it, or -1 if a quote is never closed. */
  private scanCell(from: number, k: number): number {
    const { text, starts, ends } = this;
    let at = this.pastBlanks(from);
    if (text.charCodeAt(at) === QUOTE) {
      const start = at + 1;
      let close = text.indexOf('"', start);
      let doubled = false;
      for (; close >= 0 && text.charCodeAt(close + 1) === QUOTE; close = text.indexOf('"', close + 2)) doubled = true;
      if (close < 0) return -1;
      at = this.pastBlanks(close + 1);
      if (this.endsCell(at)) {
        starts[k] = start;
        ends[k] = doubled ? ~close : close;
        return at;
      }
      // Text follows, as in "Big" Joe, so the quotes are part of the cell; unless they join lines, and so are stray.
      if (/[\r\n]/.test(text.slice(start, close))) return -1;
    }
    while (!this.endsCell(at)) at++;
    starts[k] = from;
    ends[k] = at;
    return at;
  }

  private endsCell(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === this.mark || code === LF || code === CR;
  }

  private pastBlanks(from: number): number {
    let at = from;
    for (; !this.endsCell(at); at++) {
      const code = this.text.charCodeAt(at);
      if ((code > 32 && code < 127) || !BLANK.test(this.text[at])) break;
    }
    return at;
  }
}
