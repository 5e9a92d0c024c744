import type { ApiInstance, ApiSolveRequest, ConvertResponse, GenerateRequest, StreamLine } from '../../contract/api.js';
import { failure, refusal } from './failure.js';
import { readLines } from './lines.js';

const JSON_BODY = { 'Content-Type': 'application/json' };

/** The public API. Paths are relative, so that the page works behind a path prefix. */
export class Client {
  /** Kept in memory only. */
  key = '';

  async example(path: string, signal: AbortSignal): Promise<Blob> {
    return (await this.send(`examples/${path}`, { signal })).blob();
  }

  async convert(files: FormData, query: URLSearchParams, signal: AbortSignal): Promise<ConvertResponse> {
    return (await this.post(`v1/convert?${query}`, files, {}, signal)).json();
  }

  async generate(request: GenerateRequest, signal: AbortSignal): Promise<ApiInstance> {
    return (await this.post('v1/generate', JSON.stringify(request), JSON_BODY, signal)).json();
  }

  async *solve(request: ApiSolveRequest, signal: AbortSignal): AsyncGenerator<StreamLine[]> {
    const headers = { ...JSON_BODY, Accept: 'application/x-ndjson' };
    const { body } = await this.post('v1/solve?streamPlans=true', JSON.stringify(request), headers, signal);
    if (body) yield* readLines<StreamLine>(body);
  }

  private post(path: string, body: BodyInit, given: Record<string, string>, signal: AbortSignal): Promise<Response> {
    const headers = this.key ? { ...given, Authorization: `Bearer ${this.key}` } : given;
    return this.send(path, { method: 'POST', body, headers, signal });
  }

  private async send(path: string, init: RequestInit): Promise<Response> {
    const response = await fetch(path, init).catch(() => {
      // Browsers report a file that changed on disk after it was chosen as a network error.
      const hint = init.body instanceof FormData ? ' If a file has changed since you chose it, choose it again.' : '';
      throw failure('No answer from the server', `Check that the service is running.${hint}`);
    });
    if (!response.ok) throw await refusal(response);
    return response;
  }
}
