import type { Backend } from '../backend/backend.js';
import { LocalBackend } from '../backend/local.js';
import { RemoteBackend } from '../backend/remote.js';
import { tell } from './output.js';

export interface ServerOptions {
  readonly url?: URL;
  readonly apiKey?: string;
}

/** `workers` is for this process; `retries` is for a server that is lost on the way. */
export function openBackend(
  { url, apiKey }: ServerOptions,
  { workers, retries = 0 }: { workers?: number; retries?: number } = {},
): Backend {
  return url ? new RemoteBackend({ url, apiKey }, retries, tell) : new LocalBackend(workers);
}
