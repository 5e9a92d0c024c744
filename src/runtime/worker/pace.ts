import { now } from '../clock.js';

/** Repeated work may take one part in this many of the thread's time. */
const COST_RATIO = 30;

/** Spaces out side work: the first is due at once, each next after a pause that grows with what the last one cost. */
export class Pace {
  private dueAt = 0;

  constructor(
    private readonly minPauseMs: number,
    private readonly maxPauseMs: number,
  ) {}

  get due(): boolean {
    return now() >= this.dueAt;
  }

  run(work: () => void): void {
    const start = now();
    work();
    const end = now();
    this.dueAt = end + Math.min(this.maxPauseMs, Math.max(this.minPauseMs, COST_RATIO * (end - start)));
  }
}
