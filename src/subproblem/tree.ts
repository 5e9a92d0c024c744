import { anneal } from '../assignment/anneal.js';
import { transport } from '../assignment/transport.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';
import { Shipments, wholePlan } from '../model/network-plan.js';
import { pick } from '../model/part.js';
import { P } from '../model/tune.js';
import { banLanes, fixFacilities } from '../relaxation/fixing.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { type Effort, Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Context } from './context.js';
import { Frontier } from './frontier.js';
import type { Scope } from './scope.js';

interface Node {
  readonly scope: Scope;
  readonly status: Uint8Array;
  readonly u: Float64Array;
  readonly bound: number;
  readonly bytes: number;
  readonly lanes?: { banned: Uint8Array; lane: number; facility: number; used: boolean };
  readonly branch?: { facility: number; distance: number };
}

const NODE: Effort = { iterations: P.it ?? 40, step: P.step ?? 0.5, patience: P.pat ?? 4, freshness: P.fresh ?? 0.1, pricing: 100 };
const LANE: Effort = { iterations: P.lit ?? 30, step: P.lstep ?? 0.5, patience: P.lpat ?? 4, freshness: P.lfresh ?? 0.1, pricing: 100 };

export class Tree {
  nodes = 0;
  private readonly frontier: Frontier<Node>;
  private next: Node | undefined;
  private floor = Infinity;
  private volume: Volume | undefined;
  private readonly tried = new Set<number>();
  private roundingWork = 0;
  private work = 0;
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;

  constructor(
    private readonly root: Scope,
    u: Float64Array,
    bound: number,
    private readonly best: Best,
    private readonly context: Context,
    depthFirst = false,
  ) {
    this.frontier = new Frontier(depthFirst);
    this.next = { scope: root, status: root.network.status, u, bound, bytes: 0 };
    this.gains = new Float64Array(2 * root.network.facilities);
    this.counts = new Float64Array(2 * root.network.facilities);
  }

  get done(): boolean {
    return !this.next;
  }

  get bound(): number {
    return Math.min(this.best.roundUp(Math.min(this.floor, this.frontier.bound, this.next?.bound ?? Infinity)), this.best.cost);
  }

  run(work: number): void {
    const { meter } = this.context;
    for (const end = meter.work + work; this.next && meter.work < end; ) {
      const before = meter.work;
      this.next = this.explore(this.next) ?? this.frontier.pop();
      this.work += meter.work - before;
    }
  }

  private readonly prunes = (bound: number): boolean => {
    if (bound < this.best.cutoff) return false;
    if (bound < this.floor) this.floor = bound;
    return true;
  };

  private explore(node: Node): Node | undefined {
    if (this.prunes(node.bound)) return;
    const { best, context } = this;
    const { meter } = context;
    let { scope, status, u } = node;
    this.nodes++;
    if (node.lanes) {
      const { lane, facility, used } = node.lanes;
      const banned = node.lanes.banned.slice();
      const shipments = new Shipments();
      const j = scope.network.laneCustomer[lane];
      if (used) shipments.add(j, facility, scope.network.demand[j]);
      else if (lane >= 0) banned[lane] = 1;
      const narrowed = scope.narrow({ status, banned, shipments }, meter);
      if (!narrowed) return;
      scope = narrowed;
      status = scope.network.status;
      u = pick(u, scope.network.customerOrigin);
    } else u = u.slice();
    const { network } = scope;
    if (network.customers === 0) {
      best.offer(scope.lift(wholePlan(network, status.map((s) => s & 1), new Int32Array(0))));
      if (!status.includes(FREE)) return;
    }
    if (this.volume?.relaxation.network !== network) this.volume = new Volume(new Relaxation(network, meter));
    const { volume } = this;
    const { relaxation } = volume;
    status = status.slice();
    relaxation.status = status;
    const onLanes = network.single && !status.includes(FREE);
    volume.meanLane = onLanes && node.lanes ? new Float64Array(network.laneCost.length) : null;

    const onWhole = () => {
      const used = new Float64Array(network.laneCost.length);
      relaxation.addSolution(used, 1);
      const shipments = new Shipments();
      for (let i = 0; i < network.facilities; i++) {
        for (let l = network.laneStart[i]; l < network.laneStart[i + 1]; l++) {
          if (used[l] === 1) shipments.add(network.laneCustomer[l], i, network.demand[network.laneCustomer[l]]);
        }
      }
      if (shipments.amount.length === network.customers) best.offer(scope.lift(shipments.toPlan(Uint8Array.from(relaxation.cover.open))));
    };
    const target = Math.min(best.cost + (P.over ?? 0.2) * (best.cost - node.bound), node.bound + (P.cap ?? 0.01) * Math.abs(best.cost));
    const own = volume.ascend(u, node.lanes ? LANE : NODE, best.cutoff, target, onWhole);
    const bound = Math.max(node.bound, own);
    if (node.branch && scope === this.root) {
      const k = 2 * node.branch.facility + (status[node.branch.facility] & 1);
      this.gains[k] += (Math.min(bound, best.cost) - node.bound) / Math.max(0.05, node.branch.distance);
      this.counts[k]++;
    }
    if (this.prunes(bound)) return;
    const last = relaxation.bound(u, best.cutoff - bound);
    const open = Uint8Array.from(relaxation.cover.open, Math.round);
    const banned = network.single && (onLanes || P.ban) ? banLanes(relaxation, u, last, this.prunes) : null;
    fixFacilities(relaxation, this.prunes);
    const leaf = !status.includes(FREE);
    const bytes = 8 * u.length + 300 + (node.lanes ? 8 * network.laneCost.length : 0);

    if (leaf && !network.single) {
      const split = transport(network, status.map((s) => s & 1), relaxation.price, meter);
      if (split) best.offer(scope.lift(split.plan));
      return;
    }
    if (leaf && !onLanes) return { scope, status, u, bound, bytes };
    if ((onLanes && !node.lanes) || this.roundingWork <= (node.lanes ? (P.lshare ?? 0.1) : (P.share ?? 0.15)) * this.work) {
      const before = meter.work;
      const hash = open.reduce((h, y, i) => (y ? Math.imul(h ^ i, 0x9e3779b1) + (h >>> 15) : h), 1);
      if (onLanes || !this.tried.has(hash)) {
        this.tried.add(hash);
        const split = transport(network, open, relaxation.price, meter);
        if (split && best.wants(split.plan.cost)) {
          const plan = network.single ? anneal(network, split, P.sweeps ?? 100, context.random, meter) : split.plan;
          if (plan) best.offer(scope.lift(plan));
        }
        if (onLanes && (!split || this.prunes(split.plan.cost))) return;
      }
      this.roundingWork += meter.work - before;
      if (this.prunes(bound)) return;
    }

    if (banned && onLanes) {
      const { meanLane, meanScale } = volume;
      if (!meanLane) return { scope, status, u, bound, bytes, lanes: { banned, lane: -1, facility: -1, used: false } };
      let lane = -1;
      let facility = -1;
      let top = -Infinity;
      for (let i = 0; i < network.facilities; i++) {
        for (let l = network.laneStart[i]; l < network.laneStart[i + 1]; l++) {
          if (banned[l]) continue;
          const x = Math.min(1, meanLane[l] / meanScale);
          const t = P.aim ?? 0.6;
          const score = (0.01 + Math.min(x / t, (1 - x) / (1 - t))) * network.demand[network.laneCustomer[l]] ** (P.dw ?? 1);
          if (score <= top) continue;
          top = score;
          lane = l;
          facility = i;
        }
      }
      if (lane < 0) return;
      this.frontier.push({ scope, status, u, bound, bytes, lanes: { banned, lane, facility, used: false } });
      return { scope, status, u, bound, bytes, lanes: { banned, lane, facility, used: true } };
    }

    const { meanOpen } = volume;
    let facility = -1;
    let top = -Infinity;
    let allGain = 1e-9, allCount = 1e-9;
    for (let k = 0; k < this.gains.length; k++) { allGain += this.gains[k]; allCount += this.counts[k]; }
    const prior = allGain / allCount;
    for (let i = 0; i < status.length; i++) {
      if (status[i] !== FREE) continue;
      const y = meanOpen[i];
      const down = P.pc === 0 ? 1 : (this.gains[2 * i] + prior) / (this.counts[2 * i] + 1);
      const up = P.pc === 0 ? 1 : (this.gains[2 * i + 1] + prior) / (this.counts[2 * i + 1] + 1);
      const score = (y + 0.001) * down * (1.001 - y) * up * network.capacity[i] ** (P.cw ?? 1);
      if (score <= top) continue;
      top = score;
      facility = i;
    }
    const y = meanOpen[facility];
    const child = (state: number): Node => {
      const copy = status.slice();
      copy[facility] = state;
      return { scope, status: copy, u, bound, bytes, branch: { facility, distance: state === OPEN ? 1 - y : y } };
    };
    const up = y > (P.upAt ?? 0.4);
    this.frontier.push(child(up ? CLOSED : OPEN));
    return child(up ? OPEN : CLOSED);
  }
}
