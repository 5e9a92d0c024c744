import type { Problem } from '../../contract/api.js';

/** An error in the API's form, whether the service, a proxy or the page found it. */
export class Failure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export function failure(title: string, detail: string, status = 0): Failure {
  return new Failure({ title, detail, status, errors: [] });
}

export function toProblem(error: unknown): Problem {
  if (error instanceof Failure) return error.problem;
  return failure('The request failed', error instanceof Error ? error.message : String(error)).problem;
}

export async function refusal(response: Response): Promise<Failure> {
  const { status, statusText, headers } = response;
  if (!headers.get('content-type')?.includes('application/problem+json')) {
    return failure('The request failed', `The server answered ${status} ${statusText}`.trim(), status);
  }
  return new Failure(await response.json());
}
