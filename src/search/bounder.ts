import { Random } from '../model/random.js';
import type { Run } from './run.js';
import { OPTIMAL_GAP } from './types.js';
import { Whole } from './whole.js';

/**
 * Bounds the whole instance beside an algorithm that has no such bound of its own. It passes on nothing but the
 * bound: its plans, prices and random choices stay here, so it cannot steer the algorithm.
 */
export class Bounder {
  private readonly whole: Whole;

  constructor(run: Run) {
    const { seed, gapTolerance } = run.job.settings;
    const context = { ...run.context, random: new Random(seed, 1), glpkAccount: undefined, heuristicWeight: 0.3 };
    // A tighter bound than was asked for lets a plan that is nearly optimal stop the run.
    this.whole = new Whole(run, context, Math.min(gapTolerance, OPTIMAL_GAP) / 4);
  }

  get work(): number {
    return this.whole.work;
  }

  /** Works until it has had this much in all, or the bound is final. */
  workUpTo(work: number): void {
    while (!this.whole.solver.done && this.whole.work < work) this.whole.step();
  }
}
