import type { Writable } from 'node:stream';
import type { CompareLine } from '../runtime/task.js';
import type { TraceEntry } from '../search/types.js';

export const toLine = (value: object): string => `${JSON.stringify(value)}\n`;

/** The body of an NDJSON response. For a reader that falls behind it keeps only the latest progress and plan, of each scenario if there are several. */
export class LineStream {
  private readonly held = new Map<string, string | Uint8Array>();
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

  compared({ kind, scenario, line }: CompareLine): void {
    if (kind === 'progress' || kind === 'plan') {
      this.offer(`${kind} ${scenario}`, line);
      return;
    }
    for (const outdated of ['progress', 'plan']) this.held.delete(`${outdated} ${scenario}`);
    this.out.write(line);
    this.heartbeat.refresh();
  }

  end(lastLine: string | Uint8Array): void {
    clearInterval(this.heartbeat);
    this.held.clear();
    this.out.end(lastLine);
  }

  private offer(kind: string, lines: string | Uint8Array): void {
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
