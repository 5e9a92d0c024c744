// What a relaxation's last evaluation suggests for a plan.

import { sum } from '../model/arrays.js';
import { mend } from '../model/constraints/mend.js';
import { Shipments } from '../model/network-plan.js';
import { Cover } from './cover.js';
import type { Relaxation } from './relaxation.js';

/**
 * A choice of facilities. Whole customers pack badly into the tightest cover, so with single sourcing it leaves
 * `looseness` of a mean customer spare for each facility, if it can.
 */
export function chooseFacilities({ network, cover, value, status, meter }: Relaxation, looseness: number): Uint8Array {
  const loose = network.single ? new Cover(network, value, cover.capacity) : cover;
  const spare = (looseness * sum(cover.open) * sum(network.demand)) / (network.customers || 1);
  const open = (loose !== cover && loose.solve(status, spare) < Infinity ? loose : cover).rounded().slice();
  for (const i of network.supply?.plants ?? []) open[i] = Math.ceil(cover.open[i]);
  return mend(network, open, value, meter);
}

/** The customers that an open facility serves whole. */
export function wholeShipments({ network, cover, picks }: Relaxation): Shipments {
  const shipments = new Shipments();
  cover.open.forEach((open, i) => {
    for (let k = picks.start[i]; open > 0 && k < picks.end[i]; k++) {
      const j = picks.customer[k];
      if (picks.share[k] === 1) shipments.add(j, i, network.demand[j]);
    }
  });
  return shipments;
}

/** Adds `weight` times yᵢxᵢⱼ to a total kept by the lanes of a listed network. */
export function addShares({ cover, picks, rows, core }: Relaxation, total: Float64Array, weight: number): void {
  const origin = core.inUse && rows === core.rows ? core.laneOrigin : null;
  const { open } = cover;
  for (let i = 0; i < open.length; i++) {
    if (open[i] === 0) continue;
    for (let k = picks.start[i]; k < picks.end[i]; k++) {
      total[origin ? origin[picks.lane[k]] : picks.lane[k]] += weight * open[i] * picks.share[k];
    }
  }
}
