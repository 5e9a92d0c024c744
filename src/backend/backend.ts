import type {
  ApiInstance,
  CompareResponse,
  ConvertResponse,
  EvaluateResponse,
  ScenarioResult,
  SolveResponse,
  TraceEntry,
} from '../contract/api.js';
import type { RawRequest } from '../contract/request.js';

export interface Answers {
  evaluate: EvaluateResponse;
  generate: ApiInstance;
  convert: ConvertResponse;
}

export interface Controls {
  /** Ends the search with its best so far. */
  readonly stop?: AbortSignal;
  /** Drops the search, which rejects. */
  readonly cancel?: AbortSignal;
}

export interface SolveControls extends Controls {
  onProgress?(entry: TraceEntry): void;
}

export interface CompareControls extends Controls {
  onScenario?(result: ScenarioResult): void;
}

/** The API, in this process or on a server. A refusal is an `ApiError` either way. */
export interface Backend {
  solve(raw: RawRequest, controls?: SolveControls): Promise<SolveResponse>;
  compare(raw: RawRequest, controls?: CompareControls): Promise<CompareResponse>;
  call<Kind extends keyof Answers>(kind: Kind, raw: RawRequest): Promise<Answers[Kind]>;
}

export function jsonRequest(json: string): RawRequest {
  return { body: new TextEncoder().encode(json), contentType: 'application/json', query: '' };
}
