import type { Root } from './bounding/root.js';
import type { Incumbent } from './incumbent.js';

/** A search for the best plan of a network that goes one short step at a time. */
export interface Solving {
  readonly best: Incumbent;
  readonly done: boolean;
  /** No plan of the network costs less, up to the best's own cost. */
  readonly bound: number;
  readonly root?: Root;
  step(): void;
}
