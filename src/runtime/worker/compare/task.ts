// A worker's part in a comparison: as the one that answers, or as a helper.
import { serialize } from 'node:v8';
import type { MessagePort } from 'node:worker_threads';
import type { CompareRequest } from '../../../contract/request.js';
import { readCompareRequest } from '../../../input/request.js';
import { instanceOf } from '../../../input/study.js';
import { compileNetwork } from '../../../model/compile.js';
import type { Study } from '../../../model/scenario.js';
import { compare } from '../../../search/compare/compare.js';
import type { Comparison } from '../../../search/compare/types.js';
import { withoutLanes } from '../../checkpoint.js';
import type { TaskOrder } from '../../messages.js';
import { compareAnswer } from '../../render-comparison.js';
import type { Answer } from '../../task.js';
import { quietHost } from '../reporting-host.js';
import { effectiveSettings } from '../settings.js';
import { moveToSharedMemory } from '../share.js';
import type { SolveContext } from '../solve-task.js';
import { requireWritable, reservedSeconds } from '../writing.js';
import { evaluateBaseline } from './baseline.js';
import { Exchange } from './exchange.js';
import { lendPlans } from './lend.js';
import { Lines } from './lines.js';

/** Of the time limit. A hundred plans can take longer to write than to find. */
const MOST_FOR_WRITING = 0.8;

/** What a leader posts to each of its helpers. */
export interface CompareBriefing extends Pick<Comparison, 'settings' | 'member' | 'baseline'> {
  readonly study: Study;
  readonly settings: Comparison['settings'] & { readonly gapTolerance: number };
}

export async function leadComparison({ task, limits }: TaskOrder, context: SolveContext): Promise<Answer> {
  const { send, signals, startedAt } = context;
  const { format } = task;
  const request = await readCompareRequest(task.raw, limits);
  const { study } = request;
  requireWritable(format, study.instance.demand.length);
  const outline = withoutLanes(study.instance);
  const { timeLimitSeconds, gapTolerance, threads } = effectiveSettings(compileNetwork(outline), request, limits);
  const bare: CompareRequest = {
    ...request,
    instance: outline,
    study: { ...study, instance: outline, widest: outline },
  };
  const serialised = new Uint8Array(serialize(bare));
  send({ type: 'comparing', request: serialised, timeLimitSeconds }, serialised);

  const results = study.scenarios.length;
  const end =
    timeLimitSeconds - reservedSeconds(format, results * outline.demand.length, MOST_FOR_WRITING * timeLimitSeconds);
  const helpers = threads > 1 ? await context.recruit(threads - 1) : [];
  const today = request.baseline && evaluateBaseline(request, request.baseline, end, quietHost(context));
  if (today) send({ type: 'baseline', baseline: new Uint8Array(serialize(today.baseline)) });

  const settings = { ...request.settings, timeLimitSeconds: end, gapTolerance, threads: 1 + helpers.length };
  const briefing = { study, settings, baseline: today?.plan, member: 0 };
  if (helpers.length > 0) moveToSharedMemory(study);
  for (const [at, port] of helpers.entries()) port.postMessage({ ...briefing, member: at + 1 });

  const exchange = new Exchange(context, study, gapTolerance, helpers);
  const compared = { request, baseline: today?.baseline, format, startedAt, standing: exchange.priced };
  const lines = format === 'ndjson' ? new Lines(compared, exchange.standings, send) : undefined;
  exchange.onTrade = () => lines?.update();
  if (today?.plan)
    exchange.standings.merge(0, { plan: today.plan, objective: Number(today.baseline.evaluation.objective) });
  takePart(briefing, exchange, context);
  const stopReason = exchange.standings.stopReason ?? (signals.interrupted ? 'shutdown' : 'time');
  signals.interrupt();
  for (const port of helpers) port.close();
  send({ type: 'writing' });
  lendPlans(study, exchange.standings);
  return compareAnswer(compared, stopReason, lines?.streamed ?? new Set());
}

export function helpComparison(briefing: CompareBriefing, leader: MessagePort, context: SolveContext): void {
  takePart(briefing, new Exchange(context, briefing.study, briefing.settings.gapTolerance, [leader]), context);
}

/** A search that throws ends its thread; its last plans go out first. */
function takePart({ study, ...part }: CompareBriefing, exchange: Exchange, { search }: SolveContext): void {
  const { standings, host } = exchange;
  try {
    compare({ ...part, scenarios: study.scenarios, instanceOf: (k) => instanceOf(study, k), standings, host, search });
  } finally {
    exchange.trade();
  }
}
