import { jsonRequest } from './backend/backend.js';
import { LocalBackend } from './backend/local.js';
import { toUpload } from './backend/upload.js';
import type {
  ApiCompareRequest,
  ApiEvaluateRequest,
  ApiInstance,
  ApiSolveRequest,
  CompareResponse,
  ConvertResponse,
  EvaluateResponse,
  FileOptions,
  GenerateRequest,
  ScenarioResult,
  SolveResponse,
  TraceEntry,
  UploadPart,
} from './contract/api.js';
import type { RawRequest } from './contract/request.js';

export type {
  ApiCompareRequest as CompareRequest,
  ApiEvaluateRequest as EvaluateRequest,
  ApiInstance as Instance,
  ApiSettings as Settings,
  ApiSolveRequest as SolveRequest,
  CompareResponse,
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
  Scenario,
  ScenarioResult,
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

export interface CompareOptions {
  /** Ends the comparison early. It then resolves with the best plans so far, and the stop reason `shutdown`. */
  readonly signal?: AbortSignal;
  /** Called once for each result, when it is settled or the search ends. */
  onScenario?(result: ScenarioResult): void;
}

/** The contents of files, not their paths, by the names of an upload's parts. */
export type Files = Partial<Record<Exclude<UploadPart, 'solution' | 'baseline' | 'scenarios'>, string | Uint8Array>>;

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

/** `POST /v1/compare`, on worker threads. It rejects as `solve` does. */
export async function compare(request: ApiCompareRequest, options: CompareOptions = {}): Promise<CompareResponse> {
  backend ??= new LocalBackend();
  return backend.compare(toRaw(request), { stop: options.signal, onScenario: options.onScenario });
}

/** `POST /v1/convert`: reads tables or benchmark text into an instance. `parameters` are those of the query string. */
export async function convert(files: Files, parameters: FileOptions = {}): Promise<ConvertResponse> {
  backend ??= new LocalBackend();
  const parts = Object.entries(files).flatMap(([name, bytes]) =>
    bytes === undefined ? [] : { name, file: name, bytes },
  );
  const { serviceLevels, ...others } = parameters;
  const all = { ...others, serviceLevels: serviceLevels?.map(({ within, share }) => `${within}:${share}`) };
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(all)) if (value !== undefined) query.set(name, String(value));
  return backend.call('convert', { ...(await toUpload(parts)), query: query.toString() });
}

/** `POST /v1/generate`: a seeded instance. */
export async function generate(request: GenerateRequest): Promise<ApiInstance> {
  backend ??= new LocalBackend();
  return backend.call('generate', toRaw(request));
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
