import type { Meter } from '../../model/meter.js';
import type { Incumbent } from '../incumbent.js';
import { Frontier } from './frontier.js';

export interface Node {
  /** No plan under this node costs less. */
  readonly bound: number;
  /** Roughly the memory that it holds. */
  readonly bytes: number;
}

/** Branch and bound that takes the node of lowest bound and plunges from it. It can be paused at any node. */
export abstract class Tree<N extends Node> {
  /** The work that it has had. */
  work = 0;
  nodes = 0;
  protected readonly frontier = new Frontier<N>();
  protected next: N | undefined;
  /** The lowest bound of anything pruned. */
  private floor = Infinity;

  constructor(
    protected readonly best: Incumbent,
    protected readonly meter: Meter,
    /** A plunge ends once it is this share of the way from the lowest bound to the cutoff. */
    private readonly plunge = Infinity,
  ) {}

  /** Deals with the node, putting all children but the one that it returns on the frontier. */
  protected abstract explore(node: N): N | undefined;

  get done(): boolean {
    return !this.next;
  }

  /** No plan under the nodes that it was given costs less, unless it is no cheaper than the best. */
  get bound(): number {
    return Math.min(this.floor, this.frontier.bound, this.next?.bound ?? Infinity);
  }

  /** Explores at least one node, and goes on until it has spent about this much. */
  run(work: number): void {
    const start = this.meter.work;
    while (this.next) {
      this.nodes++;
      const child = this.prunes(this.next.bound) ? undefined : this.explore(this.next);
      const lowest = this.frontier.bound;
      const plunges = child && !(child.bound - lowest > this.plunge * (this.best.cutoff - lowest));
      if (child && !plunges) this.frontier.push(child);
      this.next = plunges ? child : this.frontier.pop();
      if (this.meter.work - start >= work) break;
    }
    this.work += this.meter.work - start;
  }

  protected add(node: N): void {
    if (this.next) this.frontier.push(node);
    else this.next = node;
  }

  protected readonly prunes = (bound: number): boolean => {
    if (bound < this.best.cutoff) return false;
    if (bound < this.floor) this.floor = bound;
    return true;
  };
}
