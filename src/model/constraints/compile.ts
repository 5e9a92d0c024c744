import { pick, sum, where } from '../arrays.js';
import { distanceOf, longestWithin } from '../distances.js';
import { CLOSED, type Instance, OPEN } from '../instance.js';
import type { Network } from '../network.js';
import { RULE_TOLERANCE } from '../rules.js';
import { byFacility, type Constraints, type FacilityRow, type LaneRow, mapLanes } from './constraints.js';
import { sitesOf } from './sizes.js';

/** Stays just inside the checker's tolerance, so that the order of a sum cannot decide. */
const GIVE = 0.99 * RULE_TOLERANCE;

/** A row's limit with its tolerance. */
interface LaneRule extends LaneRow {
  readonly limit: number;
}

/**
 * The instance's rules as rows of its network. `first` numbers the network's facilities: the instance's facility i has
 * those from first[i] up to first[i + 1], one for each size. Undefined if no rule can be broken.
 */
export function compileConstraints(instance: Instance, network: Network, first: Int32Array): Constraints | undefined {
  const lanes = serviceRows(instance, network, first);
  const binds = ({ weights, limit }: FacilityRow) => sum(Array.from(weights, (weight) => Math.max(0, weight))) > limit;
  const amounts = budgetRows(instance, network, first).filter(binds);
  // Among plants, the network's own count bounds would count those too.
  const counts = network.supply
    ? countRows([...instance.status.keys()], first, instance.minOpen, instance.maxOpen)
    : [];
  const rows = [...amounts, ...[...counts, ...groupRows(instance, first), ...sizeRows(instance, first)].filter(binds)];
  if (lanes.length + rows.length === 0) return undefined;
  return {
    limit: Float64Array.from([...lanes, ...rows], ({ limit }) => limit),
    lanes,
    soft: lanes.length + amounts.length,
    ...byFacility(rows, lanes.length, network.facilities),
    origin: new Int32Array(0),
  };
}

function serviceRows(instance: Instance, network: Network, first: Int32Array): LaneRule[] {
  const { demand, customerOrigin, unserved } = network;
  const total = sum(demand);
  const site = sitesOf(first);
  const levels = (instance.rules?.serviceLevels ?? []).filter(({ share }) => share * total > 0);
  return levels.map(({ within, share }) => {
    const longest = longestWithin(instance, within);
    const far = (i: number, j: number) => i === unserved || distanceOf(instance, site[i], customerOrigin[j]) > longest;
    const give = GIVE * share * total;
    const row = { longest, give, limit: total - share * total + give };
    return network.geometry ? row : { ...row, byLane: mapLanes(network, (i, j) => (far(i, j) ? demand[j] : 0)) };
  });
}

function budgetRows({ rules }: Instance, { fixedCost }: Network, first: Int32Array): FacilityRow[] {
  if (rules?.budget === undefined) return [];
  const facilities = where(first[first.length - 1], (i) => fixedCost[i] > 0);
  return [{ facilities, weights: pick(fixedCost, facilities), limit: rules.budget * (1 + GIVE) }];
}

function groupRows({ rules }: Instance, first: Int32Array): FacilityRow[] {
  return (rules?.groups ?? []).flatMap(({ facilities, minOpen, maxOpen }) =>
    countRows(facilities, first, minOpen, maxOpen),
  );
}

function sizeRows({ status }: Instance, first: Int32Array): FacilityRow[] {
  const sized = where(status.length, (i) => first[i + 1] - first[i] > 1 && status[i] !== CLOSED);
  return sized.flatMap((i) => countRows([i], first, Number(status[i] === OPEN), 1));
}

function countRows(sites: ArrayLike<number>, first: Int32Array, least: number, most: number): FacilityRow[] {
  const facilities = Array.from(sites).flatMap((i) =>
    Array.from({ length: first[i + 1] - first[i] }, (_, k) => first[i] + k),
  );
  const atMost = { facilities, weights: facilities.map(() => 1), limit: most };
  return [atMost, { facilities, weights: facilities.map(() => -1), limit: -least }];
}
