import type { ApiInstance, ConvertResponse, EvaluateResponse, SolveResponse, TraceEntry } from '../contract/api.js';
import type { RawRequest } from '../contract/request.js';

export interface Answers {
  evaluate: EvaluateResponse;
  generate: ApiInstance;
  convert: ConvertResponse;
}

export interface SolveControls {
  /** Ends the solve with its best plan so far. */
  readonly stop?: AbortSignal;
  /** Drops the solve, which rejects. */
  readonly cancel?: AbortSignal;
  onProgress?(entry: TraceEntry): void;
}

/** The API, in this process or on a server. A refusal is an `ApiError` either way. */
export interface Backend {
  solve(raw: RawRequest, controls?: SolveControls): Promise<SolveResponse>;
  call<Kind extends keyof Answers>(kind: Kind, raw: RawRequest): Promise<Answers[Kind]>;
}

export function jsonRequest(json: string): RawRequest {
  return { body: new TextEncoder().encode(json), contentType: 'application/json', query: '' };
}
