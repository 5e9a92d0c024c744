import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';
import { ApiError } from '../../contract/error.js';
import { type Footprint, MORE_HEAP, megabytes } from '../footprint.js';

/** What a warm worker's code and GLPK take of its heap. */
export const OWN_HEAP = 10 * 2 ** 20;
/** A smaller request is not worth a word with the main thread. */
const TRIFLE = 4 * 2 ** 20;

/**
 * Refuses a request that would not fit. A heap that fills slowly ends only its thread, but one that is far overrun
 * in a single step, such as JSON.parse, aborts the process. `reserve` asks the pool, which knows of the other requests.
 */
export async function requireRoom(
  footprint: Footprint,
  reserve: (footprint: Footprint) => Promise<void>,
): Promise<void> {
  if (footprint.total < TRIFLE) return;
  const heap = getHeapStatistics().heap_size_limit - 2 ** 20 * (resourceLimits.maxYoungGenerationSizeMb ?? 0);
  const needed = OWN_HEAP + footprint.heap;
  if (needed > heap) {
    const cause = `The request needs a heap of about ${megabytes(needed)} or more, and a worker has ${megabytes(heap)}.`;
    throw new ApiError(413, `${cause} ${MORE_HEAP}`);
  }
  await reserve(footprint);
}
