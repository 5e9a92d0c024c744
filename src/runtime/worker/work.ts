import { once } from 'node:events';
import { getHeapStatistics } from 'node:v8';
import type { MessagePort } from 'node:worker_threads';
import { ApiError } from '../../contract/error.js';
import { generateInstance } from '../../input/generate.js';
import {
  readConvertRequest,
  readEvaluateRequest,
  readGenerateRequest,
  readPreviewRequest,
} from '../../input/request.js';
import { loadGlpk } from '../../mip/glpk.js';
import { compileNetwork } from '../../model/compile.js';
import { withoutLanes } from '../checkpoint.js';
import type { Footprint } from '../footprint.js';
import type { Grant, HelpOrder, Order, Report, Reservation, Send, TaskOrder } from '../messages.js';
import { jsonAnswer } from '../render.js';
import { Signals } from '../signals.js';
import type { Answer } from '../task.js';
import { type CompareBriefing, helpComparison, leadComparison } from './compare/task.js';
import { estimateGenerating, estimateReading } from './estimate.js';
import { evaluateRequest } from './evaluate.js';
import { quietHost } from './reporting-host.js';
import { requireRoom } from './room.js';
import { effectiveSettings } from './settings.js';
import { type Briefing, help, lead, type Search, type SolveContext } from './solve-task.js';
import { warmUpOrders } from './warm-up.js';

/** An idle thread collects no garbage, and WebAssembly memory never shrinks: past this, a new thread is better. */
const BLOATED_BYTES = 256 * 2 ** 20;

interface TaskContext extends SolveContext {
  reserve(footprint: Footprint): Promise<void>;
}

/**
 * The life of a worker: warm up, then carry out one order at a time. Any error but an `ApiError` is left
 * unhandled, which ends the thread; the supervisor answers for it and the pool replaces it.
 */
export async function work(port: MessagePort, search: Search, warmUpSeconds = 0): Promise<void> {
  const glpk = await loadGlpk();
  const send: Send = (report, transfer) => port.postMessage(report, transfer && [transfer.buffer as ArrayBuffer]);
  const ask = async <Reply>(report: Report) => {
    send(report);
    return (await once(port, 'message'))[0] as Reply;
  };
  const recruit = async (helpers: number) => (await ask<Grant>({ type: 'recruit', helpers })).ports;
  const reserve = async (footprint: Footprint) => {
    const { refusal } = await ask<Reservation>({ type: 'reserve', footprint });
    if (refusal) throw new ApiError(refusal.status, refusal.errors);
  };
  const contextOf = ({ signals, startedAt }: TaskOrder | HelpOrder): TaskContext => {
    return { glpk, search, send, recruit, reserve, startedAt, signals: new Signals(signals) };
  };

  for (const order of warmUpOrders(warmUpSeconds)) await perform(order, { ...contextOf(order), send: () => {} });
  send({ type: 'warm' });

  port.on('message', async (order: Order) => {
    if (order.type === 'grant' || order.type === 'reservation') return;
    if (order.type === 'help') await join(order.port, contextOf(order));
    else await answer(order, contextOf(order));
    const heap = getHeapStatistics();
    send({ type: 'idle', bloated: heap.total_heap_size + heap.external_memory > BLOATED_BYTES });
  });
}

async function join(leader: MessagePort, context: SolveContext): Promise<void> {
  const [briefing] = (await Promise.race([once(leader, 'message'), once(leader, 'close')])) as [
    (Briefing | CompareBriefing)?,
  ];
  if (briefing && !context.signals.interrupted) {
    if ('job' in briefing) help(briefing, leader, context);
    if ('study' in briefing) helpComparison(briefing, leader, context);
  }
  leader.close();
}

async function answer(order: TaskOrder, context: TaskContext): Promise<void> {
  try {
    const answer = await perform(order, context);
    context.send({ type: 'answer', answer }, answer.body);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    context.send({ type: 'refusal', problem: error.toProblem() });
  }
}

async function perform(given: TaskOrder, context: TaskContext): Promise<Answer> {
  const { limits } = given;
  const { raw, footprint } = await estimateReading(given.task.raw, limits);
  await requireRoom(footprint, context.reserve);
  const task = { ...given.task, raw };
  const order = { ...given, task };
  switch (task.kind) {
    case 'solve':
      return lead(order, context);
    case 'compare':
      return leadComparison(order, context);
    case 'evaluate':
      return evaluate(order, context);
    case 'generate': {
      const options = await readGenerateRequest(task.raw, limits);
      await requireRoom(estimateGenerating(options), context.reserve);
      return jsonAnswer(generateInstance(options));
    }
    case 'preview':
      return jsonAnswer(await readPreviewRequest(task.raw, limits));
    case 'convert':
      return jsonAnswer(await readConvertRequest(task.raw, limits));
  }
}

async function evaluate({ task, limits }: TaskOrder, context: SolveContext): Promise<Answer> {
  const request = await readEvaluateRequest(task.raw, limits);
  const { timeLimitSeconds } = effectiveSettings(compileNetwork(withoutLanes(request.instance)), request, limits);
  context.send({ type: 'evaluating', timeLimitSeconds });
  const settings = { ...request.settings, timeLimitSeconds };
  return jsonAnswer(evaluateRequest({ ...request, settings }, quietHost(context)));
}
