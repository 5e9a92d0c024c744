import { now } from '../clock.js';
import { Deadline } from './deadline.js';
import type { StandIn } from './stand-in.js';

/** How long a worker may hold back a plan before it is taken for blocked. */
const DELAY_MS = 500;

/** Passes ever better `plan` lines on. A worker that is blocked in GLPK cannot send its latest, so the stand-in does. */
export class PlanRelay {
  private readonly overdue = new Deadline();
  private objective = Infinity;

  constructor(
    private readonly standIn: StandIn,
    private readonly onPlan: (line: Uint8Array) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  pass({ line, objective }: { line: Uint8Array; objective: number }): void {
    if (objective >= this.objective) return;
    this.overdue.clear();
    this.objective = objective;
    this.onPlan(line);
    this.watch();
  }

  /** Call after each checkpoint. */
  watch(): void {
    if (this.standIn.objective >= this.objective) return;
    this.overdue.shorten(now() + DELAY_MS, () => {
      try {
        this.pass(this.standIn.planLine());
      } catch (error) {
        this.onError(error);
      }
    });
  }

  close(): void {
    this.overdue.clear();
    this.objective = -Infinity;
  }
}
