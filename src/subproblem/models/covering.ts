import { transport } from '../../assignment/transport.js';
import { ModelBuilder } from '../../mip/builder.js';
import { sum } from '../../model/arrays.js';
import { hasRules } from '../../model/derived/carry.js';
import { forcedOpen, OPEN } from '../../model/instance.js';
import { penaltyOf } from '../../model/lanes/lookup.js';
import { onlyReachMatters } from '../../model/lanes/reach.js';
import type { Meter } from '../../model/meter.js';
import type { ListedNetwork, Network } from '../../model/network.js';
import type { RegionMethod } from '../regions/operator.js';
import type { State } from '../state.js';

const SECONDS = 0.15;

/** Customers that the same facilities reach, and what leaving them all unserved adds; Infinity if they must be served. */
interface Row {
  readonly facilities: number[];
  penalty: number;
}

/**
 * Where it matters only whether a customer is reached, GLPK chooses the facilities of a region by the covering
 * model, which has a row for each customer and no variables for lanes.
 */
export function covering({ network: whole, context, trees }: State): RegionMethod {
  const applies = !hasRules(whole) && onlyReachMatters(whole);
  return {
    shares: [0.5, 4],
    size: 40,
    candidates: 6,
    customers: 2500,
    byGlpk: true,
    need: () => Number(applies && trees.choosing),
    improve({ network, best }) {
      const { fixedCost, status, minOpen, maxOpen } = network;
      const rows = reduce(network, rowsToCover(network), context.meter);
      const columns = [...new Set(rows.flatMap(({ facilities }) => facilities))];
      const variable = new Map(columns.map((i, k) => [i, k]));
      const model = new ModelBuilder();
      for (const i of columns) model.variable(fixedCost[i], true);
      for (const { facilities, penalty } of rows) {
        const reach = facilities.map((i) => variable.get(i) as number);
        model.count(penalty < Infinity ? [...reach, model.variable(penalty, false)] : reach, 1, Infinity);
      }
      const open = forcedOpen(status);
      model.count([...columns.keys()], Math.min(columns.length, minOpen - sum(open)), maxOpen - sum(open));
      if (columns.length === 0) return true;

      const { values, finished } = context.runGlpk(model.scaled(), SECONDS);
      for (const [k, i] of columns.entries()) open[i] = Math.round(values?.[k] ?? 0);
      const plan = values && transport(network, open, new Float64Array(open.length), context.meter)?.plan;
      if (plan) best.offer(plan);
      return finished;
    },
  };
}

/** Leaves out the customers whom a facility that stays open reaches. */
function rowsToCover(network: ListedNetwork): Row[] {
  const { laneStart, laneCustomer, laneCost, status, unserved } = network;
  const rows = Array.from(
    network.demand,
    (_, j): Row => ({
      facilities: [],
      penalty: penaltyOf(network, j),
    }),
  );
  for (let i = 0; i < network.facilities; i++) {
    for (let l = laneStart[i]; i !== unserved && l < laneStart[i + 1]; l++) {
      const row = rows[laneCustomer[l]];
      if (status[i] === OPEN) row.penalty = 0;
      else if (row.facilities.push(i) === 1) row.penalty -= laneCost[l];
    }
  }
  return rows.filter(({ facilities, penalty }) => facilities.length > 0 && penalty > 0);
}

/** Drops each facility that another matches for less, and each row that is met whenever another is. Merges equal rows. */
function reduce({ fixedCost, facilities }: Network, given: Row[], meter: Meter): Row[] {
  let rows = given;
  for (let size = Infinity; rows.length < size; ) {
    size = rows.length;
    const reach = Array.from({ length: facilities }, (): number[] => []);
    for (const [r, row] of rows.entries()) for (const i of row.facilities) reach[i].push(r);
    const dropped = new Uint8Array(facilities);
    reach.forEach((own, i) => {
      const matches = (k: number) => k !== i && !dropped[k] && fixedCost[k] <= fixedCost[i] && includes(reach[k], own);
      dropped[i] = Number(own.length > 0 && rows[own[0]].facilities.some(matches));
      meter.spend(10 + 20 * own.length);
    });

    const kept: Row[] = [];
    const startingAt = reach.map((): Row[] => []);
    const shorter = rows.map((row) => ({ ...row, facilities: row.facilities.filter((i) => !dropped[i]) }));
    for (const row of shorter.sort((a, b) => a.facilities.length - b.facilities.length)) {
      const { facilities: own } = row;
      const implies = (other: Row) =>
        (other.penalty === Infinity || other.facilities.length === own.length) && includes(own, other.facilities);
      const other = own.flatMap((i) => startingAt[i]).find(implies);
      meter.spend(50 + 20 * own.length);
      if (other) other.penalty += row.penalty;
      else startingAt[own[0]].push(kept[kept.push(row) - 1]);
    }
    rows = kept;
  }
  return rows;
}

/** Both are in rising order. */
function includes(all: readonly number[], some: readonly number[]): boolean {
  if (some.length > all.length) return false;
  let at = 0;
  for (const item of some) {
    while (all[at] < item) at++;
    if (all[at] !== item) return false;
  }
  return true;
}
