import { figure } from '../contract/wording.js';

/** The memory that it takes to read a request, in bytes. */
export interface Footprint {
  /** On the worker's JavaScript heap. */
  readonly heap: number;
  /** That, and the buffers and typed arrays outside it. */
  readonly total: number;
  /** The part of the total that the process holds already: the body. */
  readonly held: number;
}

export const MORE_HEAP = 'Send a smaller instance, or raise --max-old-space-size in NODE_OPTIONS.';

export const megabytes = (bytes: number): string => `${figure(Math.round(bytes / 2 ** 20))} MiB`;
