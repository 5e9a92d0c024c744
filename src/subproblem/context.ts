import type { Answer, Model } from '../mip/glpk.js';
import type { Meter } from '../model/meter.js';
import type { Random } from '../model/random.js';

/** What every part of the solver is handed. */
export interface Context {
  readonly meter: Meter;
  readonly random: Random;
  /** Scales the work of heuristics against that of trees; 1 if absent. Above 1, branching is also randomised. */
  readonly zeal?: number;
  /** Runs GLPK for at most about this long, less if the search has less time left. */
  runGlpk(model: Model, seconds: number): Answer;
}
