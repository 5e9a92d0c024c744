/**
 * Which facilities are open, and who ships what: shipment k carries `amount[k]` units of demand from
 * `facility[k]` to `customer[k]`. Demand that no shipment covers is unserved.
 */
export interface Plan {
  /** 0 for a shut facility, else 1; in a plan of an instance, 1 + k for a facility that takes its size k. */
  readonly open: Uint8Array;
  readonly customer: Int32Array;
  readonly facility: Int32Array;
  readonly amount: Float64Array;
  /** With plants, the tier before: a plan whose facilities are the plants and whose customers are the facilities. */
  readonly inbound?: Plan;
}

/** What each facility ships. */
export function loadsOf({ open, facility, amount }: Plan): Float64Array {
  const load = new Float64Array(open.length);
  for (let k = 0; k < amount.length; k++) load[facility[k]] += amount[k];
  return load;
}
