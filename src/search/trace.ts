import type { TraceEntry } from './types.js';

export const MOST_TRACE_ENTRIES = 2000;

/** Keeps an even sample of a search's events, however many there are. */
export class Trace {
  private entries: TraceEntry[] = [];
  private stride = 1;
  private seen = 0;

  add(entry: TraceEntry): void {
    if (this.seen++ % this.stride !== 0) return;
    this.entries.push(entry);
    if (this.entries.length < MOST_TRACE_ENTRIES) return;
    this.entries = this.entries.filter((_, k) => k % 2 === 0);
    this.stride *= 2;
  }

  endingWith(end: TraceEntry): TraceEntry[] {
    return [...this.entries, end];
  }
}
