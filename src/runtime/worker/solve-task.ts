// A worker's part in a solve: as the one that answers, or as a helper.
import { serialize } from 'node:v8';
import type { MessagePort } from 'node:worker_threads';
import { readSolveRequest } from '../../input/request.js';
import { compileNetwork } from '../../model/compile.js';
import { requireCoordinates } from '../../output/geojson.js';
import type { Host, Outcome, SearchJob, Team } from '../../search/types.js';
import { withoutLanes } from '../checkpoint.js';
import type { TaskOrder } from '../messages.js';
import { planLine, type Solve, solveAnswer } from '../render.js';
import type { Answer } from '../task.js';
import { type Context, ReportingHost } from './reporting-host.js';
import { effectiveSettings } from './settings.js';
import { moveToSharedMemory } from './share.js';
import { type Boards, createBoards, SharedTeam } from './team.js';
import { requireWritable, reservedSeconds } from './writing.js';

/** What a leader posts to each of its helpers. */
export interface Briefing {
  readonly job: SearchJob;
  readonly boards: Boards;
  readonly member: number;
}

export type Search = (job: SearchJob, host: Host) => Outcome;

export interface SolveContext extends Context {
  readonly search: Search;
  /** Asks the pool for up to `count` helpers, and gives a port to each one granted. */
  recruit(count: number): Promise<MessagePort[]>;
}

export async function lead({ task, limits, queueSeconds }: TaskOrder, context: SolveContext): Promise<Answer> {
  const { send, signals, startedAt } = context;
  const request = await readSolveRequest(task.raw, limits);
  const { instance, initialPlan } = request;
  if (task.format === 'geojson') requireCoordinates(request.places);
  requireWritable(task.format, instance.demand.length);
  const streamPlans = task.format === 'ndjson' && request.settings.streamPlans === true;

  // Sorting millions of lanes can outlast a short limit, so the supervisor learns of the limit first.
  const outline = withoutLanes(instance);
  const serialised = new Uint8Array(serialize({ ...request, instance: outline, initialPlan: undefined }));
  const provisional = effectiveSettings(compileNetwork(outline), request, limits);
  send({ type: 'accepted', request: serialised, settings: provisional, streamPlans }, serialised);

  const network = compileNetwork(instance);
  const asked = effectiveSettings(network, request, limits);
  send({ type: 'settings', settings: asked });
  const helpers = asked.algorithm === 'auto' && asked.threads > 1 ? await context.recruit(asked.threads - 1) : [];
  const job = {
    instance,
    network,
    initialPlan,
    reservedSeconds: reservedSeconds(task.format, instance.demand.length, asked.timeLimitSeconds / 2),
    settings: { ...asked, threads: 1 + helpers.length },
  };

  const solve: Solve = { request, settings: job.settings, format: task.format, startedAt, queueSeconds, signals };
  const toPlanLine = streamPlans ? (outcome: Outcome) => planLine(solve, outcome) : undefined;
  const host = new ReportingHost(context, instance, brief(helpers, job), toPlanLine);
  const outcome = searchOrReport(context.search, job, host);
  signals.interrupt();
  for (const port of helpers) port.close();
  host.finish();
  if (task.format === 'xlsx') send({ type: 'writing' });
  return solveAnswer(solve, outcome);
}

export function help({ job, boards, member }: Briefing, leader: MessagePort, context: SolveContext): void {
  context.signals.countHelper();
  const host = new ReportingHost(context, job.instance, new SharedTeam(boards, member, [leader]));
  searchOrReport(context.search, job, host);
  host.report();
}

function brief(helpers: MessagePort[], job: SearchJob): Team | undefined {
  if (helpers.length === 0) return undefined;
  moveToSharedMemory(job.instance, job.network);
  const boards = createBoards(job, job.settings.threads);
  for (const [at, port] of helpers.entries()) {
    port.postMessage({ job, boards, member: at + 1 } satisfies Briefing);
  }
  return new SharedTeam(boards, 0, helpers);
}

/** A search that throws ends its thread, whose state can no longer be trusted; its last plan goes out first. */
function searchOrReport(search: Search, job: SearchJob, host: ReportingHost): Outcome {
  try {
    return search(job, host);
  } catch (error) {
    host.report();
    throw error;
  }
}
