import type { SolveResponse } from '../src/contract/api.js';
import { fromSolution } from './api-problem.js';
import { audit } from './audit.js';
import { type Peer, runPeer } from './peers/run.js';
import { type Curve, deadline, type Measurement, type RunSettings } from './result.js';
import type { Server } from './server.js';
import type { Subject } from './subjects.js';

/** Relative room for the rounding of sums. */
const ROUNDING = 1e-9;

const NO_PLAN = { objective: null, lowerBound: null, gap: null };

export async function measureService(server: Server, subject: Subject, settings: RunSettings): Promise<Measurement> {
  const limit = settings.timeLimitSeconds;
  const { path, payload } = subject.request(settings);
  const start = performance.now();
  const reply = await server.post<SolveResponse>(path, payload, 2 * limit + 30).catch((error: Error) => error);
  if (reply instanceof Error) {
    return {
      status: 'error',
      ...NO_PLAN,
      seconds: (performance.now() - start) / 1000,
      curve: [],
      faults: [reply.message],
    };
  }
  const { answer, seconds } = reply;
  const { status, objective, lowerBound, gap, solution, stats, trace } = answer;
  const curve = curveOf(trace, 'objective');
  const faults = findFaults(subject, answer, seconds, limit);
  const extras = {
    bounds: curveOf(trace, 'lowerBound'),
    asPublished:
      solution && faults.every(isLate) ? subject.asPublished?.(fromSolution(subject.problem, solution)) : undefined,
    peakMegabytes: server.peakMegabytes(),
    open: solution?.facilities.length,
    stats,
  };
  return { status, objective, lowerBound, gap, seconds, curve, ...extras, faults };
}

function curveOf(trace: SolveResponse['trace'], field: 'objective' | 'lowerBound'): Curve {
  const curve: Curve = [];
  for (const { seconds, [field]: value } of trace) {
    if (value !== null && value !== curve.at(-1)?.[1]) curve.push([seconds, value]);
  }
  return curve;
}

const isLate = (fault: string) => fault.startsWith('late');

/** Every subject has a plan, unless its reference says that it has none. */
export function findFaults(
  { problem, reference }: Subject,
  answer: SolveResponse,
  seconds: number,
  limit: number,
): string[] {
  const { status, objective, lowerBound, gap, solution } = answer;
  const faults: string[] = [];
  // The limit counts from when a worker takes the request.
  const taken = seconds - answer.stats.queueSeconds;
  if (taken > deadline(limit)) faults.push(`late: ${taken.toFixed(3)} s for a limit of ${limit} s`);
  if (answer.stopReason === 'failure') faults.push('a worker failed');
  if (reference?.objective && (lowerBound ?? 0) > reference.objective * (1 + ROUNDING) + reference.rounding) {
    faults.push(`false bound: ${lowerBound} is above the reference ${reference.objective}`);
  }

  if (status === 'infeasible') {
    const largest = problem.facilities.reduce((most, { capacity }) => Math.max(most, capacity), 0);
    const named = answer.reasons.flatMap(({ customers }) => customers ?? []);
    const unnamed = problem.customers.find(({ id, demand }) => demand > largest && !named.includes(id));
    if (reference?.kind !== 'infeasible') faults.push(`false infeasible: ${answer.reasons[0]?.message}`);
    else if (unnamed) faults.push(`no reason names the oversize customer ${unnamed.id}`);
  }
  if (solution === null || objective === null) {
    if (status === 'optimal' || status === 'feasible') faults.push(`wrong plan: ${status} with no plan`);
    return faults;
  }

  const audited = audit(problem, fromSolution(problem, solution));
  faults.push(...audited.faults.slice(0, 3).map((fault) => `wrong plan: ${fault}`));
  if (!(Math.abs(audited.cost - objective) <= ROUNDING * objective))
    faults.push(`wrong plan: it costs ${audited.cost}, not ${objective}`);
  const passing = answer.trace.find((entry) => (entry.lowerBound ?? 0) > objective * (1 + ROUNDING));
  if (passing)
    faults.push(`false bound: ${passing.lowerBound} at ${passing.seconds} s is above the plan's ${objective}`);
  const certified = objective === 0 ? 0 : 1 - (lowerBound ?? 0) / objective;
  if (certified < 0) faults.push(`false bound: ${lowerBound} is above the plan's ${objective}`);
  if (Math.abs((gap ?? Infinity) - certified) > ROUNDING || (status === 'optimal' && certified > 1e-4 + ROUNDING)) {
    faults.push(`wrong gap: ${status} with ${gap}, where the bound gives ${certified}`);
  }
  return faults;
}

/** A peer has the benefit of the doubt: where it hands over no sound plan, the best in its log counts. */
export async function measurePeer(peer: Peer, { problem }: Subject, limit: number): Promise<Measurement> {
  const { answer, curve, seconds } = await runPeer(peer, problem, limit);
  const audited = answer?.layout ? audit(problem, answer.layout) : null;
  const sound = audited?.faults.length === 0;
  const logged = curve.at(-1)?.[1] ?? null;
  const objective = sound ? audited.cost : logged;
  const note =
    answer === null ? 'ended without an answer' : audited && !sound ? 'its plan failed the audit' : undefined;
  if (objective === null) return { status: 'unknown', ...NO_PLAN, seconds, curve, faults: [], note };
  if (objective < (logged ?? Infinity) * (1 - 1e-6)) curve.push([seconds, objective]);
  const lowerBound = answer?.bound || null;
  const gap = lowerBound === null ? null : Math.max(0, 1 - lowerBound / objective);
  return {
    status: sound && answer?.proven ? 'optimal' : 'feasible',
    objective,
    lowerBound,
    gap,
    seconds,
    curve,
    faults: [],
    note,
  };
}
