import type { Meter } from '../model/meter.js';

/** One way to spend work: a heuristic, or a step toward a higher bound. */
export interface Operator {
  /** Its share of the work when it has long failed, and when it does as well as any. */
  readonly shares: readonly [least: number, most: number];
  /** The work that the search does before the first turn, so that an easy instance never waits for it. */
  readonly delay?: number;
  /** Scales its share: 0 while it has nothing to do. It is 1 if absent. */
  need?(): number;
  /** Does one short piece of work. May return a gain that the gap does not show. */
  run(): unknown;
}

/** An operator that narrows the gap by this share each time that the search's work doubles is doing well. */
const GOOD_PACE = 0.05;
/** The pace is an average over about this share of all the work so far. */
const MEMORY = 0.03;

interface Account {
  readonly operator: Operator;
  /** The work of its last turn that its share has not yet earned back. */
  owed: number;
  pace: number;
}

/**
 * Lets operators take turns, each in proportion to its share (stride scheduling). A share is an adaptive weight: it
 * follows the pace at which the operator has lately narrowed the gap, against the best pace of any.
 */
export class Scheduler {
  private readonly accounts: Account[];
  private work = 0;

  constructor(
    operators: Operator[],
    private readonly gap: () => number,
    private readonly meter: Meter,
  ) {
    this.accounts = operators.map((operator) => ({ operator, owed: 0, pace: 1 }));
  }

  /** Gives one turn. Returns false if no operator has anything to do. */
  step(): boolean {
    const { accounts, meter } = this;
    let needs = accounts.map(({ operator }) => (this.work < (operator.delay ?? 0) ? 0 : (operator.need?.() ?? 1)));
    if (!needs.some((need) => need > 0)) needs = accounts.map(({ operator }) => operator.need?.() ?? 1);
    const standard = accounts.reduce((most, { pace }, k) => (needs[k] > 0 ? Math.max(most, pace) : most), GOOD_PACE);
    const shares = accounts.map(({ operator, pace }, k) => {
      const [least, most] = operator.shares;
      return needs[k] * (least + (most - least) * Math.sqrt(pace / standard));
    });
    const waits = accounts.map(({ owed }, k) => (shares[k] > 0 ? owed / shares[k] : Infinity));
    const wait = Math.min(...waits);
    if (wait === Infinity) return false;
    for (const [k, account] of accounts.entries()) account.owed = Math.max(0, account.owed - wait * shares[k]);

    const account = accounts[waits.indexOf(wait)];
    const [gap, before] = [this.gap(), meter.work];
    const hidden = account.operator.run();
    const gain = Math.max(typeof hidden === 'number' ? hidden : 0, gap - this.gap());
    const work = meter.work - before + 1000;
    this.work += work;
    const pace = gap > 0 ? Math.min(10, (gain / gap) * (this.work / work)) : 0;
    account.pace += (pace - account.pace) * Math.min(0.5, work / (MEMORY * this.work));
    account.owed = work;
    return true;
  }
}
