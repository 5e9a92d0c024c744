import type { CostedPlan } from '../model/network.js';
import type { Reason } from '../model/reason.js';
import { rulesInWords } from '../model/reasons/rules-in-words.js';
import { solverFor } from '../subproblem/components.js';
import type { Context } from '../subproblem/context.js';
import { Incumbent } from '../subproblem/incumbent.js';
import type { Solving } from '../subproblem/solving.js';
import type { Run } from './run.js';
import type { SearchJob } from './types.js';

/** The subproblem solver on the whole instance: the only source of the run's bound, and of a proof of infeasibility. */
export class Whole {
  readonly solver: Solving;
  /** The work that it has had. */
  work = 0;

  constructor(
    private readonly run: Run,
    context: Context,
    tolerance: number,
    onPlan?: (plan: CostedPlan) => void,
    hint?: Float64Array,
  ) {
    const best = new Incumbent(run.job.network, tolerance, (plan) => {
      onPlan?.(plan);
      // A step can be long, and a plan should not wait for its end to get a gap.
      run.raiseBound(Math.min(this.solver.bound, plan.cost));
    });
    this.solver = solverFor(best, context, hint);
  }

  step(): void {
    const { run, solver } = this;
    const before = run.meter.work;
    solver.step();
    this.work += run.meter.work - before;
    if (!solver.best.plan && solver.bound >= solver.best.cutoff) run.infeasible([searchReason(run.job)]);
    run.raiseBound(solver.bound);
  }
}

/** The reason when no simple count shows it, and only the search through every choice did. */
export function searchReason({ instance, network }: SearchJob): Reason {
  const limit = network.maxOpen < network.facilities ? ` with at most ${instance.maxOpen} open (maxOpen)` : '';
  const rules = rulesInWords(instance);
  if (rules.length > 0) {
    const whole = network.single ? ', each from one facility,' : '';
    const cure = `Ease one of those${limit && ' or maxOpen'}, or add capacity${network.single ? ' or allow multi sourcing' : ''}.`;
    const message = `No choice of facilities${limit} can serve the customers${whole} with all of: ${rules.join('; ')}. ${cure}`;
    return { code: 'rules-conflict', message };
  }
  const [code, why, cure] = network.single
    ? ['no-packing', 'fits every customer whole into the facilities in its reach', 'Allow multi sourcing, add']
    : ['no-cover', 'has enough capacity in reach of every customer', 'Add'];
  const message = `No choice of facilities${limit} ${why}. ${cure} capacity or lanes${limit && ', raise maxOpen'}, or set an unservedPenalty.`;
  return { code, message };
}
