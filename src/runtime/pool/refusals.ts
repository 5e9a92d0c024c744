import type { Problem } from '../../contract/api.js';
import { ApiError } from '../../contract/error.js';
import { MORE_HEAP } from '../footprint.js';

/** The request is sound, and another replica or a later try may take it. */
export function unavailable(detail: string): ApiError {
  return new ApiError(503, detail);
}

/** The cause is for the log, not for the caller. */
export function workerFailure(detail: string, cause?: unknown): ApiError {
  return Object.assign(new ApiError(500, detail), { cause });
}

/** The error that a worker threw, since a message keeps no class. */
export function fromProblem({ status, errors }: Problem): ApiError {
  return new ApiError(status, errors);
}

/** A worker died before it had a result. A heap that fills while the request is read would do so on any try. */
export function workerDeath(cause: unknown, wasRead: boolean): ApiError {
  if ((cause as NodeJS.ErrnoException | undefined)?.code !== 'ERR_WORKER_OUT_OF_MEMORY') {
    return workerFailure('The worker failed before it had a result.', cause);
  }
  const detail = `The request filled a worker's heap. ${MORE_HEAP}`;
  return wasRead ? workerFailure(detail, cause) : new ApiError(413, detail);
}

export function lostPlan(cause: unknown): ApiError {
  return workerFailure('The best plan could not be recovered from the worker.', cause);
}
