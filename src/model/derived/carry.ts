import { pick, sum, where } from '../arrays.js';
import { byFacility, type Constraints, type LaneRow, laneWeight, mapLanes } from '../constraints/constraints.js';
import { FREE, OPEN } from '../instance.js';
import { type Network, uniform } from '../network.js';
import { carrySupply } from '../supply/supply.js';

/** How a network was cut out of a larger one. */
export interface Cut {
  /** The number in the larger network of each facility and each customer; the same numbers if absent. */
  readonly facilities?: ArrayLike<number>;
  readonly customers?: ArrayLike<number>;
  /** What the decisions that were left behind take of each row, and of each kept facility's capacity. */
  readonly used?: Float64Array;
  readonly load?: Float64Array;
  /** What those decisions take of each of the larger network's plants, and the loads that they leave to be supplied. */
  readonly made?: Float64Array;
  readonly unsupplied?: Float64Array;
}

/** Whether the network has minimum loads, constraints or plants. */
export function hasRules({ minLoad, constraints, supply }: Network): boolean {
  return Boolean(minLoad || constraints || supply);
}

/**
 * Gives a network what is left of the larger one's minimum loads, constraints and plants. Rows that it can no longer break, or
 * has no facility of, are dropped.
 */
export function carryRules<N extends Network>(whole: Network, part: N, cut: Cut = {}): N {
  if (!hasRules(whole)) return uniform(part);
  const facilities = cut.facilities ?? [...part.status.keys()];
  const left = whole.minLoad && pick(whole.minLoad, facilities).map((units, f) => units - (cut.load?.[f] ?? 0));
  // What is left of a minimum that is met may be rounding.
  const minLoad = left?.map((units, f) => (units > 1e-12 * (cut.load?.[f] ?? 0) ? units : 0));
  const floored = minLoad?.some((units) => units > 0) ?? false;
  const supply = whole.supply && carrySupply(whole, whole.supply, part, { ...cut, facilities });
  return uniform({
    ...part,
    supply,
    minLoad: floored ? minLoad : undefined,
    capacitated: part.capacitated || floored || supply?.limited === true,
    constraints: whole.constraints && carryConstraints(whole, whole.constraints, part, { ...cut, facilities }),
  });
}

function carryConstraints(
  whole: Network,
  given: Constraints,
  part: Network,
  { facilities, customers, used }: Cut & { facilities: ArrayLike<number> },
): Constraints | undefined {
  const left = (r: number) => given.limit[r] - (used?.[r] ?? 0);
  const members = new Map<number, { facilities: number[]; weights: number[]; limit: number; most: number }>();
  for (let f = 0; f < facilities.length; f++) {
    for (let k = given.start[facilities[f]]; k < given.start[facilities[f] + 1]; k++) {
      const [r, weight] = [given.row[k], given.weight[k]];
      const row = members.get(r) ?? { facilities: [], weights: [], limit: left(r), most: 0 };
      members.set(r, row);
      row.facilities.push(f);
      row.weights.push(weight);
      row.most += part.status[f] === FREE ? Math.max(0, weight) : part.status[f] === OPEN ? weight : 0;
    }
  }
  const rows = [...members].filter(([, { most, limit }]) => most > limit).sort(([a], [b]) => a - b);
  const laneRows = where(given.lanes.length, (r) => left(r) < sum(part.demand) * (1 + 1e-9));
  const kept = [...laneRows, ...rows.map(([r]) => r)];
  if (kept.length === 0) return undefined;

  const carried = (row: LaneRow): LaneRow => {
    if (part.geometry) return row;
    const byLane = mapLanes(part, (f, k) => {
      const j = customers?.[k] ?? k;
      return f === part.unserved
        ? part.demand[k]
        : laneWeight(whole, row, facilities[f], j) * (part.demand[k] / whole.demand[j]);
    });
    return { ...row, byLane };
  };
  return {
    limit: Float64Array.from(kept, left),
    lanes: laneRows.map((r) => carried(given.lanes[r])),
    soft: kept.filter((r) => r < given.soft).length,
    ...byFacility(
      rows.map(([, row]) => row),
      laneRows.length,
      part.facilities,
    ),
    origin: Int32Array.from(kept, (r) => whole.customers + r),
  };
}
