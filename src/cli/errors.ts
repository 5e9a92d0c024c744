import { CommanderError } from 'commander';
import { StoppedWithoutPlan } from '../backend/remote.js';
import { ApiError } from '../contract/error.js';
import { ConfigError } from '../http/config.js';
import { ExperimentError } from './experiment/experiment.js';
import { flagFor, withFlags } from './flags.js';
import { tell } from './output.js';

export const EXIT = { done: 0, failure: 1, badInput: 2, infeasible: 3, unknown: 4, interrupted: 130 } as const;

/** An error whose message is all that the user needs. */
export class CliError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.badInput,
  ) {
    super(message);
  }
}

const BAD_INPUT = [400, 413, 415, 422];

/** Says what went wrong on standard error, and returns the exit code. */
export function reportError(error: unknown): number {
  // Commander has written its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof ApiError) {
    for (const { pointer, detail } of error.errors) {
      const place = pointer.replace(/(?<=^|: )\?([\w.]+)$/, (_, name: string) => flagFor(name).slice(0, -1));
      tell(`error: ${place ? `${place}: ` : ''}${inFlags(detail)}`);
    }
    if (error.cause) reportError(error.cause);
    return BAD_INPUT.includes(error.status) ? EXIT.badInput : EXIT.failure;
  }
  const isInterrupt = error instanceof CliError && error.exitCode === EXIT.interrupted;
  tell(`${isInterrupt ? 'interrupted' : 'error'}: ${error instanceof Error ? error.message : error}`);
  if (error instanceof CliError) return error.exitCode;
  if (error instanceof StoppedWithoutPlan) return EXIT.unknown;
  return error instanceof ExperimentError || error instanceof ConfigError ? EXIT.badInput : EXIT.failure;
}

/** The API advises on parameters, parts and curl; here those are flags. */
function inFlags(detail: string): string {
  return withFlags(detail)
    .replace(/ (With curl[,:] .*|curl -d joins lines.*)$/, '')
    .replace('the multipart parts "facilities" and "customers"', '--facilities and --customers')
    .replace('the part "instance"', 'a file')
    .replace(/(?:upload a|The) part "(\w+)"/, '--$1');
}

/** For `catch`: rewrites the place of each fault of bad input, and throws. */
export function relocate(placeOf: (pointer: string) => string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof ApiError) || !BAD_INPUT.includes(error.status)) throw error;
    const faults = error.errors.map((fault) => ({ ...fault, pointer: placeOf(fault.pointer) }));
    throw new ApiError(error.status, faults);
  };
}
