// The API's parameters as flags. Their values go to the API as they are, and it checks them.
import { type Command, InvalidArgumentError, Option } from 'commander';

/** By the API's name: the flag's argument, and its help. An argument of `number` is parsed as one; a switch has none. */
export type Flags = Readonly<Record<string, readonly [argument: string, help: string]>>;
export type Values = Readonly<Record<string, unknown>>;

export const TABLE_FLAGS = {
  facilities: ['file', 'a table of facilities, CSV or xlsx'],
  customers: ['file', 'a table of customers'],
  costs: ['file', 'a table of lanes, or a matrix labelled with ids'],
  distances: ['file', 'your own distances, such as by road, in either form of the costs'],
  plants: ['file', 'a table of plants, which supply the facilities'],
  inboundCosts: ['file', 'the cost per unit from plants to facilities, in either form of the costs'],
  groups: ['file', "a table of id, minOpen and maxOpen for the facilities' group column"],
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
  inboundRate: ['number', 'the cost per unit and unit of distance from a plant to a facility'],
  inboundMaxDistance: ['number', 'no lane from a plant is longer'],
  distanceUnit: ['unit', 'km or mi, for lat and lon'],
  detour: ['number', 'multiplies straight lines, to stand for roads'],
  budget: ['number', 'the most that the fixed costs may add up to'],
  serviceLevels: ['distance:share,...', 'the share of demand to serve within a distance, as in 300:0.9,600:99%'],
  greenfield: ['', 'add a candidate facility at each customer'],
  greenfieldCapacity: ['number', 'of each greenfield site'],
  greenfieldFixedCost: ['number', 'of each greenfield site'],
  greenfieldUnitCost: ['number', 'of each greenfield site'],
  greenfieldMinLoad: ['number', 'of each open greenfield site'],
  decimal: ['mark', 'point or comma, where a table is ambiguous'],
  encoding: ['name', 'of CSV that is not Unicode'],
  column: ['part.field=header', 'which column is which, as in customers.demand=POP2000; may be repeated'],
  sheet: ['part=name', 'which sheet of a workbook, as in customers=Shops; may be repeated'],
  costsRows: ['kind', 'facility or customer: what the rows of a matrix are'],
  distancesRows: ['kind', 'the same, for a matrix of distances'],
  inboundCostsRows: ['kind', 'plant or facility, for a matrix of inbound costs'],
  headerScales: ['how', 'apply or ignore a scale in a header, as in "Fixed cost (k$)"'],
  idCase: ['how', 'ignore: YORK in one table is York in another'],
  repeatedCustomers: ['how', 'sum: rows with one id add up to one customer'],
} as const;

export const SETTING_FLAGS = {
  algorithm: ['name', 'auto, steepest-descent, next-descent, tabu-search, evolutionary, blind or mip'],
  timeLimitSeconds: ['number', '10 by default'],
  gapTolerance: ['number', 'stop at this gap; 0.0001 by default'],
  maxIterations: ['number', 'stop after this many iterations'],
  seed: ['number', '1 by default'],
  threads: ['number', 'for auto; 1 by default'],
  alpha: ['number', 'the share of facilities barred from a subproblem'],
  neighbours: ['number', 'subproblems drawn in each iteration'],
  tabuListSize: ['number', 'iterations for which a released facility is tabu'],
  diversifyAfter: ['number', 'iterations with no new best before a restart'],
  populationSize: ['number', 'subproblems that the evolutionary search keeps as parents'],
  subproblemSolver: ['name', 'hybrid by default; glpk hands each subproblem whole to GLPK'],
  subproblemTimeLimitSeconds: ['number', 'the budget of one subproblem'],
  referenceObjective: ['number', 'a known optimum, to measure GAP against'],
} as const;

/** Settings that shape the answer, and not the search. */
export const ANSWER_FLAGS = {
  distanceBands: ['distance,...', 'report the share of demand within each, as in 100,250,500'],
} as const;

function toFlag(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A parameter of the API as the command takes it, up to its value. */
export function flagFor(parameter: string): string {
  const [part, field] = parameter.split('.');
  if (field === undefined) return `${toFlag(parameter)} `;
  if (field === 'rows') return `${toFlag(part)}-rows `;
  return field === 'sheet' ? `--sheet ${part}=` : `--column ${parameter}=`;
}

/** A message of the API with each NAME=VALUE that it advises as a flag. */
export function withFlags(message: string): string {
  const parameters =
    /(?<= )(format|decimal|per|headerScales|repeatedCustomers|idCase|distanceUnit|(?:facilities|customers|costs|distances|plants|inboundCosts|groups|solution|initialSolution|baseline)\.\w+)=(?=\S)/g;
  return message.replace(parameters, (_, name: string) => flagFor(name)).replace('greenfield=true', '--greenfield');
}

export function addFlags(command: Command, heading: string, flags: Flags): void {
  for (const [name, [argument, help]] of Object.entries(flags)) {
    const option = new Option(toFlag(name) + (argument && ` <${argument}>`), help).helpGroup(heading);
    if (argument === 'number') option.argParser(parseNumber);
    if (argument.includes('=')) option.argParser(pairParser(argument, name === 'sheet' ? '.sheet' : ''));
    command.addOption(option);
  }
}

/** Gathers a repeated flag's NAME=VALUE as parameters. */
function pairParser(form: string, suffix: string) {
  return (text: string, earlier: Record<string, string> = {}): Record<string, string> => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (!name || name.includes('.') !== form.includes('.')) throw new InvalidArgumentError(`It must be ${form}.`);
    if ((earlier[name + suffix] ?? value) !== value) throw new InvalidArgumentError(`${name} is given twice.`);
    return { ...earlier, [name + suffix]: value };
  };
}

export function addServerFlags(command: Command): void {
  command
    .optionsGroup('Server:')
    .addOption(new Option('--url <url>', 'use this server, not this process').argParser(parseUrl))
    .addOption(new Option('--api-key <key>', "the server's key").env('CFLP_API_KEY'));
}

/** The values that were given for these flags, by the API's names and in the order of the flags. */
export function pick(values: Values, flags: Flags): Record<string, string | number> {
  return Object.fromEntries(
    Object.keys(flags).flatMap((name) => {
      const value = values[name] === true ? 'true' : values[name];
      if (typeof value === 'object' && value !== null) return Object.entries(value);
      if (typeof value !== 'string' && typeof value !== 'number') return [];
      return [[name.replace(/Rows$/, '.rows'), value]];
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
