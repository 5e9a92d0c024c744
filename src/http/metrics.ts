import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Admission } from '../runtime/pool/admission.js';
import type { WorkerPool } from '../runtime/pool/pool.js';
import { RESTART_CAUSES, type RestartCause } from '../runtime/pool/threads.js';
import type { SolveSummary } from '../runtime/task.js';

const METHODS = ['GET', 'HEAD', 'POST', 'OPTIONS'];

export interface Metrics {
  readonly registry: Registry;
  countRequest(route: string, method: string, status: number, seconds: number): void;
  countSolve(summary: SolveSummary): void;
  countRestart(cause: RestartCause): void;
}

let processRegistry: Registry | undefined;

/** The process's own metrics watch it for good, so all apps share one set. */
function processMetrics(): Registry {
  if (!processRegistry) {
    processRegistry = new Registry();
    // Stock dashboards look for the names without a prefix.
    for (const prefix of ['cflp_', '']) collectDefaultMetrics({ register: processRegistry, prefix });
  }
  return processRegistry;
}

/** Every label value comes from a fixed list, never from a caller. */
export function createMetrics(pool: WorkerPool, admission: Admission): Metrics {
  const registry = Registry.merge([processMetrics()]);
  const named = (name: string, help: string) => ({ name: `cflp_${name}`, help, registers: [registry] });
  const counter = (name: string, help: string, ...labelNames: string[]) =>
    new Counter({ ...named(name, help), labelNames });
  const histogram = (name: string, help: string, buckets: number[], ...labelNames: string[]) =>
    new Histogram({ ...named(name, help), buckets, labelNames });
  const gauge = (name: string, help: string, read: () => number) =>
    new Gauge({
      ...named(name, help),
      collect() {
        this.set(read());
      },
    });

  const times = [0.005, 0.02, 0.05, 0.2, 1, 3, 10, 30, 120, 600, 3600];
  const requests = counter('http_requests_total', 'Requests ended.', 'route', 'method', 'status');
  const latency = histogram('http_request_duration_seconds', 'From request to last byte.', times, 'route');
  const solves = counter('solves_total', 'Solves answered.', 'algorithm', 'status', 'stop_reason');
  const gaps = histogram('solve_gap', 'Final gap, as a fraction.', [1e-4, 1e-3, 0.005, 0.01, 0.05, 0.2], 'algorithm');
  const waits = histogram('queue_wait_seconds', 'How long solves waited for a worker.', times);
  const glpkCalls = counter('glpk_calls_total', 'Models handed to GLPK.');
  const glpkTimeouts = counter('glpk_timeouts_total', 'GLPK calls that ran out of time.');
  const glpkImprovements = counter('glpk_improvements_total', 'Incumbents that came from GLPK.');
  const restarts = counter('worker_restarts_total', 'Worker threads replaced.', 'cause');
  for (const cause of RESTART_CAUSES) restarts.inc({ cause }, 0);
  gauge('queue_depth', 'Requests being uploaded or waiting for a worker.', () => admission.waiting);
  gauge('queue_bytes', 'Bytes set aside for those requests.', () => admission.bytes);
  gauge('workers', 'Workers that may compute at once.', () => pool.size);
  gauge('workers_busy', 'Workers computing.', () => pool.busy);

  return {
    registry,
    countRequest(route, method, status, seconds) {
      requests.inc({ route, method: METHODS.includes(method) ? method : 'other', status });
      latency.observe({ route }, seconds);
    },
    countSolve({ algorithm, status, stopReason, gap, stats }) {
      solves.inc({ algorithm, status, stop_reason: stopReason });
      if (gap !== null) gaps.observe({ algorithm }, gap);
      waits.observe(stats.queueSeconds);
      glpkCalls.inc(stats.glpkCalls);
      glpkTimeouts.inc(stats.glpkTimeouts);
      glpkImprovements.inc(stats.glpkImprovements ?? 0);
    },
    countRestart: (cause) => restarts.inc({ cause }),
  };
}
