import type { ApiSolveRequest, GivenSolution } from '../../contract/api.js';
import type { Client } from '../api/client.js';
import { toProblem } from '../api/failure.js';
import { type Site, type Source, type Status, toDataset, type WhatIfs, withStatus } from './dataset.js';
import { type Choices, modelOf, toRequest } from './request.js';
import { type CostedPlan, NO_PROGRESS, Run } from './run.js';
import { EMPTY, type Store } from './store.js';

export type Loader = (client: Client, signal: AbortSignal) => Promise<Source>;

/** What a planner can do. A new load or solve takes the place of the one under way. */
export class Planner {
  /** Repeats the last load or solve, as after a key is entered. */
  retry: () => void = () => {};
  private loading: AbortController | null = null;
  private run: Run | null = null;
  private last: CostedPlan | null = null;
  private baseline: { model: string; plan: CostedPlan } | null = null;
  private start: GivenSolution | undefined;

  /** `readChoices` gives null, and tells the user why, while the settings form is invalid. */
  constructor(
    private readonly store: Store,
    private readonly client: Client,
    private readonly readChoices: () => Choices | null,
  ) {}

  /** If the load fails, the instance and the plan on show stay. */
  async load(loader: Loader): Promise<void> {
    this.retry = () => this.load(loader);
    const phase = this.run ? 'ended' : 'idle';
    this.run?.cancel();
    this.loading?.abort();
    this.loading = new AbortController();
    const { signal } = this.loading;
    this.store.update({ phase: 'loading', problem: null });
    try {
      const dataset = toDataset(await loader(this.client, signal));
      if (signal.aborted) return;
      this.run = this.last = this.baseline = null;
      this.start = undefined;
      this.store.update({ ...EMPTY, dataset });
    } catch (error) {
      if (!signal.aborted) this.store.update({ phase, problem: toProblem(error) });
    }
  }

  /** Solves afresh, so that algorithms and settings can be compared. */
  solve(): Promise<void> {
    return this.launch(this.store.state.whatIfs, undefined);
  }

  force(site: Site, status: Status): Promise<void> {
    return this.whatIf(withStatus(this.store.state.whatIfs, site, status));
  }

  /** Solves again from the last plan. */
  whatIf(whatIfs: WhatIfs): Promise<void> {
    return this.launch(whatIfs, this.store.state.solution ?? this.last?.solution);
  }

  stop(): void {
    this.store.update({ phase: 'stopping' });
    this.run?.stop();
  }

  /** The request for the settings and what-ifs as they stand. */
  request(): ApiSolveRequest | null {
    const { dataset, whatIfs } = this.store.state;
    const choices = this.readChoices();
    return dataset && choices && toRequest(dataset, choices, whatIfs, this.start);
  }

  private async launch(whatIfs: WhatIfs, start: GivenSolution | undefined): Promise<void> {
    const { store } = this;
    const before = store.state;
    const { dataset, phase } = before;
    const choices = this.readChoices();
    if (!dataset || !choices || phase === 'loading') return;
    const request = toRequest(dataset, choices, whatIfs, start);
    const model = modelOf(choices);
    const run = new Run();
    this.retry = () => this.launch(whatIfs, start);
    this.run?.cancel();
    this.run = run;
    this.start = start;
    store.update({
      phase: 'solving',
      whatIfs,
      progress: NO_PROGRESS,
      problem: null,
      previous: this.last,
      baseline: whatIfs.size > 0 && this.baseline?.model === model ? this.baseline.plan : null,
    });

    const show = () => {
      const { progress } = run;
      const { plan } = progress;
      store.update({ progress, solution: plan?.solution ?? store.state.solution });
      if (!plan) return;
      this.last = plan;
      if (whatIfs.size === 0) this.baseline = { model, plan };
    };
    const problem = await run.follow((signal) => this.client.solve(request, signal), show).then(() => null, toProblem);
    if (this.run !== run || store.state.phase === 'loading') return;
    // A solve that is refused takes nothing away.
    if (problem && !run.progress.plan && before.progress.plan)
      return store.update({ ...before, phase: 'ended', problem });
    show();
    store.update({ phase: 'ended', solution: run.progress.plan?.solution ?? null, problem });
  }
}
