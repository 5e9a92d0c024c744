import type { ApiSettings, SolveResponse } from '../src/contract/api.js';

/** The best objective so far, at each improvement. */
export type Curve = [seconds: number, objective: number][];

export interface Reference {
  /** Null where the instance is infeasible. */
  readonly objective: number | null;
  /** How far the true figure may be from `objective`. */
  readonly rounding: number;
  /** `unproven`: the best plan of HiGHS when its time ran out. */
  readonly kind: 'optimal' | 'best-known' | 'unproven' | 'infeasible';
}

export type RunSettings = ApiSettings & { timeLimitSeconds: number };

export interface Measurement {
  readonly status: SolveResponse['status'] | 'error';
  readonly objective: number | null;
  readonly lowerBound: number | null;
  readonly gap: number | null;
  /** As the client sees it. The curve is on the solver's clock. */
  readonly seconds: number;
  readonly curve: Curve;
  /** Of the server, since the start of the set. */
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
export function above({ objective, reference }: Pick<Result, 'objective' | 'reference'>): number | null {
  return reference?.objective ? (objective ?? Infinity) / reference.objective - 1 : null;
}

/** The latest that an answer may arrive. */
export const deadline = (limit: number): number => limit + Math.max(0.3, 0.05 * limit);
