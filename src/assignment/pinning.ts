import type { Random } from '../model/random.js';
import type { LiveFlow } from './live-flow.js';

/** A customer is tried at this many facilities at most. */
const OPTIONS = 3;

/**
 * Makes the `heavy` customers of a flow whole, while the others fill the room round them. Each split one, in the
 * given order, is pinned where that costs least. Returns false if that reaches `cutoff`; the flow must then be taken back.
 */
export function pinSplit(flow: LiveFlow, heavy: readonly number[], cutoff: number): boolean {
  const { facilities: m, demand } = flow.network;
  const isSplit = (j: number) =>
    flow.pinned[j] < 0 &&
    flow.members.some(
      (i) => flow.amount[j * m + i] > 1e-7 * demand[j] && flow.amount[j * m + i] < (1 - 1e-7) * demand[j],
    );
  for (let j = heavy.find(isSplit); j !== undefined; j = heavy.find(isSplit)) {
    const options = optionsOf(flow, j, cutoff);
    const start = flow.mark();
    let [choice, least] = [-1, cutoff];
    for (const { facility, rise } of options) {
      if (start.cost + rise >= least) break;
      if (flow.pin(j, facility, least)) [choice, least] = [facility, flow.cost];
      flow.rollBack(start);
    }
    if (choice < 0 || !flow.pin(j, choice, Infinity)) return false;
  }
  return true;
}

/** Improves a flow that `pinSplit` has made whole: moves one heavy customer, frees those it meets, and pins again. */
export function repin(flow: LiveFlow, heavy: readonly number[], rounds: number, random: Random): void {
  for (let round = 0; round < rounds; round++) {
    const pinned = heavy.filter((j) => flow.pinned[j] >= 0);
    if (pinned.length === 0) return;
    const j = pinned[random.below(pinned.length)];
    const home = flow.pinned[j];
    const others = optionsOf(flow, j, Infinity).filter(({ facility }) => facility !== home);
    if (others.length === 0) continue;
    const { facility } = others[Math.floor(others.length * random.fraction() ** 2)];
    const start = flow.mark();
    const cutoff = start.cost * (1 - 1e-9);
    const freed = pinned.filter((other) => flow.pinned[other] === home || flow.pinned[other] === facility);
    const forced = random.fraction() < 0.7;
    if (
      !(
        flow.unpin(freed) &&
        (!forced || flow.pin(j, facility, cutoff)) &&
        flow.cost < cutoff &&
        pinSplit(flow, heavy, cutoff)
      )
    )
      flow.rollBack(start);
  }
}

/** The customer's best facilities, with the least that each adds to the cost. */
function optionsOf({ members, unitCost, price, network, cost }: LiveFlow, j: number, cutoff: number) {
  const score = (i: number) => (unitCost[j * network.facilities + i] + price[i]) * network.demand[j];
  const ranked = members.filter((i) => score(i) < Infinity).sort((a, b) => score(a) - score(b));
  return ranked
    .slice(0, OPTIONS)
    .map((facility) => ({ facility, rise: score(facility) - score(ranked[0]) }))
    .filter(({ rise }) => cost + rise < cutoff);
}
