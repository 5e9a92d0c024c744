import { sum } from '../model/arrays.js';
import { Ledger } from '../model/constraints/ledger.js';
import { FREE } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { CostedPlan, Network } from '../model/network.js';
import { openOnlyUsed, Shipments } from '../model/network-plan.js';
import { shortlist } from './shortlist.js';

/**
 * A quick plan: customers, largest first, take the cheapest lane with room among the given facilities, and those left
 * over open more. Returns null if that leaves one out. `price` is what a unit of each facility's capacity is worth.
 */
export function greedy(network: Network, given: Uint8Array, price: Float64Array, meter: Meter): CostedPlan | null {
  const { single, demand, capacity, fixedCost, status } = network;
  const open = given.slice();
  let count = sum(open);
  const ledger = new Ledger(network.constraints, open);
  const room = capacity.slice();
  const left = demand.slice();
  const need = single ? demand.slice() : demand.map(() => Number.MIN_VALUE);
  const shipments = new Shipments(demand.length);
  let waiting = [...demand.keys()].sort((a, b) => demand[b] - demand[a]);
  let opening = false;
  while (waiting.length > 0) {
    const mayOpen = opening && count < network.maxOpen;
    const rates = price.map((rate, i) => {
      if (room[i] <= 0) return Infinity;
      if (open[i]) return rate;
      return mayOpen && status[i] === FREE && ledger.allows(i, -1) ? fixedCost[i] / capacity[i] : Infinity;
    });
    const lanes = shortlist(network, rates, 6, meter, { need, room });
    const before = shipments.length;
    const serve = (j: number, openMore: boolean) => {
      for (let k = lanes.start[j]; k < lanes.end[j] && left[j] > 0; k++) {
        const i = lanes.facility[k];
        if (need[j] > room[i] || (!open[i] && (!openMore || count >= network.maxOpen || !ledger.allows(i, -1))))
          continue;
        // Unless it beats a real lane, leaving demand unserved waits until facilities may open.
        const beatsAll = k === lanes.start[j] && k + 1 < lanes.end[j];
        if (i === network.unserved && !beatsAll && !(opening && openMore)) continue;
        if (!open[i]) ledger.move(i, -1);
        count += 1 - open[i];
        open[i] = 1;
        const units = Math.min(left[j], room[i]);
        shipments.add(j, i, units);
        room[i] -= units;
        left[j] -= units;
      }
    };
    for (const j of waiting) {
      serve(j, false);
      serve(j, true);
      if (left[j] === 0) need[j] = Infinity;
    }
    waiting = waiting.filter((j) => left[j] > 0);
    if (shipments.length > before) continue;
    if (opening && waiting.length > 0) return null;
    opening = true;
  }
  return openOnlyUsed(network, shipments.toPlan(open));
}
