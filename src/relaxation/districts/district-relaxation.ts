import type { Meter } from '../../model/meter.js';
import { multiplierCount } from '../../model/multipliers.js';
import { type ListedNetwork, uniform } from '../../model/network.js';
import type { Core } from '../core.js';
import type { Range } from '../range.js';
import { Relaxation } from '../relaxation.js';
import type { Tell } from '../team/notes.js';
import type { Dual } from '../volume.js';
import { DistrictCover } from './district-cover.js';
import type { Districts } from './districts.js';

/**
 * A stronger relaxation for capacities that bind locally. The plain one lets a city that needs 1.4 facilities pay for
 * 1.4. Here each district must cover its own demand with whole facilities, or pay a premium ρⱼ for each customer that
 * it leaves to others, whose facilities then earn uⱼ + ρⱼ from that customer:
 *
 *   L(u, ρ) = Σⱼ uⱼ + Σ over districts of min (Σᵢ vᵢyᵢ + Σⱼ ρⱼzⱼ).
 *
 * The multipliers are u, then ρ, then the side prices. It is evaluated as the plain relaxation of a network that has each customer
 * twice: once with the lanes from its own district, and once with the others. No facility earns more than the
 * customer's `ceiling`, so the network need have only the lanes below that.
 */
export class DistrictRelaxation implements Dual {
  readonly shortfall: Float64Array;
  readonly demand: Float64Array;
  readonly meter: Meter;
  readonly trending = false;
  readonly inner: Relaxation<DistrictCover>;
  private readonly prize: Float64Array;

  constructor(
    private readonly network: ListedNetwork,
    districts: Districts,
    private readonly ceiling: Float64Array,
    meter: Meter,
    tell?: Tell,
  ) {
    const { customers: n, laneStart, facilities } = network;
    const laneCustomer = network.laneCustomer.slice();
    for (let i = 0; i < facilities; i++) {
      for (let l = laneStart[i]; l < laneStart[i + 1]; l++) {
        if (districts.ofCustomer[laneCustomer[l]] !== districts.ofFacility[i]) laneCustomer[l] += n;
      }
    }
    this.demand = new Float64Array(2 * n).map((_, j) => network.demand[j % n]);
    const twice = uniform({ ...network, customers: 2 * n, demand: this.demand, laneCustomer });
    this.inner = new Relaxation(twice, meter, tell, (value) => new DistrictCover(network, districts, value));
    this.shortfall = new Float64Array(multiplierCount(twice));
    this.prize = new Float64Array(multiplierCount(twice));
    this.meter = meter;
    meter.spend(laneCustomer.length);
  }

  get core(): Core {
    return this.inner.core;
  }

  get cover(): DistrictCover {
    return this.inner.cover;
  }

  get status(): Uint8Array {
    return this.inner.status;
  }

  set negligible(amount: number) {
    this.inner.negligible = amount;
  }

  get horizon(): undefined {
    return undefined;
  }

  get swings(): number[] | undefined {
    return this.inner.swings;
  }

  range(): Range {
    const { customers, minLoad } = this.network;
    const [low, high] = [new Float64Array(this.prize.length), new Float64Array(this.prize.length).fill(Infinity)];
    if (minLoad) low.fill(-Infinity, 0, customers);
    high.set(this.ceiling);
    return { low, high };
  }

  bound(x: Float64Array): number {
    return this.finish(this.inner.bound(this.prizesAt(x)));
  }

  estimate(x: Float64Array): number {
    return this.finish(this.inner.estimate(this.prizesAt(x)));
  }

  narrow(_: Float64Array, stride: Float64Array, target: number): void {
    const n = this.network.customers;
    this.inner.narrow(
      this.prize,
      stride.map((_, j) => stride[j % n]),
      target,
    );
  }

  /** Brings x within the ceilings. */
  private prizesAt(x: Float64Array): Float64Array {
    const { prize, ceiling } = this;
    const n = this.network.customers;
    for (let j = 0; j < n; j++) {
      x[j] = Math.min(x[j], ceiling[j]);
      prize[j] = x[j];
      prize[n + j] = Math.min(x[j] + x[n + j], ceiling[j]);
      x[n + j] = prize[n + j] - prize[j];
    }
    prize.set(x.subarray(2 * n), 2 * n);
    this.cover.setPremiums(x.subarray(n));
    return prize;
  }

  /** The plain relaxation counts both copies of each customer as due. */
  private finish(twice: number): number {
    const { shortfall, prize } = this;
    const { outside } = this.cover;
    const plain = this.inner.shortfall;
    const n = this.network.customers;
    let [copies, magnitude] = [0, 0];
    for (let j = 0; j < n; j++) {
      copies += prize[n + j];
      magnitude += Math.abs(prize[n + j]);
      shortfall[j] = plain[j] + plain[n + j] - 1;
      shortfall[n + j] = outside[j] + plain[n + j] - 1;
      if (shortfall[n + j] > 0 && prize[n + j] >= this.ceiling[j]) shortfall[n + j] = 0;
    }
    shortfall.set(plain.subarray(2 * n), 2 * n);
    this.meter.spend(2 * n);
    return twice - copies - 1e-13 * magnitude;
  }
}
