import { setMaxListeners } from 'node:events';
import compression from 'compression';
import express, { type Express } from 'express';
import { type DestinationStream, type Logger, pino } from 'pino';
import { Admission } from '../runtime/pool/admission.js';
import { WorkerPool } from '../runtime/pool/pool.js';
import { allowOrigins, requireKey } from './access.js';
import type { Config } from './config.js';
import { createMetrics } from './metrics.js';
import { describeError, observe } from './observe.js';
import { pages } from './pages.js';
import { notFound, sendProblem } from './problem.js';
import { route } from './route.js';
import { taskHandler } from './tasks.js';
import { DEFAULT_TIMING, type Timing } from './timing.js';

export interface Service {
  readonly app: Express;
  readonly log: Logger;
  /** Settles once the workers are warm. Requests may come sooner; they wait. */
  readonly started: Promise<void>;
  close(): Promise<void>;
}

/** Parts that are not the operator's to choose. */
export interface Parts {
  readonly workerScript?: URL;
  readonly logDestination?: DestinationStream;
  readonly timing?: Partial<Timing>;
}

export function createService(config: Config, parts: Parts = {}): Service {
  const { maxBodyBytes, maxLanes, maxTimeLimitSeconds } = config;
  const timing = { ...DEFAULT_TIMING, ...parts.timing };
  const formatters = { level: (level: string) => ({ level }) };
  const log = pino(
    { level: config.logLevel, timestamp: pino.stdTimeFunctions.isoTime, formatters },
    parts.logDestination,
  );
  const pool = new WorkerPool({
    size: config.workers,
    limits: { maxBodyBytes, maxLanes, maxTimeLimitSeconds },
    script: parts.workerScript,
    onRestart: (cause, error) => {
      metrics.countRestart(cause);
      log[cause === 'crash' ? 'error' : 'info']({ cause, error: describeError(error) }, 'worker replaced');
    },
  });
  const admission = new Admission(pool, config);
  const metrics = createMetrics(pool, admission);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);

  const app = express();
  app.disable('x-powered-by').disable('etag').set('query parser', false);
  app.use(observe(log, metrics), allowOrigins(config.corsOrigins), compression());

  route(app, 'get', '/healthz', (_req, res) => {
    res.json({ status: 'ok' });
  });
  route(app, 'get', '/readyz', (_req, res) => {
    admission.requireRoom();
    res.json({ status: 'ready' });
  });
  route(app, 'get', '/metrics', async (_req, res) => {
    res.type(metrics.registry.contentType).send(await metrics.registry.metrics());
  });
  const guard = requireKey(config.apiKeys);
  const resources = { pool, admission, metrics, maxBodyBytes, timing, closing: closing.signal };
  for (const kind of ['solve', 'compare', 'evaluate', 'generate', 'convert', 'preview'] as const) {
    route(app, 'post', `/v1/${kind}`, guard, taskHandler(kind, resources));
  }
  app.use(pages(), notFound, sendProblem);

  const close = () => {
    closing.abort();
    return pool.close();
  };
  return { app, log, started: pool.start(config.warmUpSeconds), close };
}
