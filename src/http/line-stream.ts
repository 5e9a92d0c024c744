import type { Writable } from 'node:stream';
import type { TraceEntry } from '../search/types.js';

export const toLine = (value: object): string => `${JSON.stringify(value)}\n`;

/** The body of an NDJSON response. For a reader that falls behind it keeps only the latest progress and plan. */
export class LineStream {
  private readonly held = new Map<'progress' | 'plan', string | Uint8Array>();
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    private readonly out: Writable,
    heartbeatMs: number,
  ) {
    this.heartbeat = setInterval(() => {
      if (!out.writableNeedDrain) out.write(toLine({ type: 'heartbeat' }));
    }, heartbeatMs);
    out.on('drain', () => this.flush());
    out.once('close', () => clearInterval(this.heartbeat));
  }

  progress(entries: readonly TraceEntry[]): void {
    this.offer('progress', entries.map((entry) => toLine({ type: 'progress', ...entry })).join(''));
  }

  plan(line: Uint8Array): void {
    this.offer('plan', line);
  }

  end(lastLine: string | Uint8Array): void {
    clearInterval(this.heartbeat);
    this.held.clear();
    this.out.end(lastLine);
  }

  private offer(kind: 'progress' | 'plan', lines: string | Uint8Array): void {
    this.held.delete(kind);
    this.held.set(kind, lines);
    if (!this.out.writableNeedDrain) this.flush();
  }

  private flush(): void {
    if (this.held.size === 0) return;
    for (const lines of this.held.values()) this.out.write(lines);
    this.held.clear();
    this.heartbeat.refresh();
  }
}
