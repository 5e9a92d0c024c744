import { sum, where } from '../arrays.js';
import { hasRules } from '../derived/carry.js';
import { FREE } from '../instance.js';
import type { Meter } from '../meter.js';
import { type Network, STRETCH } from '../network.js';
import { byFacility, facilityRows } from './constraints.js';

/** Swaps are tried among about this many pairs. */
const MOST_PAIRS = 20_000;

/**
 * Brings a choice of facilities within the rows and the count bounds, by the changes that do most for their `cost`, which
 * is that of opening each facility. With `loads`, the demand must also lie between its minimum loads and its capacities.
 * It may fail, and then returns the nearest that it came. Changes `open` in place.
 */
export function mend(network: Network, open: Uint8Array, cost: Float64Array, meter: Meter, loads = true): Uint8Array {
  if (!hasRules(network)) return open;
  const breach = new Breach(network, open, loads);
  meter.spend(100 * open.length);
  const free = where(
    open.length,
    (i) => network.status[i] === FREE && network.capacity[i] >= (network.minLoad?.[i] ?? 0),
  );
  while (breach.total > 1e-12) {
    const shut = free.filter((i) => !open[i]).sort((a, b) => cost[a] - cost[b]);
    const used = free.filter((i) => open[i]);
    let best = { opens: -1, closes: -1, rank: Infinity };
    const consider = (opens: number, closes: number) => {
      const gain = breach.gain(opens, closes);
      const price = (opens < 0 ? 0 : cost[opens]) - (closes < 0 ? 0 : cost[closes]);
      const rank = price > 0 ? price / gain : price * gain;
      if (gain > 1e-9 * breach.total && rank < best.rank) best = { opens, closes, rank };
    };
    for (const i of shut) consider(i, -1);
    for (const r of used) consider(-1, r);
    const tried = best.rank < Infinity ? [] : shut.slice(0, MOST_PAIRS / used.length + 1);
    for (const i of tried) for (const r of used) consider(i, r);
    meter.spend(40 * (free.length + tried.length * used.length));
    if (best.rank === Infinity) break;
    breach.move(best.opens, best.closes);
    if (best.opens >= 0) open[best.opens] = 1;
    if (best.closes >= 0) open[best.closes] = 0;
  }
  return open;
}

/** How far a choice is from what it must keep, with each row counted in its largest weight. */
class Breach {
  total = 0;
  private readonly rows: ReturnType<typeof byFacility>;
  private readonly over: Float64Array;

  constructor(network: Network, open: Uint8Array, loads: boolean) {
    const { capacity, minLoad, demand, minOpen, maxOpen, unserved, supply } = network;
    const facilities = [...open.keys()];
    const units = sum(demand);
    const rows = [
      ...facilityRows(network),
      { facilities, weights: facilities.map(() => 1), limit: maxOpen },
      { facilities, weights: facilities.map(() => -1), limit: -minOpen },
      { facilities, weights: capacity.map((own) => -own), limit: loads && unserved < 0 ? -units / STRETCH : 0 },
      { facilities, weights: minLoad ?? capacity.map(() => 0), limit: loads ? units * STRETCH : Infinity },
      {
        facilities: supply?.plants ?? [],
        weights: supply?.capacity.map((own) => -own) ?? [],
        limit: -(supply?.needed ?? 0) / STRETCH,
      },
    ].map(({ facilities, weights, limit }) => {
      const unit = Array.from(weights).reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1;
      return { facilities, weights: Array.from(weights, (weight) => weight / unit), limit: limit / unit };
    });
    this.rows = byFacility(rows, 0, open.length);
    this.over = Float64Array.from(rows, ({ limit }) => -limit);
    this.total = this.over.reduce((all, over) => all + Math.max(0, over), 0);
    for (const i of facilities) if (open[i]) this.add(i, 1);
  }

  gain(opens: number, closes: number): number {
    const { total } = this;
    this.move(opens, closes);
    const gain = total - this.total;
    this.move(closes, opens);
    this.total = total;
    return gain;
  }

  move(opens: number, closes: number): void {
    if (opens >= 0) this.add(opens, 1);
    if (closes >= 0) this.add(closes, -1);
  }

  private add(i: number, sign: number): void {
    const { over } = this;
    const { start, row, weight } = this.rows;
    for (let k = start[i]; k < start[i + 1]; k++) {
      const before = over[row[k]];
      over[row[k]] += sign * weight[k];
      this.total += Math.max(0, over[row[k]]) - Math.max(0, before);
    }
  }
}
