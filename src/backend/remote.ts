import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CompareResponse, SolveResponse } from '../contract/api.js';
import type { RawRequest } from '../contract/request.js';
import type { Answers, Backend, CompareControls, Controls, SolveControls } from './backend.js';
import { readComparison } from './compare-stream.js';
import { post, type Server, ServerBusy, ServerDown, ServerLost } from './http.js';
import { readStream } from './stream.js';

/** Long enough for replicas to restart. */
const OUTAGE_SECONDS = 60;

export class StoppedWithoutPlan extends Error {}

/**
 * Waits for as long as a busy server asks, and for a minute where a balancer tells of an outage.
 * A server that has answered before and is lost gets `retries` more tries.
 */
export class RemoteBackend implements Backend {
  private hasAnswered = false;
  private hasSaidBusy = false;

  constructor(
    private readonly server: Server,
    private readonly retries: number,
    private readonly tell: (notice: string) => void = () => {},
  ) {}

  solve(raw: RawRequest, controls: SolveControls = {}): Promise<SolveResponse> {
    return this.stream('solve', raw, controls, (body) => readStream(body, controls));
  }

  compare(raw: RawRequest, controls: CompareControls = {}): Promise<CompareResponse> {
    return this.stream('compare', raw, controls, (body) => readComparison(body, controls));
  }

  private async stream<T>(
    route: string,
    raw: RawRequest,
    { stop, cancel }: Controls,
    read: (body: IncomingMessage) => Promise<T>,
  ): Promise<T> {
    // The server keeps nothing, so a plan to stop with must have come down the stream.
    const query = stop ? [raw.query, 'streamPlans=true'].filter(Boolean).join('&') : raw.query;
    const hangUp = new AbortController();
    let isStreaming = false;
    const onStop = () => isStreaming || hangUp.abort();
    stop?.addEventListener('abort', onStop, { signal: hangUp.signal });
    cancel?.addEventListener('abort', () => hangUp.abort(), { signal: hangUp.signal });
    try {
      stop?.throwIfAborted();
      cancel?.throwIfAborted();
      return await this.retrying(async () => {
        const response = await post(this.server, route, { ...raw, query }, 'application/x-ndjson', hangUp.signal);
        this.hasAnswered = true;
        isStreaming = true;
        return read(response);
      }, hangUp.signal);
    } catch (error) {
      throw stop?.aborted ? new StoppedWithoutPlan('Interrupted before the server had sent a plan.') : error;
    } finally {
      hangUp.abort();
    }
  }

  call<Kind extends keyof Answers>(kind: Kind, raw: RawRequest): Promise<Answers[Kind]> {
    return this.retrying(
      async () => (await json(await post(this.server, kind, raw, 'application/json'))) as Answers[Kind],
    );
  }

  private async retrying<T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    let downSince: number | undefined;
    for (let losses = 0; ; ) {
      try {
        return await attempt();
      } catch (error) {
        signal?.throwIfAborted();
        let seconds: number;
        if (error instanceof ServerBusy) {
          if (!this.hasSaidBusy) this.tell('The server is busy; waiting for as long as it asks.');
          this.hasSaidBusy = true;
          this.hasAnswered = true;
          downSince = undefined;
          seconds = error.retryAfterSeconds;
        } else if (error instanceof ServerDown) {
          const isNews = downSince === undefined;
          downSince ??= performance.now();
          seconds = error.retryAfterSeconds;
          if ((performance.now() - downSince) / 1000 + seconds > OUTAGE_SECONDS) {
            throw new Error(`${error.message} The outage outlasts the ${OUTAGE_SECONDS} s that cflp waits.`);
          }
          if (isNews) this.tell(`${error.message} Waiting for up to ${OUTAGE_SECONDS} s.`);
        } else if (error instanceof ServerLost && this.hasAnswered && losses < this.retries) {
          seconds = 2 ** losses++;
          this.tell(`${error.message} Trying again in ${seconds} s.`);
        } else {
          throw error;
        }
        // The jitter keeps requests that were refused together from returning together.
        await sleep(seconds * (1000 + 200 * Math.random()), undefined, { signal });
      }
    }
  }
}
