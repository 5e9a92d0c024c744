import type { Meter } from '../../model/meter.js';

/** A turn that wins earns its model this many times its work. */
const REWARD = 2;

/** A kind of model, with the share of all work that it may spend in vain. */
export interface Spender {
  readonly allowance: number;
}

/** The books on GLPK, over all the solvers of a search. Its turns are long, and on many networks none of them wins. */
export class GlpkAccount {
  /** The time spent in building models, solving them, and making plans of the answers. It steers nothing. */
  seconds = 0;
  private readonly debts = new Map<Spender, number>();

  constructor(private readonly meter: Meter) {}

  allows(spender: Spender): boolean {
    return (this.debts.get(spender) ?? 0) <= spender.allowance * this.meter.work;
  }

  /** Runs a turn, which says whether it won. */
  charge(spender: Spender, turn: () => boolean): void {
    const before = this.meter.work;
    const won = this.time(turn);
    this.debts.set(spender, (this.debts.get(spender) ?? 0) + (this.meter.work - before) * (won ? -REWARD : 1));
  }

  time<T>(task: () => T): T {
    const start = performance.now();
    try {
      return task();
    } finally {
      this.seconds += (performance.now() - start) / 1000;
    }
  }
}
