import type { Instance } from '../../model/instance.js';
import type { Plan } from '../../model/plan.js';
import type { Scenario } from '../../model/scenario.js';
import type { Host, Outcome, SearchJob, Settings } from '../types.js';
import type { Standings } from './standings.js';

/** One thread's part in a comparison. */
export interface Comparison {
  readonly scenarios: readonly Scenario[];
  instanceOf(scenario: number): Instance;
  /** Those that the caller gave, since some defaults depend on the scenario. The limit is when the search must end. */
  readonly settings: Partial<Settings> & Pick<Settings, 'timeLimitSeconds' | 'threads'>;
  /** Which of the threads this is. */
  readonly member: number;
  /** Today's plan, which is offered to every scenario. */
  readonly baseline?: Plan;
  /** The host may merge what other threads have found, whenever it is called. */
  readonly standings: Standings;
  readonly host: Host;
  /** For the algorithms that cannot take turns. */
  search(job: SearchJob, host: Host): Outcome;
}
