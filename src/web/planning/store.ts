import type { Problem, Solution } from '../../contract/api.js';
import type { Dataset, WhatIfs } from './dataset.js';
import { type CostedPlan, NO_PROGRESS, type Progress } from './run.js';

export interface State {
  phase: 'idle' | 'loading' | 'solving' | 'stopping' | 'ended';
  dataset: Dataset | null;
  whatIfs: WhatIfs;
  /** Of the latest solve. */
  progress: Progress;
  /** The plan on show. During a solve, the one before stays until a new one arrives. */
  solution: Solution | null;
  /** The last plan before the latest solve. */
  previous: CostedPlan | null;
  /** The plan with no what-ifs, where the latest solve has some and the same rules. */
  baseline: CostedPlan | null;
  problem: Problem | null;
}

export const EMPTY: State = {
  phase: 'idle',
  dataset: null,
  whatIfs: new Map(),
  progress: NO_PROGRESS,
  solution: null,
  previous: null,
  baseline: null,
  problem: null,
};

export function isSolving({ phase }: State): boolean {
  return phase === 'solving' || phase === 'stopping';
}

/** Holds the page's state. Its values are replaced, never changed, so that views can compare them by identity. */
export class Store {
  state = EMPTY;
  private readonly watchers: (() => void)[] = [];

  update(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const watcher of this.watchers) watcher();
  }

  /** Calls `render` now, and again whenever one of the values that `pick` lists has changed. */
  watch(pick: (state: State) => unknown[], render: (state: State) => void): void {
    let seen: unknown[] = [];
    const watcher = () => {
      const values = pick(this.state);
      if (values.every((value, index) => index in seen && value === seen[index])) return;
      seen = values;
      render(this.state);
    };
    this.watchers.push(watcher);
    watcher();
  }
}
