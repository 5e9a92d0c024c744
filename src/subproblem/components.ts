import { pick, sum, where } from '../model/arrays.js';
import { facilityRows } from '../model/constraints/constraints.js';
import { propagate } from '../model/constraints/ledger.js';
import { chargesLanes } from '../model/derived/charges.js';
import { DisjointSets } from '../model/disjoint-sets.js';
import { CLOSED, forcedOpen } from '../model/instance.js';
import { laneCount } from '../model/lanes/lookup.js';
import { rowsOf } from '../model/lanes/rows.js';
import { subnetwork } from '../model/lanes/subnetwork.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { Shipments } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import type { Context } from './context.js';
import { Incumbent } from './incumbent.js';
import { Solver } from './solver.js';
import type { Solving } from './solving.js';

/** Lanes by distance are searched for separate parts up to this many. */
const MOST_LANES = 3e7;
/** Small parts are solved together, until they have this share of the customers. */
const LEAST_SHARE = 1 / 200;

interface Component {
  readonly solver: Solver;
  readonly facilities: Int32Array;
  work: number;
}

/** The solver for a whole network: one for each of its separate parts, if it has such. */
export function solverFor(best: Incumbent, context: Context, hint?: Float64Array): Solving {
  const parts = separateParts(best.network, context.meter);
  return parts ? new Components(best, parts, context) : new Solver(best, context, undefined, hint);
}

/** Solves apart the parts that no lane, count bound or constraint joins, and adds their plans and their bounds. */
class Components implements Solving {
  bound = 0;
  private readonly components: Component[];
  private readonly placeOf: Int32Array;
  private readonly numberOf: Int32Array;
  /** The incumbent that the parts last knew of. */
  private shared: Plan | null = null;
  private improved = false;
  private joinAt = 0;

  constructor(
    readonly best: Incumbent,
    parts: { facilities: Int32Array; customers: Int32Array }[],
    private readonly context: Context,
  ) {
    const { network } = best;
    this.placeOf = new Int32Array(network.customers);
    this.numberOf = new Int32Array(network.customers);
    this.components = parts.map(({ facilities, customers }, place) => {
      const selection = {
        facilities,
        customers,
        capacity: pick(network.capacity, facilities),
        demand: pick(network.demand, customers),
        status: Uint8Array.from(facilities, (i) => network.status[i]),
        minOpen: 0,
        maxOpen: Infinity,
      };
      const part = subnetwork(network, selection, context.meter);
      part.customerOrigin.forEach((j, k) => {
        this.placeOf[j] = place;
        this.numberOf[j] = k;
      });
      const own = new Incumbent(part, best.tolerance, () => {
        this.improved = true;
      });
      return { solver: new Solver(own, context), facilities, work: 0 };
    });
  }

  get done(): boolean {
    return this.components.every(({ solver }) => solver.done) || this.bound >= this.best.cutoff;
  }

  /** Gives a turn to the part with the widest gap for the work that it has had, and first to any with no plan. */
  step(): void {
    const { best, components } = this;
    const { meter } = this.context;
    if (best.plan && best.plan !== this.shared) this.handDown(best.plan);
    const claim = ({ solver, work }: Component) =>
      solver.done ? -1 : (solver.best.plan ? solver.best.cost - solver.bound : best.cost) / (1 + work);
    const next = components.reduce((a, b) => (claim(b) > claim(a) ? b : a));
    const before = meter.work;
    next.solver.step();
    next.work += meter.work - before + 1000;

    const { solver } = next;
    const impossible = !solver.best.plan && solver.bound >= solver.best.cutoff;
    this.bound = impossible
      ? best.cost
      : components.reduce((all, each) => all + each.solver.bound, best.network.offset);
    if (this.improved && (meter.work >= this.joinAt || this.done)) this.join();
    this.bound = Math.min(this.bound, best.cost);
  }

  private join(): void {
    const { best, components, context } = this;
    if (components.some(({ solver }) => !solver.best.plan)) return;
    const open = new Uint8Array(best.network.facilities);
    const shipments = new Shipments();
    for (const { solver, facilities } of components) {
      const { network, plan } = solver.best;
      const { customer, facility, amount } = plan as Plan;
      for (const [f, i] of facilities.entries()) open[i] = (plan as Plan).open[f];
      for (let k = 0; k < customer.length; k++)
        shipments.add(network.customerOrigin[customer[k]], facilities[facility[k]], amount[k]);
    }
    this.improved = false;
    this.joinAt = context.meter.work + 300 * best.network.customers;
    best.offer(shipments.toPlan(open));
    this.shared = best.plan;
  }

  /** Gives each part its share of a plan from elsewhere. */
  private handDown(plan: Plan): void {
    const { components, placeOf, numberOf } = this;
    const shares = components.map(() => new Shipments());
    const numbers = components.map(({ facilities }) => new Map(Array.from(facilities, (i, k) => [i, k])));
    plan.customer.forEach((j, k) => {
      shares[placeOf[j]].add(numberOf[j], numbers[placeOf[j]].get(plan.facility[k]) as number, plan.amount[k]);
    });
    for (const [place, { solver, facilities }] of components.entries()) {
      solver.best.cross(shares[place].toPlan(Uint8Array.from(facilities, (i) => plan.open[i])), this.context.meter);
    }
    this.shared = plan;
  }
}

/** Null if there are not several. Each has `unserved`, and the last has the facilities that reach nobody. */
function separateParts(network: Network, meter: Meter) {
  const { facilities: m, customers: n, status, unserved } = network;
  const counted =
    network.minOpen > sum(forcedOpen(status)) || network.maxOpen < status.filter((state) => state !== CLOSED).length;
  if (
    counted ||
    chargesLanes(network) ||
    !propagate(network, status.slice()) ||
    laneCount(network) > Math.min(MOST_LANES, 0.9 * m * n)
  )
    return null;
  const sets = new DisjointSets(n + m);
  const rows = rowsOf(network, meter);
  const usable = where(m, (i) => status[i] !== CLOSED && i !== unserved);
  for (const i of usable) {
    rows.read(i);
    for (let l = rows.start; l < rows.end; l++) sets.join(rows.customer[l], n + i);
    meter.spend(rows.end - rows.start);
  }
  for (const { facilities } of facilityRows(network)) {
    for (let k = 1; k < facilities.length; k++) sets.join(n + facilities[0], n + facilities[k]);
  }

  const size = new Int32Array(n + m);
  for (let j = 0; j < n; j++) size[sets.find(j)]++;
  const partOf = new Int32Array(n + m);
  const parts: { facilities: number[]; customers: number[] }[] = [];
  let filled = Infinity;
  for (const root of where(n + m, (k) => sets.find(k) === k).sort((a, b) => size[b] - size[a])) {
    if (size[root] > 0 && filled >= LEAST_SHARE * n) {
      parts.push({ facilities: [], customers: [] });
      filled = 0;
    }
    partOf[root] = parts.length - 1;
    filled += size[root];
  }
  if (parts.length < 2) return null;
  for (const i of usable) parts[partOf[sets.find(n + i)]].facilities.push(i);
  for (let j = 0; j < n; j++) parts[partOf[sets.find(j)]].customers.push(j);
  return parts.map(({ facilities, customers }) => ({
    facilities: Int32Array.from(unserved < 0 ? facilities : [...facilities, unserved]),
    customers: Int32Array.from(customers),
  }));
}
