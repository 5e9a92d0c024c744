import type { Peer } from './peers/run.js';
import type { Published } from './references.js';
import type { RunSettings } from './result.js';
import type { Case } from './subjects.js';
import * as on from './targets.js';
import { atMost, type Target } from './targets.js';

/** Rows that share settings and a fresh server, and make one line of the report. */
export interface BenchSet {
  readonly name: string;
  readonly settings: RunSettings;
  /** `seeds` are those of the flag, for the sets that draw an instance from each. */
  readonly cases: (references: readonly Published[], seeds?: readonly number[]) => Case[];
  readonly targets: readonly Target[];
  readonly peer?: Peer;
  /** Runs every row once before it is measured. */
  readonly warm?: boolean;
  /** Gives each row a server of its own, so that the peak memory is that row's. */
  readonly apart?: boolean;
  /** The report lists its rows with the widest gaps. */
  readonly ranked?: boolean;
  /** Has no rows of its own, and sums up these sets. */
  readonly combines?: readonly string[];
}

type Extras = Partial<Omit<BenchSet, 'name' | 'cases' | 'targets' | 'settings'>> & { settings?: Partial<RunSettings> };

export function set(
  name: string,
  limit: number,
  cases: BenchSet['cases'],
  targets: Target[],
  extras: Extras = {},
): BenchSet {
  return { name, cases, targets, ...extras, settings: { timeLimitSeconds: limit, ...extras.settings } };
}

/** Targets on distances and gaps are written in percent. */
export const meanAbove = (percent: number): Target => atMost(on.meanAbove, percent / 100);
export const worstGap = (percent: number): Target => atMost(on.worstGap, percent / 100);

/** Both ends included. */
export const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, k) => from + k);
