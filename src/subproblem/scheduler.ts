import type { Meter } from '../model/meter.js';

/** One way to spend work: a heuristic, or a step toward a higher bound. */
export interface Operator {
  /** Its share of the work when it has lately failed, and when it does as well as any. */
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
const FIRST_PACE = 0.5;
/** A share rises with the pace to this power. */
const POWER = 0.8;
/** An operator's least share halves once it has had this share of all work at less than the least pace. */
const PATIENCE = 0.04;
const LEAST_PACE = 1e-3;
/** Delays are longer while the gap is narrower than this. */
const USUAL_GAP = 0.02;

interface Account {
  /** The work of its last turn that its share has not yet earned back. */
  owed: number;
  pace: number;
  /** Its work since it last gained anything. */
  wasted: number;
}

/** What a scheduler has learnt of its operators. A series of like searches, each too short to learn much, shares one. */
export class Experience {
  readonly accounts: Account[] = [];
  work = 0;
}

/**
 * Lets operators take turns, each in proportion to its share (stride scheduling). A share is an adaptive weight: it
 * follows the pace at which the operator has lately narrowed the gap, against the best pace of any.
 */
export class Scheduler {
  private work = 0;

  constructor(
    private readonly operators: Operator[],
    private readonly progress: { readonly gap: number; readonly relativeGap: number },
    private readonly meter: Meter,
    private readonly experience = new Experience(),
  ) {
    for (const k of operators.keys()) experience.accounts[k] ??= { owed: 0, pace: FIRST_PACE, wasted: 0 };
  }

  /** Gives one turn. Returns false if no operator has anything to do. */
  step(): boolean {
    const { operators, experience, meter } = this;
    const { accounts } = experience;
    const waited = experience.work * Math.min(1, Math.max(0.4, this.progress.relativeGap / USUAL_GAP));
    let needs = operators.map((operator) => (waited < (operator.delay ?? 0) ? 0 : (operator.need?.() ?? 1)));
    if (!needs.some((need) => need > 0)) needs = operators.map((operator) => operator.need?.() ?? 1);
    const standard = accounts.reduce((most, { pace }, k) => (needs[k] > 0 ? Math.max(most, pace) : most), GOOD_PACE);
    const shares = accounts.map(({ pace, wasted }, k) => {
      const [least, most] = operators[k].shares;
      const floor = least / (1 + wasted / (PATIENCE * experience.work + 1));
      return needs[k] * (floor + (most - least) * (pace / standard) ** POWER);
    });
    const waits = accounts.map(({ owed }, k) => (shares[k] > 0 ? owed / shares[k] : Infinity));
    const wait = Math.min(...waits);
    if (wait === Infinity) return false;
    for (const [k, account] of accounts.entries()) account.owed = Math.max(0, account.owed - wait * shares[k]);

    const turn = waits.indexOf(wait);
    const account = accounts[turn];
    const [gap, before] = [this.progress.gap, meter.work];
    const hidden = operators[turn].run();
    const gain = Math.max(typeof hidden === 'number' ? hidden : 0, gap - this.progress.gap);
    const work = meter.work - before + 1000;
    this.work += work;
    experience.work += work;
    const pace = gap > 0 ? Math.min(10, (gain / gap) * (this.work / work)) : 0;
    account.pace += (pace - account.pace) * Math.min(0.5, work / (MEMORY * experience.work));
    account.wasted = pace > LEAST_PACE ? 0 : account.wasted + work;
    account.owed = work;
    return true;
  }
}
