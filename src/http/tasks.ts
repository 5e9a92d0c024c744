// The routes under /v1. They move bytes between the socket and a worker, and read none of them.
import type { IncomingMessage } from 'node:http';
import type { Request, RequestHandler, Response } from 'express';
import { ApiError } from '../contract/error.js';
import type { RawRequest } from '../contract/request.js';
import { XLSX_TYPE } from '../output/workbook/workbook.js';
import type { Admission } from '../runtime/pool/admission.js';
import type { WorkerPool } from '../runtime/pool/pool.js';
import type { Answer, AnswerFormat, Task } from '../runtime/task.js';
import { LineStream, toLine } from './line-stream.js';
import type { Metrics } from './metrics.js';
import { note } from './observe.js';
import { toProblem } from './problem.js';
import { declaredLength, readUpload, type UploadRules } from './upload.js';

const MEDIA_TYPES: Record<AnswerFormat, string> = {
  json: 'application/json',
  csv: 'text/csv',
  geojson: 'application/geo+json',
  ndjson: 'application/x-ndjson',
  xlsx: XLSX_TYPE,
};

const FORMATS: Partial<Record<Task['kind'], AnswerFormat[]>> = {
  solve: ['json', 'csv', 'geojson', 'ndjson', 'xlsx'],
  compare: ['json', 'ndjson', 'xlsx'],
};

/** Requests whose client waits for `100 Continue`, which it gets only once it has a place in the queue. */
export const awaitingContinue = new WeakSet<IncomingMessage>();

export interface TaskResources extends UploadRules {
  readonly pool: WorkerPool;
  readonly admission: Admission;
  readonly metrics: Metrics;
}

export function taskHandler(kind: Task['kind'], resources: TaskResources): RequestHandler {
  const { pool, admission, metrics, timing } = resources;
  const formats = FORMATS[kind] ?? ['json'];

  return async (req, res) => {
    res.vary('Accept');
    const format = negotiate(req, formats);
    const ticket = admission.admit(declaredLength(req, resources.maxBodyBytes));
    const hangUp = new AbortController();
    res.once('close', () => hangUp.abort('hung up'));
    // A server that embeds this app may have a time-out of its own.
    req.socket.setTimeout(0);
    let stream: LineStream | undefined;

    try {
      if (awaitingContinue.has(req)) res.writeContinue();
      const raw = toRawRequest(req, await readUpload(req, ticket, resources));
      const answer = await pool.run(
        { kind, raw, format },
        {
          cancel: hangUp.signal,
          transfer: true,
          onStart: ticket.release,
          // Until now the status is held back, so that bad input is a 4xx and a balancer can retry a 503.
          onAccepted: () => {
            if (format === 'ndjson') stream = openStream(res, timing.heartbeatMs);
          },
          onProgress: (entries) => stream?.progress(entries),
          onPlan: (line) => stream?.plan(line),
          onLine: (line) => stream?.compared(line),
        },
      );
      if (answer.summary) metrics.countSolve(answer.summary);
      note(res, { solve: answer.summary });
      if (stream) stream.end(answer.body);
      else sendAnswer(res, format, answer);
    } catch (error) {
      if (hangUp.signal.aborted) return;
      if (!stream) throw error;
      stream.end(toLine({ type: 'error', ...toProblem(error, res) }));
    } finally {
      ticket.release();
      res.setTimeout(timing.sendStallMs, () => res.destroy());
    }
  };
}

function negotiate(req: Request, formats: readonly AnswerFormat[]): AnswerFormat {
  const offers = formats.map((format) => `${MEDIA_TYPES[format]}; charset=utf-8`);
  const chosen = req.accepts(offers);
  if (chosen) return formats[offers.indexOf(chosen)];
  throw new ApiError(406, `Accept must allow one of: ${formats.map((format) => MEDIA_TYPES[format]).join(', ')}.`);
}

function toRawRequest(req: Request, body: Uint8Array): RawRequest {
  const mark = req.url.indexOf('?');
  return {
    body,
    contentType: req.get('Content-Type'),
    contentEncoding: req.get('Content-Encoding'),
    query: mark < 0 ? '' : req.url.slice(mark + 1),
  };
}

function openStream(res: Response, heartbeatMs: number): LineStream {
  // Compression, ours or a proxy's, and a proxy's buffer would hold lines back.
  res.set({ 'Content-Type': MEDIA_TYPES.ndjson, 'Cache-Control': 'no-store, no-transform', 'X-Accel-Buffering': 'no' });
  res.flushHeaders();
  return new LineStream(res, heartbeatMs);
}

function sendAnswer(res: Response, format: AnswerFormat, { body, summary, warnings = [] }: Answer): void {
  if (summary) res.set('X-Cflp-Status', summary.status);
  if (warnings.length > 0) res.set('X-Cflp-Warnings', warnings.join(','));
  if (format === 'xlsx') res.attachment('cflp.xlsx');
  res.set({ 'Content-Type': MEDIA_TYPES[format], 'Content-Length': `${body.length}` });
  res.end(Buffer.from(body.buffer, body.byteOffset, body.length));
}
