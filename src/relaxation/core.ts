import { select, sum } from '../model/arrays.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';
import { ListedRows, type Rows } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { scattered } from '../model/random.js';
import type { Picker } from './cover.js';
import type { Picks } from './picks.js';

/** A solution of the relaxation over all lanes. */
interface Centre {
  readonly u: Float64Array;
  /** A cost that the bound is heading for. */
  readonly target: number;
  readonly stride: Float64Array;
  readonly price: Float64Array;
  readonly cover: Picker;
  readonly picks: Picks;
}

/** A facility keeps this many lanes for each customer that it serves, and this many more. */
const LANES_PER_PICK = 1.6;
const EXTRA_LANES = 14;
/** Past this many lanes, or this many for each customer, the facilities least likely to open are left out. */
const LEAST_SIZE = 60_000;
const LANES_PER_CUSTOMER = 16;
/** A facility's standing worsens by at most this factor at each look. */
const FORGETTING = 1.3;
/** A core of more lanes than this has a horizon. */
const MANY_LANES = 300_000;
/** The horizon is this share above where a multiplier is heading, by at most `HEADWAY`, and a little more. */
const MARGIN = 0.3;
const HEADWAY = 1.5;
const LEAST_HORIZON = 0.03;
/** A multiplier that has reached its horizon gets this many times the room at the next look, up to `MOST_ROOM` usual ones. */
const WIDENING = 2;
const MOST_ROOM = 16;

const lowest = new Float64Array(15);

/**
 * The working set: the lanes worth looking at while the multipliers stay near where they are. They are the cheapest
 * few of each facility that may open.
 */
export class Core {
  /** False when it would hold most of a list of lanes anyway. */
  inUse = false;
  /** How much larger than usual it is to be. */
  breadth = 1;
  rows: Rows;
  /** Where there are many lanes, it has them only up to these multipliers, so an ascent must not pass them. */
  horizon?: Float64Array;
  /** CLOSED for the facilities that are left out. */
  readonly status: Uint8Array;
  /** Each lane's place in the network's rows. */
  laneOrigin = new Int32Array(0);
  private readonly laneStart: Int32Array;
  private laneCustomer: Int32Array = new Int32Array(0);
  private laneCost: Float64Array = new Float64Array(0);
  /** Each facility's best recent place in the order of reduced costs, once there are too many to keep. */
  private standing?: Float64Array;
  /** How many times the usual way each multiplier's horizon is ahead of it. */
  private room?: Float64Array;
  private scale: Float64Array = new Float64Array(0);
  private scratch?: { lane: Int32Array; score: Float64Array; ranked: Float64Array };

  constructor(
    private readonly network: Network,
    private readonly all: Rows,
    private readonly meter: Meter,
    private readonly Memory: new (bytes: number) => ArrayBufferLike,
  ) {
    this.rows = all;
    this.status = new Uint8Array(network.facilities);
    this.laneStart = new Int32Array(new Memory(4 * (network.facilities + 1)));
  }

  /** Keeps, for each facility not closed or left out, the lanes of least (cᵢⱼ + λᵢdⱼ − uⱼ) over customer j's stride. */
  centre(centre: Centre, status: Uint8Array): void {
    const { network, laneStart, meter } = this;
    this.status.set(status);
    const { wanted, available } = this.quotas(centre);
    this.leaveOut(wanted, centre.cover);
    const size = sum(wanted);
    const long = network.geometry !== undefined || available > MANY_LANES;
    this.inUse = long || size < 0.6 * available;
    const { horizon } = this;
    this.horizon = undefined;
    if (!this.inUse) return;
    if (size > this.laneCost.length) {
      const room = size + (size >> 2);
      this.laneCustomer = new Int32Array(new this.Memory(4 * room));
      this.laneCost = new Float64Array(new this.Memory(8 * room));
      this.laneOrigin = new Int32Array(room);
    }
    const u = this.heading(centre);
    this.scale = centre.stride.map((length) => 1 / length);
    const subsidy = centre.price.reduce((most, rate, i) => (wanted[i] > 0 ? Math.max(most, -rate) : most), 0);
    if (long) this.all.limitTo(this.look(centre, u, horizon).map((limit, j) => limit + subsidy * network.demand[j]));
    for (let i = 0; i < status.length; i++) {
      laneStart[i + 1] = laneStart[i];
      if (wanted[i] > 0) meter.spend(this.fill(i, wanted[i], u, centre.price[i]));
    }
    this.rows = new ListedRows({ laneStart, laneCustomer: this.laneCustomer, laneCost: this.laneCost });
  }

  private look({ u, stride, target }: Centre, heading: Float64Array, last?: Float64Array): Float64Array {
    const least = (LEAST_HORIZON * Math.max(sum(u), target)) / sum(stride);
    const margin = 1 + MARGIN * Math.sqrt(this.breadth);
    this.room ??= new Float64Array(u.length);
    const { room } = this;
    this.horizon = heading.map((value, j) => {
      const reached = last !== undefined && u[j] >= last[j];
      room[j] = Math.max(1, Math.min(MOST_ROOM, room[j] * (reached ? WIDENING : 1 / WIDENING)));
      const usual = Math.max(0, Math.min(value, HEADWAY * u[j]) * margin - u[j]) + least * stride[j];
      return u[j] + room[j] * usual;
    });
    return this.horizon;
  }

  private quotas({ cover, picks }: Centre) {
    const { network, status } = this;
    const { capacity, demand, customers } = network;
    const meanDemand = sum(demand) / customers;
    const meanPicks = customers / Math.max(1, sum(cover.open));
    const wanted = new Int32Array(status.length);
    let available = network.geometry ? Infinity : 0;
    for (let i = 0; i < status.length; i++) {
      if (status[i] === CLOSED) continue;
      const lanes = network.geometry ? customers : network.laneStart[i + 1] - network.laneStart[i];
      const picked = Math.max(picks.end[i] - picks.start[i], Math.min(capacity[i] / meanDemand, meanPicks));
      const quota = Math.ceil(this.breadth * (LANES_PER_PICK * picked + EXTRA_LANES));
      wanted[i] = i === network.unserved ? lanes : Math.min(lanes, quota);
      available += lanes;
    }
    return { wanted, available };
  }

  /** Remembers which facilities were near to opening in the last look at all lanes. */
  notice(cover: Picker, status: Uint8Array): void {
    const { standing } = this;
    if (!standing) return;
    const cost = cover.open.map((open, i) =>
      status[i] === CLOSED ? Infinity : open > 0 ? -Infinity : cover.reducedCost(i),
    );
    const sorted = cost.filter((value) => value < Infinity).sort();
    for (let i = 0; i < cost.length; i++) {
      if (status[i] === CLOSED) continue;
      let place = 0;
      for (let high = sorted.length; place < high; ) {
        const middle = (place + high) >>> 1;
        if (sorted[middle] < cost[i]) place = middle + 1;
        else high = middle;
      }
      standing[i] = Math.min(1 + place, FORGETTING * standing[i]);
    }
    this.meter.spend(25 * cost.length);
  }

  /** The chance to stay falls only slowly with a facility's standing, so that those who stay are not all at one spot. */
  private leaveOut(wanted: Int32Array, cover: Picker): void {
    const { status, network } = this;
    const usual = this.breadth ** 1.5 * Math.max(LEAST_SIZE, LANES_PER_CUSTOMER * network.customers);
    let room = Math.min(usual, network.geometry?.maxLanes ?? Infinity);
    if (sum(wanted) <= room) return;
    this.standing ??= new Float64Array(status.length).fill(Infinity);
    this.notice(cover, status);
    const rank = this.standing.map((place, i) => place * (0.03 + scattered(i)) ** 2);
    const optional: number[] = [];
    for (let i = 0; i < status.length; i++) {
      if (status[i] === OPEN || cover.open[i] > 0) room -= wanted[i];
      else if (status[i] === FREE && network.capacity[i] > 0) optional.push(i);
    }
    for (const i of optional.sort((a, b) => rank[a] - rank[b])) {
      room -= wanted[i];
      if (room >= 0) continue;
      wanted[i] = 0;
      status[i] = CLOSED;
    }
    this.meter.spend(40 * optional.length);
  }

  /** Where the multipliers are heading: none stays below its customer's best priced lane to an open facility. */
  private heading({ u, price, cover }: Centre): Float64Array {
    const { all, network } = this;
    const { demand } = network;
    const least = new Float64Array(u.length).fill(Infinity);
    if (network.geometry) all.limitTo(u.map((value) => 2 * value));
    for (let i = 0; i < price.length; i++) {
      if (cover.open[i] === 0) continue;
      all.read(i);
      const { customer, cost, end } = all;
      for (let l = all.start; l < end; l++) {
        const j = customer[l];
        const score = cost[l] + price[i] * demand[j];
        if (score < least[j]) least[j] = score;
      }
    }
    return least.map((score, j) => (score < Infinity ? Math.max(score, u[j]) : u[j]));
  }

  /** A score that somewhat more than `wanted` lanes of the row just read are likely to be below, from a sample. */
  private guessLimit(wanted: number, u: Float64Array, price: number): number {
    const { customer, cost, start, end } = this.all;
    const { demand } = this.network;
    const stride = Math.floor(wanted / 8);
    if (end - start < 3 * wanted || stride < 2) return Infinity;
    lowest.fill(Infinity);
    for (let l = start; l < end; l += stride) {
      const j = customer[l];
      const value = (cost[l] + price * demand[j] - u[j]) * this.scale[j];
      let k = lowest.length - 1;
      if (value >= lowest[k]) continue;
      for (; k > 0 && lowest[k - 1] > value; k--) lowest[k] = lowest[k - 1];
      lowest[k] = value;
    }
    return lowest[lowest.length - 1];
  }

  /** Returns the work done. */
  private fill(i: number, quota: number, u: Float64Array, price: number): number {
    const { demand, customers } = this.network;
    this.scratch ??= {
      lane: new Int32Array(customers),
      score: new Float64Array(customers),
      ranked: new Float64Array(customers),
    };
    const { scale, horizon } = this;
    const subsidy = Math.max(0, -price);
    const { lane, score, ranked } = this.scratch;
    this.all.read(i);
    const { customer, cost, start, end } = this.all;
    let count = 0;
    for (let most = horizon ? Infinity : this.guessLimit(quota, u, price), again = true; again; most = Infinity) {
      count = 0;
      for (let l = start; l < end; l++) {
        const j = customer[l];
        if (horizon && cost[l] - subsidy * demand[j] > horizon[j]) continue;
        const value = (cost[l] + price * demand[j] - u[j]) * scale[j];
        if (value > most) continue;
        lane[count] = l;
        ranked[count] = value;
        score[count++] = value;
      }
      again = count < quota && most < Infinity;
    }
    const wanted = Math.min(quota, count);
    const limit = wanted < count ? select(ranked, count, wanted - 1) : Infinity;
    let ties = wanted;
    for (let k = 0; k < count; k++) if (score[k] < limit) ties--;
    let next = this.laneStart[i];
    for (let k = 0; k < count; k++) {
      if (score[k] > limit || (score[k] === limit && ties-- <= 0)) continue;
      this.laneOrigin[next] = lane[k];
      this.laneCustomer[next] = customer[lane[k]];
      this.laneCost[next++] = cost[lane[k]];
    }
    this.laneStart[i + 1] = next;
    return (end - start) / 2 + 6 * count;
  }
}
