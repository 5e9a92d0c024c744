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
  /** The work of each tactic's last turn that its share has not yet earned back. */
  private readonly owed: number[];

  constructor(
    private readonly tactics: Tactic[],
    private readonly meter: Meter,
  ) {
    this.owed = tactics.map(() => 0);
  }

  step(): void {
    const { tactics, owed, meter } = this;
    const shares = tactics.map((tactic) => tactic.share());
    let next = -1;
    for (let k = 0; k < tactics.length; k++) {
      if (shares[k] > 0 && (next < 0 || owed[k] / shares[k] < owed[next] / shares[next])) next = k;
    }
    const wait = owed[next] / shares[next];
    for (let k = 0; k < tactics.length; k++) owed[k] = Math.max(0, owed[k] - wait * shares[k]);
    const before = meter.work;
    tactics[next].run();
    owed[next] = meter.work - before + 1000;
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
