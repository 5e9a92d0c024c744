// The API's parameters as flags. Their values go to the API as they are, and it checks them.
import { type Command, InvalidArgumentError, Option } from 'commander';

/** By the API's name: the flag's argument, and its help. An argument of `number` is parsed as one; a switch has none. */
export type Flags = Readonly<Record<string, readonly [argument: string, help: string]>>;
export type Values = Readonly<Record<string, unknown>>;

export const TABLE_FLAGS = {
  facilities: ['file', 'a table of facilities, CSV or xlsx'],
  customers: ['file', 'a table of customers'],
  costs: ['file', 'a table of lanes, or a matrix labelled with ids'],
} as const;

export const INSTANCE_FLAGS = {
  format: ['name', 'of benchmark text: orlib, holmberg or avella'],
  capacity: ['number', 'of every facility in benchmark text'],
  sourcing: ['kind', 'single or multi'],
  minOpen: ['number', 'the fewest open facilities'],
  maxOpen: ['number', 'the most open facilities'],
  unservedPenalty: ['number', 'the cost per unit left unserved'],
  per: ['what', 'a cost is for one unit, or a whole customer'],
  rate: ['number', 'the cost per unit of distance, and of demand unless --per customer'],
  maxDistance: ['number', 'no lane is longer'],
  greenfield: ['', 'add a candidate facility at each customer'],
  greenfieldCapacity: ['number', 'of each greenfield site'],
  greenfieldFixedCost: ['number', 'of each greenfield site'],
  greenfieldUnitCost: ['number', 'of each greenfield site'],
  decimal: ['mark', 'point or comma, where a table is ambiguous'],
  encoding: ['name', 'of CSV that is not Unicode'],
} as const;

export const SETTING_FLAGS = {
  algorithm: ['name', 'auto, steepest-descent, next-descent, tabu-search, blind or mip'],
  timeLimitSeconds: ['number', '10 by default'],
  gapTolerance: ['number', 'stop at this gap; 0.0001 by default'],
  maxIterations: ['number', 'stop after this many iterations'],
  seed: ['number', '1 by default'],
  threads: ['number', 'for auto; 1 by default'],
  alpha: ['number', 'the share of facilities barred from a subproblem'],
  neighbours: ['number', 'subproblems drawn in each iteration'],
  tabuListSize: ['number', 'iterations for which a released facility is tabu'],
  diversifyAfter: ['number', 'iterations with no new best before a restart'],
  subproblemTimeLimitSeconds: ['number', 'the budget of one subproblem'],
  referenceObjective: ['number', 'a known optimum, to measure GAP against'],
} as const;

export function toFlag(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function addFlags(command: Command, heading: string, flags: Flags): void {
  for (const [name, [argument, help]] of Object.entries(flags)) {
    const option = new Option(toFlag(name) + (argument && ` <${argument}>`), help).helpGroup(heading);
    command.addOption(argument === 'number' ? option.argParser(parseNumber) : option);
  }
}

export function addServerFlags(command: Command): void {
  command
    .optionsGroup('Server:')
    .addOption(new Option('--url <url>', 'use this server, not this process').argParser(parseUrl))
    .addOption(new Option('--api-key <key>', "the server's key").env('CFLP_API_KEY'));
}

/** The values that were given for these flags, in the order of the flags. */
export function pick(values: Values, flags: Flags): Record<string, string | number> {
  return Object.fromEntries(
    Object.keys(flags).flatMap((name) => {
      const value = values[name];
      return typeof value === 'string' || typeof value === 'number'
        ? [[name, value]]
        : value === true
          ? [[name, 'true']]
          : [];
    }),
  );
}

export function toQuery(values: Values): string {
  const pairs = Object.entries(values).map(([name, value]): [string, string] => [name, String(value)]);
  return new URLSearchParams(pairs).toString();
}

export function examples(...lines: string[]): string {
  return ['\nExamples:', ...lines].join('\n  ');
}

export function parseNumber(text: string): number {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number, such as 10 or 0.5.');
}

function parseUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError('It must be a URL such as http://localhost:3000.');
}
