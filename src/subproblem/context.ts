import type { Means } from '../assignment/assign.js';
import type { Answer, Model } from '../mip/glpk.js';
import type { Assistant } from '../relaxation/team/assistant.js';
import type { Tell } from '../relaxation/team/notes.js';
import type { GlpkAccount } from './models/account.js';
import type { Experience } from './scheduler.js';

/** What every part of the solver is handed. */
export interface Context extends Means {
  /** Scales the work of heuristics against that of bounds; 1 if absent. Above 1, branching is also randomised. */
  readonly heuristicWeight?: number;
  /** On the thread that raises the bound for a team: the others help with its passes, and take over its multipliers. */
  readonly tell?: Tell;
  /** On the other threads, which leave the bound to it, and ascend only as far as their heuristics need. */
  readonly assistant?: Assistant;
  /** Whether regions may begin at this place, from 0 to 1, in the order of the customers. Anywhere if absent. */
  readonly stripe?: (place: number) => boolean;
  /** For one of a series of like subproblems: what the others have shown. Its bound is of use only if it ends the search. */
  readonly series?: Experience;
  /** Runs GLPK for at most about this long, less if the search has less time left. */
  runGlpk(model: Model, seconds: number): Answer;
  /** Absent where GLPK is to get no models. */
  readonly glpkAccount?: GlpkAccount;
  /** Told of each incumbent that came from GLPK. */
  countGlpkImprovement?(): void;
}
