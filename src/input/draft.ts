import type { ApiInstance, ApiSettings, Costs, FileOptions, GivenSolution, Warning } from '../contract/api.js';
import type { Locate } from '../contract/error.js';
import type { Limits } from '../contract/limits.js';

export type CostsOf<Type> = Extract<Costs, { type: Type }>;
export type DraftMatrix = Omit<CostsOf<'matrix'>, 'values'> & { values: ArrayLike<number | null>[] };

/** The API's instance, but that the rows of a matrix may be typed arrays. */
export type DraftInstance = Omit<ApiInstance, 'costs'> & { costs: DraftMatrix | CostsOf<'lanes' | 'distance'> };

export interface DraftSolution {
  readonly value: GivenSolution;
  readonly locate: Locate;
}

/** What every reader makes: each value is valid alone, but ids and shapes are not yet checked against each other. */
export interface Draft {
  instance: DraftInstance;
  /** Paths start inside the instance. */
  readonly locate: Locate;
  settings?: ApiSettings;
  solution?: DraftSolution;
}

/** What the readers of one request share. */
export interface Reading {
  readonly limits: Limits;
  options: FileOptions;
  readonly warnings: Warning[];
  /** What is left of the body limit for the request's archives to expand into. */
  spareBytes: number;
}

/** An uploaded file, or the body, whose name is empty. */
export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}
