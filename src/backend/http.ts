// Not fetch, which gives up on an answer that takes five minutes to start: a place in a queue can take longer.
import type { ClientRequest, IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Problem } from '../contract/api.js';
import { ApiError } from '../contract/error.js';
import type { RawRequest } from '../contract/request.js';
import { openRequest, proxyFor } from './proxy.js';

/** A larger body is sent only once the server agrees to take it, so that an early refusal is not lost in a reset. */
const SMALL_BODY_BYTES = 64 * 1024;
/** Some proxies never say that they agree. */
const CONTINUE_MS = 1000;
/** Others refuse to be asked. */
const EXPECTATION_FAILED = 417;

export interface Server {
  readonly url: URL;
  readonly apiKey?: string;
}

/** The server could not be reached or went away, so the same request may well succeed later. */
export class ServerLost extends Error {}

/** Something in front of the service says that it is out, and when to try again. */
export class ServerDown extends Error {
  constructor(
    message: string,
    readonly retryAfterSeconds: number,
  ) {
    super(message);
  }
}

/** The service is at work, and has no room for now. */
export class ServerBusy extends Error {
  constructor(readonly retryAfterSeconds: number) {
    super('The server is busy.');
  }
}

/** Resolves once a 200 of the type `accept` begins, and otherwise rejects with the reason. */
export async function post(
  server: Server,
  route: string,
  raw: RawRequest,
  accept: string,
  signal?: AbortSignal,
): Promise<IncomingMessage> {
  const url = new URL(server.url);
  url.pathname = `${url.pathname.replace(/\/(v1\/?)?$/, '')}/v1/${route}`;
  url.search = raw.query;
  const proxy = proxyFor(url);
  const place = `${url.origin}${url.pathname}${proxy ? ` (through the proxy ${proxy.host})` : ''}`;
  const send = (asksFirst: boolean) => {
    const headers = {
      Accept: accept,
      'Content-Length': raw.body.length,
      ...(raw.contentType && { 'Content-Type': raw.contentType }),
      ...(server.apiKey && { Authorization: `Bearer ${server.apiKey}` }),
      ...(asksFirst && { Expect: '100-continue' }),
    };
    return openRequest(url, proxy, { method: 'POST', headers, signal })
      .then((request) => exchange(request, raw.body, asksFirst))
      .catch((error: NodeJS.ErrnoException) => {
        throw new ServerLost(`No answer from ${place}: ${error.message || error.code}.`);
      });
  };

  let response = await send(raw.body.length > SMALL_BODY_BYTES);
  if (response.statusCode === EXPECTATION_FAILED) {
    response.destroy();
    response = await send(false);
  }
  if (response.statusCode === 200 && response.headers['content-type']?.startsWith(accept)) return response;
  throw await refusal(response, place);
}

function exchange(request: ClientRequest, body: Uint8Array, asksFirst: boolean): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const upload = () => request.writableEnded || request.end(body);
    const timer = setTimeout(upload, asksFirst ? CONTINUE_MS : 0);
    request.on('socket', (socket) => socket.setKeepAlive(true, 30_000));
    request.on('continue', upload).on('response', resolve).on('error', reject);
    for (const event of ['response', 'error']) request.on(event, () => clearTimeout(timer));
  });
}

async function refusal(response: IncomingMessage, place: string): Promise<Error> {
  const { statusCode: status = 0, statusMessage, headers, socket } = response;
  const isProblem = headers['content-type']?.startsWith('application/problem+json');
  const problem = isProblem ? ((await json(response).catch(() => null)) as Problem | null) : null;
  socket.destroy();

  const wait = secondsToWait(headers['retry-after']);
  // The service's own problems list their errors; a balancer's do not.
  const isBusy = status === 429 || (status === 503 && Boolean(problem?.errors?.length));
  if (isBusy && wait !== null) return new ServerBusy(wait);
  const answered = `${place} answered ${status} ${statusMessage}`;
  if ([502, 503, 504].includes(status)) {
    const message = `${answered}.${problem?.detail ? ` ${problem.detail}` : ''}`;
    return wait === null ? new ServerLost(message) : new ServerDown(message, wait);
  }
  if (status === 407) return new Error(`${answered}. Give the proxy as http://USER:PASSWORD@HOST:PORT in HTTP_PROXY.`);
  if (status === 401) return new ApiError(status, `${answered}. Give a valid key in CFLP_API_KEY or --api-key.`);
  if (problem?.errors?.length) return new ApiError(status, problem.errors);
  if (headers.location) return new Error(`${answered}, and points to ${headers.location}. Check --url.`);
  return new ApiError(status, `${answered}, but not as cflp does. Check --url, and any proxy on the way.`);
}

/** Retry-After is a count of seconds or a date. */
function secondsToWait(header = ''): number | null {
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.min(Math.max(seconds, 0.1), 86_400);
}
