import { sum } from '../model/arrays.js';
import { hasLaneRows } from '../model/constraints/constraints.js';
import type { Meter } from '../model/meter.js';
import type { CostedPlan, Network } from '../model/network.js';
import { mainFacilities, wholePlan } from '../model/network-plan.js';
import type { Random } from '../model/random.js';
import { LaneUsage } from './lane-usage.js';
import { Loads } from './loads.js';
import { LoadsWithMinimum } from './loads-with-minimum.js';
import { Moves } from './moves.js';
import type { Transport } from './transport.js';

// In units of the instance's own scale: the regret of a typical short detour.
const HOT = 1.6;
const COLD = 0.8;
/** The best temperature differs between kinds of instance, so each run draws a factor from this up to 1. */
const LEAST_WARMTH = 0.55;
const REACH = 15;
const FIRST_WEIGHT = 2.5;
/** The number of overloaded facilities that the weights steer for, at the start and at the end. */
const OVERLOADED = [2.5, 0.4];
/** Over a whole run, a facility that stays overloaded has its weight multiplied by about e to this power. */
const WEIGHT_GROWTH = 50;
export const LEAST_SWEEPS = 15;
const UNLOADING_SWEEPS = 30;

/** Quantiles of the exponential distribution: a move is taken if it costs less than the temperature times one. */
const NOISE = Float64Array.from({ length: 1024 }, (_, k) => -Math.log((k + 0.5) / 1024));

/**
 * Turns a split assignment into a whole one by simulated annealing, with a weight on each overload that adapts until
 * the loads fit. A sweep tries as many moves as there are lanes cheap enough to matter. Returns the best plan met, or
 * null if the loads never fitted.
 */
export function anneal(
  network: Network,
  split: Transport,
  sweeps: number,
  random: Random,
  meter: Meter,
): CostedPlan | null {
  const annealer = new Annealer(network, split, random, meter);
  annealer.cool(Math.max(LEAST_SWEEPS, sweeps));
  if (!annealer.best) annealer.unload();
  const facilityOf = annealer.best?.map((entry) => split.lanes.facility[entry]);
  return facilityOf ? wholePlan(network, split.plan.open, facilityOf) : null;
}

class Annealer {
  /** Each customer's shortlist entry in the best assignment that fitted. */
  best: Int32Array | null = null;
  private bestCost = Infinity;
  private readonly loads: Loads;
  private readonly moves: Moves;
  private readonly usage?: LaneUsage;
  private readonly open: number[];
  private readonly scale: number;
  private readonly warmth: number;
  private state: number;

  constructor(
    network: Network,
    split: Transport,
    random: Random,
    private readonly meter: Meter,
  ) {
    this.loads = new (network.minLoad ? LoadsWithMinimum : Loads)(
      network,
      split.lanes,
      split.price,
      mainFacilities(network, split.plan),
    );
    this.moves = new Moves(this.loads);
    this.open = [...split.plan.open.keys()].filter((i) => split.plan.open[i]);
    const detours = this.loads.regret.filter((cost) => cost > 0 && cost < Infinity).sort();
    this.scale = detours[Math.min(detours.length - 1, 2 * this.open.length + 10)] ?? 1;
    this.warmth = LEAST_WARMTH ** random.fraction();
    this.loads.weight.fill((FIRST_WEIGHT * this.scale * network.customers) / sum(network.demand));
    const perUnit = (this.scale * network.customers) / sum(network.demand);
    if (hasLaneRows(network)) this.usage = new LaneUsage(this.loads, split.lanePrice, perUnit);
    this.state = 1 + random.below(2 ** 30);
    meter.spend(20 * this.loads.regret.length);
    this.keepIfBest();
  }

  cool(sweeps: number): void {
    const { loads, open } = this;
    const entries = loads.entriesWithin(REACH * this.scale);
    const rise = 1 + WEIGHT_GROWTH / sweeps;
    for (let sweep = 0; sweep < sweeps && entries.length > 0; sweep++) {
      const progress = sweep / sweeps;
      const temperature = this.scale * this.warmth * HOT * (COLD / HOT) ** progress;
      for (let k = 0; k < entries.length; k++) this.attempt(entries[this.below(entries.length)], temperature);
      const wanted = OVERLOADED[0] * (OVERLOADED[1] / OVERLOADED[0]) ** progress;
      const fall = rise ** -Math.min(0.5, wanted / open.length);
      for (const i of open) loads.weight[i] *= loads.misfits(i) ? rise : fall;
      this.steer();
    }
  }

  /** Works on the facilities that misfit alone, over all their lanes, until the loads fit; then tidies up. */
  unload(): void {
    const { loads, open } = this;
    const entries = loads.entriesWithin(Number.MAX_VALUE);
    for (let left = UNLOADING_SWEEPS * entries.length; left > 0 && !this.best; ) {
      for (const i of open) {
        if (!loads.misfits(i)) continue;
        left -= 1 + (loads.over[i] > 0 ? this.relieve(i, COLD * this.scale) : this.fill(i, entries));
        if (loads.weight[i] < 1e200) loads.weight[i] *= 1.3;
      }
      if (loads.overloaded > 0) continue;
      // Only a row over lanes is left to mend.
      this.steer();
      for (const entry of entries) this.attempt(entry, 0);
      left -= entries.length;
    }
    for (let sweep = 0; this.best && sweep < 3; sweep++) {
      for (const entry of entries) this.attempt(entry, 0);
    }
  }

  private steer(): void {
    this.usage?.adapt();
    if (this.usage) this.meter.spend(this.loads.regret.length);
  }

  /** Tries moves onto the facility while it is short of its minimum. Returns what that counts for, in moves. */
  private fill(i: number, entries: Int32Array): number {
    const { loads } = this;
    const onto = entries.filter((entry) => loads.lanes.facility[entry] === i);
    this.meter.spend(entries.length);
    for (let k = 0; k < onto.length && loads.misfits(i); k++)
      this.attempt(onto[this.below(onto.length)], COLD * this.scale);
    return onto.length + entries.length / 50;
  }

  /** Tries moves of the facility's own customers while it is overloaded. Returns how many it allowed. */
  private relieve(i: number, temperature: number): number {
    const { over, member, memberStart, memberEnd, end, lanes } = this.loads;
    const tries = 4 * (memberEnd[i] - memberStart[i]);
    for (let k = 0; k < tries && over[i] > 0 && memberEnd[i] > memberStart[i]; k++) {
      const j = member[memberStart[i] + this.below(memberEnd[i] - memberStart[i])];
      this.attempt(lanes.start[j] + this.below(end[j] - lanes.start[j]), temperature);
    }
    return tries;
  }

  /** Takes the best move that starts with this entry, if the temperature allows it. */
  private attempt(entry: number, temperature: number): void {
    const { loads, moves } = this;
    moves.work += 4;
    if (moves.work > 1e4) {
      this.meter.spend(moves.work);
      moves.work = 0;
    }
    if (loads.entry[loads.owner[entry]] === entry) return;
    const draw = this.below(4 * NOISE.length);
    const limit = temperature * NOISE[draw >> 2];
    if (((draw & 3) === 0 ? moves.exchange(entry, limit) : moves.eject(entry, limit)) === Infinity) return;
    moves.apply();
    this.keepIfBest();
  }

  private keepIfBest(): void {
    const { loads } = this;
    const cost = loads.overloaded > 0 ? Infinity : (this.usage ?? loads).cost;
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.best ??= new Int32Array(loads.entry.length);
    this.best.set(loads.entry);
  }

  /** Xorshift: the search's own generator is too slow for this loop. */
  private below(limit: number): number {
    let { state } = this;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return Math.floor(((state >>> 2) / 2 ** 30) * limit);
  }
}
