// A request as it arrives, and as the readers hand it to the solver and the writers.
import type { Instance } from '../model/instance.js';
import type { Plan } from '../model/plan.js';
import type { Study } from '../model/scenario.js';
import type { ApiSettings, Places, Warning } from './api.js';
import type { Limits } from './limits.js';

export interface RawRequest {
  readonly body: Uint8Array;
  readonly contentType?: string;
  readonly contentEncoding?: string;
  /** With or without the leading "?". */
  readonly query: string;
}

/** Plain data that can be posted to another thread. */
export interface SolveRequest {
  readonly instance: Instance;
  readonly name?: string;
  /** The facilities, greenfield sites included, the customers and the plants, for their coordinates. */
  readonly places: Places;
  /** The position of the first greenfield site among the facilities; all later ones are such sites too. */
  readonly firstGreenfield?: number;
  /** Only those that the caller gave. */
  readonly settings: ApiSettings;
  readonly initialPlan?: Plan;
  readonly warnings: Warning[];
}

export interface GivenPlan {
  /** It has an `inbound` where the caller named plants or inbound flows. */
  readonly plan: Plan;
  /** False where the caller named only the facilities. */
  readonly assigned: boolean;
  /** False where the caller gave no inbound flows. */
  readonly supplied: boolean;
  /** 1 for each facility whose size the caller named. */
  readonly sizeNamed: Uint8Array;
}

export type EvaluateRequest = Omit<SolveRequest, 'initialPlan'> & GivenPlan & Pick<Limits, 'maxTimeLimitSeconds'>;

export interface CompareRequest extends Omit<SolveRequest, 'initialPlan'> {
  readonly study: Study;
  readonly baseline?: GivenPlan;
}
