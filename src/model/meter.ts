/** Roughly the units of work that one core does in a second. A unit is about one visit to a lane. */
export const WORK_PER_SECOND = 1.25e8;

const WORK_PER_POLL = 1e5;

/**
 * Counts work. Schedules and budgets follow this count and never the clock, so that runs repeat.
 * `poll` is called every millisecond or so, and ends the whole search by throwing.
 */
export class Meter {
  work = 0;
  private nextPoll = 0;

  constructor(private readonly poll: () => void = () => {}) {}

  spend(units: number): void {
    this.work += units;
    if (this.work < this.nextPoll) return;
    this.nextPoll = this.work + WORK_PER_POLL;
    this.poll();
  }
}
