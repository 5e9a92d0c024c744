/**
 * Which facilities are open, and who ships what: shipment k carries `amount[k]` units of demand from
 * `facility[k]` to `customer[k]`. Demand that no shipment covers is unserved.
 */
export interface Plan {
  /** 1 for each open facility, else 0. */
  readonly open: Uint8Array;
  readonly customer: Int32Array;
  readonly facility: Int32Array;
  readonly amount: Float64Array;
}
