import type { Fault, Problem } from './api.js';
import { plain } from './wording.js';

export const MAX_FAULTS = 20;

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  408: 'Request Timeout',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
};

/** A refusal that the caller can act on. A plain string is one fault of the request as a whole. */
export class ApiError extends Error {
  readonly status: number;
  readonly errors: Fault[];

  constructor(status: number, faults: string | readonly Fault[]) {
    const errors = typeof faults === 'string' ? [{ pointer: '', detail: faults }] : faults.slice(0, MAX_FAULTS);
    super(summarise(errors));
    this.name = 'ApiError';
    this.status = status;
    this.errors = errors;
  }

  toProblem(): Problem {
    return { title: TITLES[this.status] ?? 'Error', status: this.status, detail: this.message, errors: this.errors };
  }
}

function summarise([first, ...rest]: readonly Fault[]): string {
  if (!first) return 'The request failed.';
  const more = rest.length > 0 ? ` (and ${rest.length} more)` : '';
  return `${first.pointer ? `${first.pointer}: ` : ''}${first.detail}${more}`;
}

/** Where a fault is. */
export type Place = Omit<Fault, 'detail'>;

/** Turns a path in the JSON form of an input into the place where the caller wrote that value. */
export type Locate = (...path: (string | number)[]) => Place;

export function refusal(status: number, place: Place, detail: string): ApiError {
  return new ApiError(status, [{ ...place, detail }]);
}

/** A place in a file. `file` is empty for a body that has no name. */
export function inFile(file: string, row?: number, title?: string | number): Place {
  const column = typeof title === 'string' ? plain(title) : title;
  const words = [file, row && `row ${row}`, column && `column ${column}`];
  return {
    pointer: words.filter(Boolean).join(', '),
    ...(file && { file }),
    ...(row && { row }),
    ...(column && { column }),
  };
}

/** Gathers the faults of an invalid request, and throws as soon as it has as many as a response shows. */
export class Faults {
  private readonly found: Fault[] = [];

  add(place: Place, detail: string): void {
    if (this.found.push({ ...place, detail }) === MAX_FAULTS) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw new ApiError(422, this.found);
  }
}
