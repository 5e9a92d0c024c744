// An upper bound on the demand that a limited choice of facilities can serve. With any weight u from 0 to 1 for each
// customer, it is Σ demand × (1 − u), plus the richest choice, where a facility is worth the weighted demand in its
// reach, and no more than its capacity. This is the Lagrangian bound on maximal covering; subgradients improve u.
import { type Reach, surelyAbove } from './reach.js';

const MOST_STEPS = 300;
/** The step is halved after this many that gain nothing. */
const PATIENCE = 8;

/** Fills `share` with how much of each facility the richest choice takes, from 0 to 1. */
export type Choose = (worth: Float64Array, share: Float64Array) => void;

/** Customer k of these has the facilities from start[k] up to start[k + 1] in reach. */
export interface Covers {
  readonly demand: Float64Array;
  readonly start: Int32Array;
  readonly facility: Int32Array;
}

/** Undefined where there are more than `most` lanes, by a sample or in fact. */
export function coversOf(reach: Reach, customers: readonly number[], most: number): Covers | undefined {
  const { instance, largest } = reach;
  const stride = Math.ceil(customers.length / 100);
  let expected = 0;
  for (let k = 0; k < customers.length; k += stride) expected += stride * reach.laneCount(customers[k]);
  if (expected > most) return undefined;

  const demand = Float64Array.from(customers, (j) => instance.demand[j]);
  const start = new Int32Array(customers.length + 1);
  const facility: number[] = [];
  let seen = 0;
  for (const [k, j] of customers.entries()) {
    const lanes = reach.lanesOf(j);
    seen += lanes.length;
    if (seen > most) return undefined;
    for (let l = 0; l < lanes.length; l++) if (demand[k] <= largest[lanes[l]]) facility.push(lanes[l]);
    start[k + 1] = facility.length;
  }
  return { demand, start, facility: Int32Array.from(facility) };
}

/** Gives up once a choice covers `wanted`, and after about `work` visits to a lane. */
export function mostCovered(
  covers: Covers,
  capacity: Float64Array,
  choose: Choose,
  wanted: number,
  work: number,
): number {
  const { demand, start, facility } = covers;
  const n = demand.length;
  const weight = new Float64Array(n).fill(1);
  const slope = new Float64Array(n);
  const worth = new Float64Array(capacity.length);
  const share = new Float64Array(capacity.length);
  const steps = Math.min(MOST_STEPS, work / (3 * facility.length + 10 * n + 120 * capacity.length));
  let best = Infinity;
  let attained = 0;
  let pace = 1;
  for (let step = 0, idle = 0; step <= steps; step++) {
    let bound = 0;
    worth.fill(0);
    for (let k = 0; k < n; k++) {
      const value = demand[k] * weight[k];
      bound += demand[k] * (1 - weight[k]);
      if (value > 0) for (let l = start[k]; l < start[k + 1]; l++) worth[facility[l]] += value;
    }
    const held = worth.map((value, i) => Math.min(value, capacity[i]));
    choose(held, share.fill(0));
    for (let i = 0; i < share.length; i++) {
      bound += share[i] * held[i];
      // A full facility serves only that part of each customer in its reach.
      if (held[i] < worth[i]) share[i] *= held[i] / worth[i];
    }
    if (bound < best) [best, idle] = [bound, 0];
    else if (++idle % PATIENCE === 0) pace /= 2;

    let covered = 0;
    let norm = 0;
    for (let k = 0; k < n; k++) {
      let times = 0;
      for (let l = start[k]; l < start[k + 1]; l++) times += share[facility[l]];
      covered += demand[k] * Math.min(1, times);
      slope[k] = weight[k] === (times > 1 ? 0 : 1) ? 0 : times - 1;
      norm += demand[k] * slope[k] ** 2;
    }
    attained = Math.max(attained, Math.min(covered, bound));
    if (!surelyAbove(wanted, attained) || !(norm > 0 && best > attained)) break;
    const length = (pace * (bound - attained)) / norm;
    if (!(length < Infinity)) break;
    for (let k = 0; k < n; k++) weight[k] = Math.min(1, Math.max(0, weight[k] - length * slope[k]));
  }
  return best;
}
