import { sum } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import type { ListedNetwork, Network } from '../../model/network.js';
import type { Random } from '../../model/random.js';
import type { Supply } from '../../model/supply/supply.js';

/** The share of a customer at which a lane is best to branch on; above a half, because dives go for using it. */
const AIM = 0.6;

const FEW_PLANTS = 12;

/** The undecided plants, if they are few. Each then bears on so many facilities that it is decided before any of them. */
export function leadingPlants({ supply, status }: Network): number[] {
  const free = [...(supply?.plants ?? [])].filter((i) => status[i] === FREE);
  return free.length <= FEW_PLANTS ? free : [];
}

/** Learns how much shutting and opening each facility raises the bound, per unit of change in its y. */
export class Pseudocosts {
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  private readonly size: Float64Array;
  private readonly leading: number[];

  /** With `random`, the choice varies, so that two threads do not grow the same tree. */
  constructor(
    network: Network,
    private readonly random?: Random,
  ) {
    this.gains = new Float64Array(2 * network.facilities);
    this.counts = new Float64Array(2 * network.facilities);
    this.leading = leadingPlants(network);
    this.size = network.capacity.slice();
    network.supply?.plants.forEach((i, p) => {
      this.size[i] = (network.supply as Supply).capacity[p];
    });
  }

  learn(facility: number, side: number, rate: number): void {
    this.gains[2 * facility + side] += rate;
    this.counts[2 * facility + side]++;
  }

  /** The product of the gains that are expected of a facility's two branches; 0 before any was seen. */
  promise(facility: number, share: number): number {
    return share * (1 - share) * this.rates(facility, sum(this.gains) / sum(this.counts) || 0);
  }

  private rates(i: number, prior: number): number {
    const { gains, counts } = this;
    return ((gains[2 * i] + prior) / (counts[2 * i] + 1)) * ((gains[2 * i + 1] + prior) / (counts[2 * i + 1] + 1));
  }

  /** The free facility whose two branches promise the most, large ones first. */
  choose(status: Uint8Array, meanOpen: Float64Array): number {
    const prior = sum(this.gains) / sum(this.counts) || 1;
    let facility = -1;
    let top = -Infinity;
    const first = this.leading.filter((i) => status[i] === FREE);
    for (let i = 0; i < status.length; i++) {
      if (status[i] !== FREE || (first.length > 0 && !first.includes(i))) continue;
      const promise = (meanOpen[i] + 0.001) * (1.001 - meanOpen[i]) * this.rates(i, prior);
      const score = promise * this.size[i] * (0.3 + (this.random?.fraction() ?? 0));
      if (facility >= 0 && !(score > top)) continue;
      top = score;
      facility = i;
    }
    return facility;
  }
}

/** The lane whose use is most in doubt, large customers first; null if all are banned. */
export function chooseLane(network: ListedNetwork, banned: Uint8Array, meanLane: Float64Array, scale: number) {
  const { laneStart, laneCustomer, demand } = network;
  let choice: { lane: number; facility: number } | null = null;
  let top = -1;
  for (let facility = 0; facility < network.facilities; facility++) {
    for (let lane = laneStart[facility]; lane < laneStart[facility + 1]; lane++) {
      if (banned[lane]) continue;
      const share = Math.min(1, meanLane[lane] / scale);
      const score = (0.01 + Math.min(share / AIM, (1 - share) / (1 - AIM))) * demand[laneCustomer[lane]];
      if (score <= top) continue;
      top = score;
      choice = { lane, facility };
    }
  }
  return choice;
}
