import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, sum } from '../model/network.js';
import { mainFacilities, wholePlan } from '../model/network-plan.js';
import type { Random } from '../model/random.js';
import { P } from '../model/tune.js';
import { Loads } from './loads.js';
import type { Transport } from './transport.js';

const STAGES = 200;
/** Quantiles of the exponential distribution: a move is accepted if it costs less than the temperature times one. */
const NOISE = Float64Array.from({ length: 1024 }, (_, k) => -Math.log((k + 0.5) / 1024));

/**
 * Turns a split assignment into a whole one by simulated annealing on shifts and ejections, with a penalty on each
 * overload that adapts until the loads fit. Returns the best plan met, or null if they never did.
 * `sweeps` is the number of moves tried for each lane that is cheap enough to matter.
 */
export function anneal(
  network: Network,
  split: Transport,
  sweeps: number,
  random: Random,
  meter: Meter,
): CostedPlan | null {
  const { lanes } = split;
  const facilities = sum(split.plan.open);
  const loads = new Loads(network, lanes, mainFacilities(network, split.plan));
  const { regret } = loads;
  const detours = regret.filter((cost) => cost > 0 && cost < Infinity).sort();
  const scale = detours[Math.min(detours.length - 1, (P.rank ?? 2) * facilities + 10)] ?? 1;
  const meanDemand = sum(network.demand) / network.customers;
  const hot = (P.hot ?? 0.5) * scale;
  const cold = (P.cold ?? 0.08) * scale;
  const baseWeight = (i: number) => split.price[i] + ((P.w0 ?? 1) * scale) / meanDemand;
  for (let i = 0; i < network.facilities; i++) loads.weight[i] = split.plan.open[i] ? baseWeight(i) : 0;

  let best: Int32Array | null = loads.overloaded === 0 ? loads.entry.slice() : null;
  let bestCost = best ? loads.cost : Infinity;
  let state = 1 + random.below(2 ** 30);
  let reach = (P.reach ?? 6) * scale;
  let moves = loads.entriesWithin(reach);
  for (let stage = 0; stage < (best ? STAGES : 1.5 * STAGES) && moves.length > 0; stage++) {
    const temperature = hot * (cold / hot) ** Math.min(1, stage / STAGES);
    const tries = Math.ceil((sweeps * moves.length) / STAGES);
    let fitted = false;
    for (let k = 0; k < tries; k++) {
      // Xorshift, inline: this loop is too hot for a call.
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const entry = moves[Math.floor(((state >>> 10) / 2 ** 22) * moves.length)];
      if (!loads.tryMove(entry, temperature * NOISE[state & 1023]) || loads.overloaded > 0) continue;
      fitted = true;
      if (loads.cost >= bestCost) continue;
      bestCost = loads.cost;
      best = loads.entry.slice();
    }
    fitted ||= loads.overloaded === 0;
    const rise = stage < STAGES ? (P.rise ?? 1.1) : 1.5;
    for (let i = 0; i < network.facilities; i++) {
      if (!split.plan.open[i]) continue;
      const above = loads.weight[i] - split.price[i];
      loads.weight[i] = split.price[i] + above * (loads.isOverloaded(i) ? rise : fitted ? (P.fall ?? 0.9) : (P.drift ?? 1));
    }
    if (!best && stage >= STAGES && stage % 10 === 0) {
      reach = stage > 1.3 * STAGES ? Number.MAX_VALUE : 2 * reach;
      moves = loads.entriesWithin(reach);
    }
    meter.spend(loads.takeWork() + network.facilities);
  }
  if (!best) return null;
  const facilityOf = best.map((entry) => lanes.facility[entry]);
  return wholePlan(network, split.plan.open, facilityOf);
}
