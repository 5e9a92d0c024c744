import type { Means } from '../assignment/assign.js';
import type { Answer, Model } from '../mip/glpk.js';

/** What every part of the solver is handed. */
export interface Context extends Means {
  /** Scales the work of heuristics against that of bounds; 1 if absent. Above 1, branching is also randomised. */
  readonly heuristicWeight?: number;
  /** Leaves the bound to others, and ascends only as far as the heuristics need. */
  readonly plansOnly?: boolean;
  /** Whether regions may begin at this place, from 0 to 1, in the order of the customers. Anywhere if absent. */
  readonly stripe?: (place: number) => boolean;
  /** Runs GLPK for at most about this long, less if the search has less time left. */
  runGlpk(model: Model, seconds: number): Answer;
  /** Told of each incumbent that came from GLPK. */
  countGlpkImprovement?(): void;
}
