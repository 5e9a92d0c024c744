import type { Standing, Standings } from '../../../search/compare/standings.js';
import { now } from '../../clock.js';
import type { Send } from '../../messages.js';
import { type Compared, resultsOf, startLine, toLine } from '../../render-comparison.js';
import type { CompareLine } from '../../task.js';
import { Pace } from '../pace.js';

/** Writes the lines of a comparison's stream, but for the last. */
export class Lines {
  /** The scenarios whose `scenario` line has gone. */
  readonly streamed = new Set<number>();
  private readonly shown: Record<'progress' | 'plan', Standing[]>;
  private readonly paces = { progress: new Pace(100, 1000), plan: new Pace(250, 1000) };

  constructor(
    private readonly compared: Compared,
    private readonly standings: Standings,
    private readonly send: Send,
  ) {
    this.shown = { progress: [...standings.all], plan: [...standings.all] };
    if (compared.request.settings.streamPlans) this.post('start', -1, startLine(compared));
  }

  update(): void {
    const { standings, streamed, shown, paces, compared } = this;
    const open = [...standings.all.keys()].filter((k) => !streamed.has(k));
    if (paces.progress.due) paces.progress.run(() => this.showProgress(open));
    const settled = open.filter((k) => standings.isSettled(k));
    this.showResults('scenario', settled);
    for (const k of settled) streamed.add(k);
    if (!compared.request.settings.streamPlans || !paces.plan.due) return;
    const improved = open.filter((k) => !streamed.has(k) && standings.all[k].plan !== shown.plan[k].plan);
    shown.plan = [...standings.all];
    if (improved.length > 0) paces.plan.run(() => this.showResults('plan', improved));
  }

  private showProgress(scenarios: number[]): void {
    const { standings, shown, compared } = this;
    const seconds = (now() - compared.startedAt) / 1000;
    for (const k of scenarios.filter((k) => standings.all[k] !== shown.progress[k])) {
      const { plan, objective, bound, reasons } = standings.all[k];
      const { name } = compared.request.study.scenarios[k];
      const lowerBound = reasons.length > 0 ? null : Math.min(bound, objective);
      this.post('progress', k, toLine({ type: 'progress', name, seconds, objective: plan && objective, lowerBound }));
    }
    shown.progress = [...standings.all];
  }

  private showResults(type: 'scenario' | 'plan', scenarios: number[]): void {
    if (scenarios.length === 0) return;
    const { result } = resultsOf(this.compared);
    for (const k of scenarios) this.post(type, k, toLine({ type, ...result(k) }));
  }

  private post(kind: CompareLine['kind'], scenario: number, line: Uint8Array): void {
    this.send({ type: 'line', kind, scenario, line }, line);
  }
}
