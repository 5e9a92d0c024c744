import type {
  ApiCompareRequest,
  ApiEvaluateRequest,
  ApiInstance,
  ApiSolveRequest,
  CompareStreamLine,
  ConvertResponse,
  EvaluateResponse,
  GenerateRequest,
  PreviewResponse,
  StreamLine,
} from '../../contract/api.js';
import { failure, refusal } from './failure.js';
import { readLines } from './lines.js';

const JSON_BODY = { 'Content-Type': 'application/json' };

/** The public API. Paths are relative, so that the page works behind a path prefix. */
class Client {
  /** Kept in memory only. */
  key = '';

  async example(path: string, signal: AbortSignal): Promise<Blob> {
    return (await this.send(`examples/${path}`, { signal })).blob();
  }

  async preview(files: FormData, query: URLSearchParams, signal: AbortSignal): Promise<PreviewResponse> {
    return (await this.post(`v1/preview?${query}`, files, {}, signal)).json();
  }

  async convert(files: FormData, query: URLSearchParams, signal: AbortSignal): Promise<ConvertResponse> {
    return (await this.post(`v1/convert?${query}`, files, {}, signal)).json();
  }

  async generate(request: GenerateRequest, signal: AbortSignal): Promise<ApiInstance> {
    return (await this.post('v1/generate', JSON.stringify(request), JSON_BODY, signal)).json();
  }

  async evaluate(request: ApiEvaluateRequest, signal: AbortSignal): Promise<EvaluateResponse> {
    return (await this.post('v1/evaluate', JSON.stringify(request), JSON_BODY, signal)).json();
  }

  solve(request: ApiSolveRequest, signal: AbortSignal): AsyncIterable<StreamLine[]> {
    return this.stream('v1/solve', request, signal);
  }

  compare(request: ApiCompareRequest, signal: AbortSignal): AsyncIterable<CompareStreamLine[]> {
    return this.stream('v1/compare', request, signal);
  }

  private async *stream<Line>(path: string, request: object, signal: AbortSignal): AsyncGenerator<Line[]> {
    const headers = { ...JSON_BODY, Accept: 'application/x-ndjson' };
    const { body } = await this.post(`${path}?streamPlans=true`, JSON.stringify(request), headers, signal);
    if (body) yield* readLines<Line>(body);
  }

  private post(path: string, body: BodyInit, given: Record<string, string>, signal: AbortSignal): Promise<Response> {
    const headers = this.key ? { ...given, Authorization: `Bearer ${this.key}` } : given;
    return this.send(path, { method: 'POST', body, headers, signal });
  }

  private async send(path: string, init: RequestInit): Promise<Response> {
    const response = await fetch(path, init).catch(() => {
      throw failure('No answer from the server', 'Check that the service is running.');
    });
    if (!response.ok) throw await refusal(response);
    return response;
  }
}

export const client = new Client();
