import type { Meter } from '../model/meter.js';

/** One way to spend effort. */
export interface Tactic {
  /** Its present claim on the work, relative to the others; 0 when it has nothing to do. */
  share(): number;
  /** Does one short piece of work. */
  run(): void;
}

/** Lets tactics take turns, each in proportion to its share (stride scheduling). */
export class Portfolio {
  /** When each tactic is next due, on a clock that runs on work divided by share. */
  private readonly due: number[];
  spent: number[];

  constructor(
    private readonly tactics: Tactic[],
    private readonly meter: Meter,
  ) {
    this.due = tactics.map(() => 0);
    this.spent = tactics.map(() => 0);
  }

  step(): void {
    const { tactics, due, meter } = this;
    const shares = tactics.map((tactic) => tactic.share());
    // A tactic is due once its share has earned back the work that it owes.
    let next = -1;
    for (let k = 0; k < tactics.length; k++) {
      if (shares[k] > 0 && (next < 0 || due[k] / shares[k] < due[next] / shares[next])) next = k;
    }
    const wait = due[next] / shares[next];
    for (let k = 0; k < tactics.length; k++) due[k] = Math.max(0, due[k] - wait * shares[k]);
    const before = meter.work;
    tactics[next].run();
    due[next] = meter.work - before + 1000;
    this.spent[next] += due[next];
  }
}

/** A share that doubles with each success and fades with each failure. */
export class Luck {
  constructor(
    public share: number,
    private readonly least: number,
    private readonly most: number,
  ) {}

  record(success: boolean): void {
    this.share = Math.min(this.most, Math.max(this.least, this.share * (success ? 2 : 0.9)));
  }
}
