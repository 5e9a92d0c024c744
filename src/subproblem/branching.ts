import { FREE } from '../model/instance.js';
import { type Network, sum } from '../model/network.js';
import { P } from '../model/tune.js';

/** Learns how much shutting and opening each facility raises the bound, per unit of change in its y. */
export class Pseudocosts {
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;

  constructor(private readonly network: Network) {
    this.gains = new Float64Array(2 * network.facilities);
    this.counts = new Float64Array(2 * network.facilities);
  }

  learn(facility: number, opened: boolean, change: number, gain: number): void {
    const k = 2 * facility + (opened ? 1 : 0);
    this.gains[k] += gain / Math.max(0.05, change);
    this.counts[k]++;
  }

  /** The free facility whose two branches promise the most, large ones first. */
  choose(status: Uint8Array, meanOpen: Float64Array): number {
    const { gains, counts } = this;
    const prior = sum(gains) / sum(counts) || 1;
    const rate = (k: number) => (gains[k] + prior) / (counts[k] + 1);
    let facility = -1;
    let top = -Infinity;
    for (let i = 0; i < status.length; i++) {
      if (status[i] !== FREE) continue;
      const promise = (meanOpen[i] + 0.001) * (1.001 - meanOpen[i]) * (P.pc === 0 ? 1 : rate(2 * i) * rate(2 * i + 1));
      const score = promise * this.network.capacity[i] ** (P.cw ?? 1);
      if (facility >= 0 && !(score > top)) continue;
      top = score;
      facility = i;
    }
    return facility;
  }
}

/** The lane whose use is most in doubt, large customers first; null if all are banned. */
export function chooseLane(network: Network, banned: Uint8Array, meanLane: Float64Array, scale: number) {
  const { laneStart, laneCustomer, demand } = network;
  let choice: { lane: number; facility: number } | null = null;
  let top = -1;
  const aim = P.aim ?? 0.6;
  for (let facility = 0; facility < network.facilities; facility++) {
    for (let lane = laneStart[facility]; lane < laneStart[facility + 1]; lane++) {
      if (banned[lane]) continue;
      const share = Math.min(1, meanLane[lane] / scale);
      const score = (0.01 + Math.min(share / aim, (1 - share) / (1 - aim))) * demand[laneCustomer[lane]];
      if (score <= top) continue;
      top = score;
      choice = { lane, facility };
    }
  }
  return choice;
}
