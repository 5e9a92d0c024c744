/** The tier before the facilities. All that a facility ships must come from open plants. */
export interface Plants {
  readonly ids: readonly string[];
  /** Infinity where unlimited. */
  readonly capacity: Float64Array;
  readonly fixedCost: Float64Array;
  readonly unitCost: Float64Array;
  /** FREE, OPEN or CLOSED. */
  readonly status: Uint8Array;
  /** Transport of one unit from plant p to facility i, at p × facilities + i; Infinity where there is no lane. */
  readonly inboundCost: Float64Array;
}
