import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { peakMegabytes, supervise } from './children.js';
import { startReplica } from './load/replica.js';

export const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
const START_SECONDS = 30;

export interface Payload {
  readonly body: Uint8Array | string;
  readonly contentType: string;
}

export interface Server {
  /** `seconds` runs from the first byte sent to the last received. Throws unless the status is 200. */
  post<T>(path: string, payload: Payload, patienceSeconds?: number): Promise<{ answer: T; seconds: number }>;
  peakMegabytes(): number | null;
}

export const asJson = (value: unknown): Payload => ({ body: JSON.stringify(value), contentType: 'application/json' });

/** Runs `use` against a fresh server on loopback, with default limits whatever the caller's environment says. */
export async function withServer<T>(
  workers: number,
  use: (server: Server) => Promise<T>,
  { folder = PACKAGE, timed = true }: { readonly folder?: string; readonly timed?: boolean } = {},
): Promise<T> {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CFLP_'));
  const env = {
    ...Object.fromEntries(inherited),
    CFLP_WORKERS: String(workers),
    CFLP_WARM_UP_SECONDS: timed ? '' : '0',
  };
  const { child, url: origin } = await startReplica(env, [process.execPath, join(folder, 'dist/cli/main.js'), 'serve']);
  const ended = supervise(child);
  try {
    const deadline = performance.now() + START_SECONDS * 1000;
    while (!(await fetch(`${origin}/readyz`).catch(() => null))?.ok) {
      if (child.exitCode !== null || performance.now() > deadline) throw new Error('The server did not start');
      await sleep(50);
    }
    return await use({
      post: (path, payload, patienceSeconds = 60) => post(origin + path, payload, patienceSeconds),
      peakMegabytes: () => peakMegabytes(child),
    });
  } finally {
    child.kill('SIGKILL');
    await ended;
  }
}

/** Not `fetch`, which gives up on an answer after 300 s. */
async function post<T>(url: string, { body, contentType }: Payload, patienceSeconds: number) {
  const signal = AbortSignal.timeout(Math.ceil(patienceSeconds * 1000));
  const start = performance.now();
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { method: 'POST', headers: { 'content-type': contentType }, signal }, resolve)
      .on('error', reject)
      .end(body);
  });
  const received = await text(response);
  const seconds = (performance.now() - start) / 1000;
  if (response.statusCode !== 200) throw new Error(`HTTP ${response.statusCode}: ${received.slice(0, 300)}`);
  return { answer: JSON.parse(received) as T, seconds };
}
