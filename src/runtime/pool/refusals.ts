import type { Problem } from '../../contract/api.js';
import { ApiError } from '../../contract/error.js';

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

export function lostPlan(cause: unknown): ApiError {
  return workerFailure('The best plan could not be recovered from the worker.', cause);
}
