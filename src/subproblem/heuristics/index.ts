import { GLPK_HEURISTICS } from '../models/operators.js';
import { inRegions } from '../regions/operator.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { annealing } from './annealing.js';
import { descent, shaking } from './descent.js';
import { diving } from './diving.js';
import { elastic } from './elastic.js';
import { kicks, kicksAfterDive } from './kicks.js';
import { looseCopy } from './loose-copy.js';
import { otherCounts } from './other-counts.js';
import { pricing } from './pricing.js';
import { race } from './race.js';
import { recount } from './recount.js';
import { regionalDiving, relocation } from './relocation.js';
import { replanting } from './replanting.js';
import { rounding } from './rounding.js';
import { tabu, weighting } from './walks.js';

/** Every heuristic of the solver. Each says itself where it applies, and earns its share of the work in the run. */
export const HEURISTICS: ((state: State) => Operator)[] = [
  elastic,
  descent,
  shaking,
  rounding,
  diving,
  pricing,
  replanting,
  annealing,
  race,
  tabu,
  weighting,
  inRegions(relocation),
  inRegions(regionalDiving),
  inRegions(kicks),
  inRegions(kicksAfterDive),
  recount,
  looseCopy,
  otherCounts(-1),
  otherCounts(1),
  ...GLPK_HEURISTICS,
];
