import { jsonRequest } from './backend/backend.js';
import { LocalBackend } from './backend/local.js';
import type {
  ApiEvaluateRequest,
  ApiSolveRequest,
  EvaluateResponse,
  SolveResponse,
  TraceEntry,
} from './contract/api.js';
import type { RawRequest } from './contract/request.js';

export type {
  ApiEvaluateRequest as EvaluateRequest,
  ApiInstance as Instance,
  ApiSettings as Settings,
  ApiSolveRequest as SolveRequest,
  ConvertResponse,
  Costs,
  Customer,
  EvaluateResponse,
  Facility,
  Fault,
  GenerateRequest,
  GivenSolution,
  Greenfield,
  Problem,
  Reason,
  Solution,
  SolveResponse,
  StreamLine,
  TraceEntry,
  Warning,
} from './contract/api.js';
export { type App, type AppConfig, createApp } from './http/app.js';

export interface SolveOptions {
  /** Ends the solve early. It then resolves with the best plan so far, and the stop reason `shutdown`. */
  readonly signal?: AbortSignal;
  /** Called with entries of the trace as they happen, at a bounded rate. */
  onProgress?(entry: TraceEntry): void;
}

let backend: LocalBackend | undefined;

/** `POST /v1/solve`, on a worker thread. Bad input rejects with an error that has a problem's `status` and `errors`. */
export async function solve(request: ApiSolveRequest, options: SolveOptions = {}): Promise<SolveResponse> {
  backend ??= new LocalBackend();
  return backend.solve(toRaw(request), { stop: options.signal, onProgress: options.onProgress });
}

/** `POST /v1/evaluate`, on a worker thread. It rejects as `solve` does. */
export async function evaluate(request: ApiEvaluateRequest): Promise<EvaluateResponse> {
  backend ??= new LocalBackend();
  return backend.call('evaluate', toRaw(request));
}

/** JSON would turn NaN, Infinity and a hole in a list into null, which in a matrix means no lane. As text they are refused. */
function toRaw(request: object): RawRequest {
  return jsonRequest(
    JSON.stringify(request, function (this: unknown, _key, value: unknown) {
      const isLost = typeof value === 'number' ? !Number.isFinite(value) : value === undefined && Array.isArray(this);
      return isLost ? String(value) : value;
    }),
  );
}
