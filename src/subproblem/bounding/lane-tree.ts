import { pick } from '../../model/arrays.js';
import { inheritPrices } from '../../model/multipliers.js';
import { Shipments } from '../../model/network-plan.js';
import { banLanes } from '../../relaxation/fixing.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { addShares, wholeShipments } from '../../relaxation/solution.js';
import { type Effort, Volume } from '../../relaxation/volume.js';
import { chooseLane } from './branching.js';
import type { OpenSet } from './facility-tree.js';
import { refutes } from './refutation.js';
import { Scope } from './scope.js';
import { type Node, Tree } from './tree.js';

/** What is left of `scope` under these decisions. A choice of facilities gets its scope when it is first explored. */
interface LaneNode extends Node {
  readonly scope: Scope | Uint8Array;
  readonly u: Float64Array;
  readonly banned?: Uint8Array;
  readonly branch?: { lane: number; facility: number; used: boolean };
}

const EFFORT: Effort = { iterations: 30, step: 0.5, patience: 4, freshness: 0.1, pricing: 100 };

/** With single sourcing, branches on which facility serves a customer, for any number of choices of facilities. */
export class LaneTree extends Tree<LaneNode> {
  addOpenSet({ open, u }: OpenSet, bound: number): void {
    this.add({ scope: open, u, bound, bytes: u.byteLength + open.length + 500 });
  }

  protected explore(node: LaneNode): LaneNode | undefined {
    const { best, meter } = this;
    const [parent, given] = this.startOf(node);
    const scope = this.decide(parent, node);
    if (!scope) return;
    const { network } = scope;
    const offer = (shipments: Shipments) => best.offer(scope.lift(shipments.toPlan(network.status)));
    if (network.customers === 0) return void offer(new Shipments());

    const u = inheritPrices(network, pick(given, network.customerOrigin), given);
    const relaxation = new Relaxation(network, meter);
    const volume = new Volume(relaxation);
    // The averaged yᵢxᵢⱼ by lane, times a common factor.
    const meanLane = new Float64Array(network.laneCost.length);
    let scale = 1;
    volume.onAverage = (weight) => {
      if (weight < 1) scale /= 1 - weight;
      addShares(relaxation, meanLane, weight * scale);
    };
    const own = volume.ascend(u, EFFORT, best.cutoff, best.target(node.bound), () => {
      if (relaxation.shortfall.every((share, j) => share === 0 || j >= network.customers))
        offer(wholeShipments(relaxation));
    });
    const bound = Math.max(node.bound, own);
    if (this.prunes(bound) || refutes(relaxation, u, best)) return;

    const banned = banLanes(relaxation, u, this.prunes);
    const choice = chooseLane(network, banned, meanLane, scale);
    if (!choice) return;
    const child = {
      scope,
      u,
      banned,
      bound,
      bytes: 13 * banned.length + 4 * u.byteLength + 3000,
    };
    this.frontier.push({ ...child, branch: { ...choice, used: false } });
    return { ...child, branch: { ...choice, used: true } };
  }

  /** The node's scope, and its multipliers there. */
  private startOf({ scope: given, u }: LaneNode): [Scope, Float64Array] {
    if (given instanceof Scope) return [given, u];
    const scope = Scope.of(this.best.network, given, this.meter);
    return [scope, inheritPrices(scope.network, u.subarray(0, scope.network.customers), u)];
  }

  private decide(scope: Scope, { banned: inherited, branch }: LaneNode): Scope | null {
    const banned = inherited?.slice();
    const shipments = new Shipments();
    if (branch?.used) {
      const j = scope.network.laneCustomer[branch.lane];
      shipments.add(j, branch.facility, scope.network.demand[j]);
    } else if (branch && banned) banned[branch.lane] = 1;
    return scope.narrow({ status: scope.network.status, banned, shipments }, this.meter);
  }
}
