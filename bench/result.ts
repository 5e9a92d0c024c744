import type { ApiSettings, SolveResponse } from '../src/contract/api.js';

/** The best objective or bound so far, at each improvement. */
export type Curve = [seconds: number, value: number][];

export interface Reference {
  /** Null where the instance is infeasible. */
  readonly objective: number | null;
  /** How far the figure for the instance as it is sent may be from `objective`. */
  readonly rounding: number;
  /** `unproven`: the best plan of HiGHS when its time ran out. `best-seen`: the best of any run, not published. */
  readonly kind: 'optimal' | 'best-known' | 'best-seen' | 'unproven' | 'infeasible';
}

export type RunSettings = ApiSettings & { timeLimitSeconds: number };

export interface Measurement {
  readonly status: SolveResponse['status'] | 'error';
  readonly objective: number | null;
  readonly lowerBound: number | null;
  readonly gap: number | null;
  /** As the client sees it. The curves are on the solver's clock. */
  readonly seconds: number;
  readonly curve: Curve;
  readonly bounds?: Curve;
  /** The plan's cost as the reference counts it, where that is not the objective. */
  readonly asPublished?: number;
  /** Of the server, since its start. */
  readonly peakMegabytes?: number | null;
  /** How many facilities the plan opens. */
  readonly open?: number;
  readonly stats?: SolveResponse['stats'];
  /** Each of these fails the run. */
  readonly faults: string[];
  readonly note?: string;
}

/** One line of a results file. */
export interface Result extends Measurement {
  readonly suite: string;
  readonly set: string;
  readonly name: string;
  /** How many rows the whole set has. */
  readonly setSize: number;
  readonly settings: RunSettings;
  /** The settings that flags changed, the seed aside; empty in a standard run. */
  readonly changed: string;
  readonly reference: Reference | null;
}

/** The share by which a plan is above its reference: Infinity with no plan, null with no reference. */
export function above(result: Pick<Result, 'objective' | 'asPublished' | 'reference'>): number | null {
  const { objective, asPublished, reference } = result;
  return reference?.objective ? (asPublished ?? objective ?? Infinity) / reference.objective - 1 : null;
}

/** The latest that an answer may arrive. */
export const deadline = (limit: number): number => limit + Math.max(0.3, 0.05 * limit);
