import { CLOSED, FREE, OPEN } from '../instance.js';
import { type Network, STRETCH } from '../network.js';
import { addOpening, type Constraints } from './constraints.js';

/** What a choice of facilities leaves of each row over facilities, as they open and close. */
export class Ledger {
  /** Negative where the row is broken. */
  readonly left: Float64Array;
  private readonly change: Float64Array;

  constructor(
    private readonly constraints: Constraints | undefined,
    open: ArrayLike<number>,
  ) {
    this.left = constraints?.limit.slice().fill(0, 0, constraints.lanes.length) ?? new Float64Array(0);
    this.change = new Float64Array(this.left.length);
    for (let i = 0; constraints && i < open.length; i++) if (open[i]) this.move(i, -1);
  }

  get broken(): boolean {
    return this.left.some((left) => left < 0);
  }

  /** Whether opening one facility and closing another breaks no row further; -1 stands for none. */
  allows(opens: number, closes: number): boolean {
    const { constraints, change } = this;
    if (!constraints) return true;
    if (opens >= 0) addOpening(constraints, opens, 1, change);
    if (closes >= 0) addOpening(constraints, closes, -1, change);
    const first = this.clear(constraints, opens);
    return this.clear(constraints, closes) && first;
  }

  move(opens: number, closes: number): void {
    const { constraints, left } = this;
    if (constraints && opens >= 0) addOpening(constraints, opens, -1, left);
    if (constraints && closes >= 0) addOpening(constraints, closes, 1, left);
  }

  /** Forgets the changes to the facility's rows, and returns whether there was room for them. */
  private clear({ start, row }: Constraints, i: number): boolean {
    const { change, left } = this;
    let fits = true;
    for (let k = start[i]; i >= 0 && k < start[i + 1]; k++) {
      fits &&= change[row[k]] <= 0 || change[row[k]] <= left[row[k]];
      change[row[k]] = 0;
    }
    return fits;
  }
}

/** Decides, in place, each facility for which the rows leave one choice. Returns false if they leave none. */
export function propagate({ constraints, minLoad, capacity }: Network, status: Uint8Array): boolean {
  for (let i = 0; minLoad && i < status.length; i++) {
    if (minLoad[i] <= capacity[i] * STRETCH ** 2) continue;
    if (status[i] === OPEN) return false;
    status[i] = CLOSED;
  }
  if (!constraints) return true;
  const { limit, start, row, weight } = constraints;
  for (let changed = true; changed; ) {
    changed = false;
    // What each row has left when every free facility does what suits it best.
    const left = limit.slice();
    for (let i = 0; i < status.length; i++) {
      for (let k = start[i]; status[i] !== CLOSED && k < start[i + 1]; k++) {
        if (status[i] === OPEN || weight[k] < 0) left[row[k]] -= weight[k];
      }
    }
    if (left.some((room) => room < 0)) return false;
    for (let i = 0; i < status.length; i++) {
      for (let k = start[i]; status[i] === FREE && k < start[i + 1]; k++) {
        if (Math.abs(weight[k]) <= left[row[k]]) continue;
        status[i] = weight[k] > 0 ? CLOSED : OPEN;
        changed = true;
      }
    }
  }
  return true;
}
