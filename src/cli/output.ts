// Everything that reaches the terminal passes through here, so that no id or file name can act on it.
import { printable } from './printable.js';

const { stdout, stderr } = process;
const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;

export const isInteractive = stderr.isTTY === true && process.env.TERM !== 'dumb';

let isStatusShown = false;

/** A reader that has gone, as `head` does, is no failure. A full disk is. */
export function guardStreams(): void {
  stderr.on('error', () => {});
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    tell(`error: cannot write to standard output: ${error.message}`);
    process.exit(1);
  });
}

/** Lines for people, on standard output. */
export function print(lines: readonly string[]): void {
  stdout.write(lines.map((line) => `${printable(line.trimEnd())}\n`).join(''));
}

/** One line. The escapes of `printable` are JSON's own, so a reader gets the same value. */
export function printJson(value: unknown): void {
  print([JSON.stringify(value)]);
}

/** Exact in a file or a pipe. */
export function printCsv(csv: string): void {
  if (stdout.isTTY) print(csv.trimEnd().split(/\r?\n/));
  else stdout.write(csv);
}

/** A line on standard error. */
export function tell(line: string): void {
  clearStatus();
  stderr.write(`${printable(line)}\n`);
}

/** Keeps a line up to date on a terminal while `work` runs. Anywhere else it shows nothing. */
export async function withStatus<T>(status: () => string, work: Promise<T>): Promise<T> {
  if (!isInteractive) return work;
  const timer = setInterval(() => {
    // A line that wraps could not be redrawn.
    stderr.write(CLEAR_LINE + printable(status()).slice(0, (stderr.columns || 80) - 1));
    isStatusShown = true;
  }, REDRAW_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    clearStatus();
  }
}

function clearStatus(): void {
  if (isStatusShown) stderr.write(CLEAR_LINE);
  isStatusShown = false;
}
