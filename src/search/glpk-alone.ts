import { pick, where } from '../model/arrays.js';
import { lift } from '../model/derived/part.js';
import { CLOSED } from '../model/instance.js';
import { listedSubnetwork, mostListed } from '../model/lanes/subnetwork.js';
import { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { openOnlyUsed, Shipments } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { planByGlpk } from '../subproblem/models/textbook.js';
import type { Run } from './run.js';

/** A larger model would take GLPK's whole memory before it began. */
export const MOST_LANES = 300_000;
/** GLPK seldom finishes a model of more lanes than this within seconds. */
export const EASY_LANES = 2000;
/** GLPK cannot be stopped while it loads and presolves a model. This is twice what that takes on the benchmark machine. */
const LOADING_SECONDS_PER_LANE = 2.5e-5;
/** What is kept back from the time limit, for GLPK's last step and for taking its plan. */
const RESERVE = { seconds: 0.02, perLane: 2e-6 };

export interface GlpkResult {
  readonly plan: Plan | null;
  /** `too-large` and `no-time` say why GLPK was not called. */
  readonly end: 'finished' | 'timed-out' | 'too-large' | 'no-time';
}

/** The lanes of the facilities that may open, inbound ones included. Where lanes are not held, every pair counts. */
export function lanesInUse(network: Network): number {
  const lanesOf = (i: number) =>
    network.geometry ? network.customers : network.laneStart[i + 1] - network.laneStart[i];
  return inUse(network).reduce((lanes, i) => lanes + lanesOf(i) + (network.supply?.plants.length ?? 0), 0);
}

/** Hands GLPK the textbook model of the facilities that may open, for `seconds` or what the run has left. */
export function glpkAlone(network: Network, seconds: number, run: Run): GlpkResult {
  const lanes = lanesInUse(network);
  if (lanes > Math.min(MOST_LANES, mostListed(network))) return { plan: null, end: 'too-large' };
  const reserve = Math.min(RESERVE.seconds, run.secondsLeft / 10) + RESERVE.perLane * lanes;
  const left = () => run.secondsLeft - reserve;
  if (left() < LOADING_SECONDS_PER_LANE * lanes) return { plan: null, end: 'no-time' };
  return run.glpkAccount.time(() => solveOpenPart(network, () => Math.min(seconds, left()), run));
}

function solveOpenPart(network: Network, seconds: () => number, run: Run): GlpkResult {
  const facilities = Int32Array.from(inUse(network));
  const selection = {
    ...network,
    facilities,
    customers: Int32Array.from(network.demand.keys()),
    status: network.status.filter((state) => state !== CLOSED),
    capacity: pick(network.capacity, facilities),
  };
  const part = listedSubnetwork(network, selection, run.meter);
  if (part.minOpen > part.maxOpen) return { plan: null, end: 'finished' };
  const { plan, finished } = planByGlpk(part, seconds(), {
    // A meter that polls would end the run at its time limit, with the plan still in GLPK's terms.
    meter: new Meter(),
    runGlpk: (model) => run.context.runGlpk(model, seconds()),
  });
  const decided = new Shipments().toPlan(new Uint8Array(network.facilities));
  return {
    plan: plan && lift({ network: part, facilityOrigin: facilities, decided }, openOnlyUsed(part, plan)),
    end: finished ? 'finished' : 'timed-out',
  };
}

function inUse({ facilities, status }: Network): number[] {
  return where(facilities, (i) => status[i] !== CLOSED);
}
