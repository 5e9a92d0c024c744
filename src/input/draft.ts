import type {
  ApiDistances,
  ApiInstance,
  ApiSettings,
  Costs,
  Counts,
  FileOptions,
  GivenSolution,
  InboundCosts,
  Scenario,
  Warning,
} from '../contract/api.js';
import type { Locate, Place } from '../contract/error.js';
import type { Limits } from '../contract/limits.js';

export type CostsOf<Type> = Extract<Costs, { type: Type }>;
/** In a typed row, NaN stands for null. */
export type DraftMatrix = Omit<CostsOf<'matrix'>, 'values'> & { values: ArrayLike<number | null>[] };
export type DraftLanes = Omit<CostsOf<'lanes'>, 'lanes'> & { lanes: CostsOf<'lanes'>['lanes'] | LaneColumns };

/** A list of lanes whose ends are positions among the facilities and the customers, or the plants and the facilities. */
export interface LaneColumns {
  readonly facility: Int32Array;
  readonly customer: Int32Array;
  /** The cost, or in a list of distances the distance. */
  readonly value: Float64Array;
}

export type DraftDistances =
  | Pick<DraftMatrix, 'type' | 'values'>
  | { type: 'lanes'; lanes: Extract<ApiDistances, { type: 'lanes' }>['lanes'] | LaneColumns };

export type DraftInbound =
  | Pick<DraftMatrix, 'type' | 'values'>
  | { type: 'lanes'; lanes: Extract<InboundCosts, { type: 'lanes' }>['lanes'] | LaneColumns }
  | Extract<InboundCosts, { type: 'distance' }>;

/** The API's instance, but that costs and distances may be in typed arrays. */
export type DraftInstance = Omit<ApiInstance, 'costs' | 'distances' | 'inboundCosts'> & {
  costs: DraftMatrix | DraftLanes | CostsOf<'distance'>;
  distances?: DraftDistances;
  inboundCosts?: DraftInbound;
};

/** A part of a request beside the instance. */
export interface Located<Value> {
  readonly value: Value;
  readonly locate: Locate;
}

export type DraftSolution = Located<GivenSolution>;

/** What every reader makes: each value is valid alone, but ids and shapes are not yet checked against each other. */
export interface Draft {
  instance: DraftInstance;
  /** Paths start inside the instance. */
  readonly locate: Locate;
  settings?: ApiSettings;
  solution?: DraftSolution;
  /** The JSON was a comparison, so `solution` is its baseline. */
  isComparison?: boolean;
  counts?: Located<Counts>;
  scenarios?: Located<Scenario[]>;
}

/** What the header of a column says of its numbers. */
export interface Measure {
  readonly place: Place;
  readonly title: string;
  readonly quantity: 'goods' | 'money';
  readonly scale: number;
  readonly units: Partial<Record<'goods' | 'money' | 'time', string>>;
}

/** What the readers of one request share. */
export interface Reading {
  readonly limits: Limits;
  options: FileOptions;
  /** JSON that has a field of a comparison is read as one, whatever the route. */
  takesComparison?: boolean;
  /** The names of the parts of an upload. */
  parts?: readonly string[];
  readonly warnings: Warning[];
  readonly measures: Measure[];
  /** What is left of the body limit for the request's archives to expand into. */
  spareBytes: number;
}

/** An uploaded file, or the body, whose name is empty. */
export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}
