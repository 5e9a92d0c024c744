import type { SolveResponse } from '../contract/api.js';
import type { RawRequest } from '../contract/request.js';
import type { TraceEntry } from '../search/types.js';

/** `ndjson` is the last line of a stream: the JSON response with `"type": "result"`. */
export type AnswerFormat = 'json' | 'ndjson' | 'csv' | 'geojson' | 'xlsx';

export interface Task {
  readonly kind: 'solve' | 'compare' | 'evaluate' | 'generate' | 'convert' | 'preview';
  readonly raw: RawRequest;
  /** For a solve or a comparison; `json` by default. Every other kind answers in JSON. */
  readonly format?: AnswerFormat;
}

/** The figures of a solve, whatever the format of its answer. They are fit for a log: no id and no cost. */
export interface SolveSummary extends Pick<SolveResponse, 'status' | 'stopReason' | 'gap' | 'stats'> {
  readonly algorithm: string;
}

export interface Answer {
  /** UTF-8 text, or a workbook. */
  readonly body: Uint8Array;
  /** The codes of its warnings, each once. */
  readonly warnings?: readonly string[];
  /** Present for a solve. */
  readonly summary?: SolveSummary;
}

export interface CompareLine {
  readonly kind: 'start' | 'progress' | 'plan' | 'scenario';
  /** Its position among the results; -1 for `start`. */
  readonly scenario: number;
  readonly line: Uint8Array;
}

export interface RunOptions {
  /** Ends a solve or a comparison with its best plans, and the stop reason `shutdown`. */
  readonly stop?: AbortSignal;
  /** Drops the task, queued or running; `run` rejects with the signal's reason. */
  readonly cancel?: AbortSignal;
  /** Moves the body's buffer to the worker without a copy. The caller must not use it again. */
  readonly transfer?: boolean;
  /** The task has left the queue. */
  onStart?(): void;
  /** A solve or a comparison has been read and is valid. */
  onAccepted?(): void;
  /** The latest trace entries, in batches at a bounded rate. */
  onProgress?(entries: readonly TraceEntry[]): void;
  /** A `plan` line of the stream, newline included; only with the setting `streamPlans`. */
  onPlan?(line: Uint8Array): void;
  /** A line of a comparison's stream, newline included. */
  onLine?(line: CompareLine): void;
}
