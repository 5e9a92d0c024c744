import { deserialize } from 'node:v8';
import type { CompareRequest } from '../../contract/request.js';
import type { Baseline } from '../../output/comparison.js';
import { Standings } from '../../search/compare/standings.js';
import type { PricedPlan } from '../checkpoint.js';
import type { Comparing, Report, StandingNews } from '../messages.js';
import type { Circumstances } from '../render.js';
import { compareAnswer } from '../render-comparison.js';
import type { Answer } from '../task.js';
import type { Substitute, SubstituteReason } from './stand-in.js';

const NOT_EVALUATED: Baseline = {
  evaluation: {
    feasible: false,
    objective: null,
    solution: null,
    violations: [{ code: 'no-assignment-found', message: 'The comparison ended before the baseline was evaluated.' }],
    warnings: [],
  },
  lowerBound: 0,
};

/** Speaks for the stuck or dead workers of a comparison, from the last that each said of each scenario. */
export class CompareStandIn implements Substitute {
  private readonly heard = new Map<object, Map<number, StandingNews<PricedPlan>[1]>>();
  private readonly streamed = new Set<number>();
  private baseline?: Uint8Array;
  hasPlan = false;

  constructor(
    private readonly accepted: Comparing,
    private readonly circumstances: Circumstances,
  ) {}

  hear(member: object, report: Report): void {
    if (report.type === 'baseline') this.baseline = report.baseline;
    if (report.type === 'line' && report.kind === 'scenario') this.streamed.add(report.scenario);
    if (report.type !== 'standings') return;
    const own = this.heard.get(member) ?? new Map();
    this.heard.set(member, own);
    for (const [k, news] of report.news) {
      own.set(k, { ...own.get(k), ...news });
      if (news.plan) this.hasPlan = true;
    }
  }

  async answer(stopReason: SubstituteReason): Promise<Answer> {
    const request: CompareRequest = deserialize(this.accepted.request);
    const standings = new Standings<PricedPlan>(request.study, 0);
    for (const own of this.heard.values()) for (const [k, news] of own) standings.merge(k, news);
    const baseline = request.baseline && (this.baseline ? deserialize(this.baseline) : NOT_EVALUATED);
    const standing = (k: number) => standings.all[k];
    return compareAnswer({ ...this.circumstances, request, baseline, standing }, stopReason, this.streamed);
  }
}
