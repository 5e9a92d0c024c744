import type { Plan } from '../../model/plan.js';
import type { Reason } from '../../model/reason.js';
import { isWithin, type Study } from '../../model/scenario.js';
import { ROUNDING } from '../../subproblem/incumbent.js';
import type { Outcome } from '../types.js';

/** All that is known of one scenario. */
export interface Standing<Best = Plan> {
  readonly plan: Best | null;
  /** Infinity while there is no plan. */
  readonly objective: number;
  readonly bound: number;
  /** Empty unless it is infeasible. */
  readonly reasons: Reason[];
  readonly warnings: Outcome['warnings'];
  /** Why it gets no more time, where its gap does not say. */
  readonly ended?: 'gap' | 'time' | 'iterations';
}

const NOT_BEGUN = { plan: null, objective: Infinity, bound: 0, reasons: [], warnings: [] };

/** 1 while there is no plan. A bound within rounding of the objective is the objective. */
export function gapOf({ objective, bound }: Pick<Standing, 'objective' | 'bound'>): number {
  if (objective === Infinity) return 1;
  return bound >= objective * (1 - 2 * ROUNDING) ? 0 : (objective - bound) / objective;
}

/** The best that any search has found for each scenario. A plan also serves every wider scenario, and a bound every narrower one. */
export class Standings<Best = Plan> {
  readonly all: Standing<Best>[];
  private readonly wider: number[][];
  private readonly narrower: number[][];

  constructor(
    { scenarios, instance }: Pick<Study, 'scenarios' | 'instance'>,
    private readonly tolerance: number,
  ) {
    const numbers = [...scenarios.keys()];
    this.all = numbers.map(() => NOT_BEGUN);
    this.wider = numbers.map((k) =>
      numbers.filter((other) => other !== k && isWithin(scenarios[k], scenarios[other], instance.status)),
    );
    this.narrower = numbers.map((k) => numbers.filter((other) => this.wider[other].includes(k)));
  }

  /** Keeps whatever of the news is better. A standing that does not change stays the same object. */
  merge(k: number, news: Partial<Standing<Best>>): void {
    if (!this.improve(k, news)) return;
    const { plan, objective, bound } = this.all[k];
    for (const other of this.wider[k]) this.improve(other, { plan, objective });
    for (const other of this.narrower[k]) this.improve(other, { bound });
  }

  isSettled(k: number): boolean {
    return this.isClosed(k) || this.all[k].ended !== undefined;
  }

  /** Undefined while some scenario is not settled. */
  get stopReason(): Standing['ended'] {
    const ends = this.all.map(({ ended }, k) => (this.isClosed(k) ? 'gap' : ended));
    if (ends.includes(undefined)) return undefined;
    return (['time', 'iterations', 'gap'] as const).find((reason) => ends.includes(reason));
  }

  private isClosed(k: number): boolean {
    const standing = this.all[k];
    return standing.plan ? gapOf(standing) <= this.tolerance : standing.reasons.length > 0;
  }

  private improve(k: number, news: Partial<Standing<Best>>): boolean {
    const own = this.all[k];
    const { plan, objective = Infinity, bound = 0, reasons = [], warnings = [], ended } = news;
    const better = {
      ...(reasons.length > 0 && own.reasons.length === 0 && !own.plan && { reasons }),
      ...(plan && objective < own.objective && { plan, objective, reasons: [] }),
      ...(bound > own.bound && { bound }),
      ...(warnings.length > own.warnings.length && { warnings }),
      ...(ended && !own.ended && { ended }),
    };
    if (Object.keys(better).length === 0) return false;
    this.all[k] = { ...own, ...better };
    return true;
  }
}
