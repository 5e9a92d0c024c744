import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { Shipments } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import type { Note } from '../../relaxation/team/notes.js';
import type { SearchJob, Team } from '../../search/types.js';

/** One member's best plan and bound, in shared memory. Only that member writes to it, so nothing needs a lock. */
interface Board {
  /** VERSION is odd while the plan is being written. */
  readonly counters: Int32Array;
  /** The bits of two doubles, since only integers can be read atomically. */
  readonly values: BigInt64Array;
  readonly plan: Plan;
  /** The plan's open plants. Its inbound flows follow from the rest. */
  readonly plants: Uint8Array;
}
export type Boards = readonly Board[];

const VERSION = 0;
const SHIPMENTS = 1;
const OBJECTIVE = 0;
const BOUND = 1;

const double = new Float64Array(1);
const bits = new BigInt64Array(double.buffer);

function load(board: Board, cell: number): number {
  bits[0] = Atomics.load(board.values, cell);
  return double[0];
}

function store(board: Board, cell: number, value: number): void {
  double[0] = value;
  Atomics.store(board.values, cell, bits[0]);
}

export function createBoards({ instance, initialPlan }: SearchJob, size: number): Boards {
  const facilities = instance.facilityIds.length;
  // An optimal flow has fewer shipments than there are facilities and customers; the caller's plan may have any number.
  const room = 2 * (facilities + instance.customerIds.length) + (initialPlan?.amount.length ?? 0);
  return Array.from({ length: size }, () => {
    const board = {
      counters: new Int32Array(new SharedArrayBuffer(8)),
      values: new BigInt64Array(new SharedArrayBuffer(16)),
      plants: new Uint8Array(new SharedArrayBuffer(instance.plants?.ids.length ?? 0)),
      plan: {
        open: new Uint8Array(new SharedArrayBuffer(facilities)),
        customer: new Int32Array(new SharedArrayBuffer(4 * room)),
        facility: new Int32Array(new SharedArrayBuffer(4 * room)),
        amount: new Float64Array(new SharedArrayBuffer(8 * room)),
      },
    };
    store(board, OBJECTIVE, Infinity);
    return board;
  });
}

/** No call ever waits, so a member that dies, even in the middle of a write, holds nobody up. */
export class SharedTeam implements Team {
  readonly size: number;
  private readonly own: Board;
  /** The version of each member's plan that was last handed out. */
  private readonly seen: number[];

  constructor(
    private readonly boards: Boards,
    readonly member: number,
    /** The first member's to each other one; any other's to the first. */
    private readonly ports: readonly MessagePort[] = [],
  ) {
    this.size = boards.length;
    this.seen = boards.map(() => 0);
    this.own = boards[member];
  }

  offerPlan(plan: Plan, objective: number): void {
    const { own } = this;
    if (plan.amount.length > own.plan.amount.length || load(own, OBJECTIVE) <= objective) return;
    Atomics.add(own.counters, VERSION, 1);
    own.plan.open.set(plan.open);
    own.plants.set(plan.inbound?.open ?? []);
    own.plan.customer.set(plan.customer);
    own.plan.facility.set(plan.facility);
    own.plan.amount.set(plan.amount);
    Atomics.store(own.counters, SHIPMENTS, plan.amount.length);
    store(own, OBJECTIVE, objective);
    Atomics.add(own.counters, VERSION, 1);
  }

  newPlans(): ReturnType<Team['newPlans']> {
    return this.boards.flatMap((board, member) => {
      const version = Atomics.load(board.counters, VERSION);
      if (board === this.own || version % 2 === 1 || version === this.seen[member]) return [];
      const shipments = Atomics.load(board.counters, SHIPMENTS);
      const copy = {
        open: board.plan.open.slice(),
        customer: board.plan.customer.slice(0, shipments),
        facility: board.plan.facility.slice(0, shipments),
        amount: board.plan.amount.slice(0, shipments),
        ...(board.plants.length > 0 && { inbound: new Shipments(0).toPlan(board.plants.slice()) }),
        objective: load(board, OBJECTIVE),
      };
      if (Atomics.load(board.counters, VERSION) !== version) return [];
      this.seen[member] = version;
      return [copy];
    });
  }

  tell(note: Note): void {
    for (const port of this.ports) port.postMessage(note);
  }

  nextNote(): Note | undefined {
    return this.ports.length > 0 ? receiveMessageOnPort(this.ports[0])?.message : undefined;
  }

  offerBound(bound: number): void {
    if (bound > load(this.own, BOUND)) store(this.own, BOUND, bound);
  }

  bound(): number {
    let highest = 0;
    for (const board of this.boards) highest = Math.max(highest, load(board, BOUND));
    return highest;
  }
}
