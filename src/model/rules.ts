/** A rule holds if it is missed by no more than this share of its figure. */
export const RULE_TOLERANCE = 1e-9;

/** One way to build a facility, with the facility's own fields filled in where the caller left the size's out. */
export interface Size {
  readonly id: string;
  /** Infinity where unlimited. */
  readonly capacity: number;
  readonly fixedCost: number;
  readonly unitCost: number;
  readonly minLoad: number;
}

export interface Group {
  readonly id: string;
  /** In rising order, each once. */
  readonly facilities: Int32Array;
  /** 0 where the caller gave none. */
  readonly minOpen: number;
  /** Infinity where the caller gave none. */
  readonly maxOpen: number;
}

/** At least `share` of all demand is served from no farther than `within`. */
export interface ServiceLevel {
  readonly within: number;
  readonly share: number;
}

/** What a plan must keep besides capacities, demands, statuses and the number open. A rule not asked for is left out. */
export interface Rules {
  /** By facility. */
  readonly minLoad?: Float64Array;
  /**
   * By facility; empty where it has none, and few enough for a plan to name one in a byte.
   * For a facility with sizes, the instance's own `capacity`, `fixedCost`,
   * `unitCost` and `minLoad` are the most lenient of any size, so what is proved from them holds for every size.
   */
  readonly sizes?: readonly (readonly Size[])[];
  readonly groups?: readonly Group[];
  /** The most that the fixed costs of the open facilities may add up to. */
  readonly budget?: number;
  /** Only where the instance has `distances`. */
  readonly serviceLevels?: readonly ServiceLevel[];
}
