import type { CostedPlan } from '../../model/network.js';

/** The facilities that a subproblem may not use. */
export type Barred = ReadonlySet<number>;

/** A solved subproblem. With no plan below the cutoff, `cost` is Infinity. */
export interface Point {
  readonly barred: Barred;
  readonly plan: CostedPlan | null;
  readonly cost: number;
}

/** The space of subproblems that the paper's searches move in. Any call may end the search by throwing. */
export interface Space {
  /** The cost of the best plan so far. */
  readonly bestCost: number;
  /** Counts an iteration. It never returns false: the stop rule throws. */
  running(): boolean;
  /** Moves to a random subproblem, repaired until it can serve the demand. Plans from `cutoff` up are not sought. */
  restart(cutoff?: number): Point;
  /**
   * Solves a random neighbour, which may use what `from` or any of `others` opens. One that has nothing below `cutoff`
   * and `from.cost` keeps the plan of `from`.
   */
  neighbour(from: Point, cutoff: number, ...others: Point[]): Point;
  moveTo(point: Point): Point;
}
