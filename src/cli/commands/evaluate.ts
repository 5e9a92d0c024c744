import type { Command } from 'commander';
import { openBackend, type ServerOptions } from '../backend.js';
import { EXIT } from '../errors.js';
import {
  ANSWER_FLAGS,
  addFlags,
  addServerFlags,
  examples,
  INSTANCE_FLAGS,
  pick,
  SETTING_FLAGS,
  toQuery,
  withFlags,
} from '../flags.js';
import { addInputFlags, readBody } from '../input.js';
import { print, printJson, tell, withStatus } from '../output.js';
import { evaluateSummary } from '../summary.js';

interface Options extends ServerOptions, Record<string, unknown> {
  readonly solution?: string;
  readonly json?: true;
}

const { timeLimitSeconds, seed } = SETTING_FLAGS;
const ASSIGNMENT_FLAGS = { timeLimitSeconds, gapTolerance: ['number', '0.000001 by default'], seed } as const;

export function addEvaluate(program: Command): void {
  const command = program
    .command('evaluate')
    .description("cost and check a given plan, such as today's network")
    .argument('[file]', 'an instance, or JSON with an instance and a solution; - or none is standard input')
    .option('--solution <file>', 'the plan, as JSON or a table: its assignments, or only its facilities')
    .option('--json', "write only the API's response")
    .addHelpText(
      'after',
      examples(
        'cflp evaluate instance.json --solution response.json',
        'cflp evaluate --facilities sites.csv --customers shops.csv --rate 0.05 --solution today.csv',
      ),
    )
    .action(evaluate);
  addInputFlags(command);
  addFlags(command, 'Settings:', ANSWER_FLAGS);
  addFlags(command, 'Settings, for a plan that lists only facilities:', ASSIGNMENT_FLAGS);
  addServerFlags(command);
}

async function evaluate(file: string | undefined, options: Options): Promise<void> {
  const body = await readBody(file, options, { solution: options.solution });
  const query = toQuery(pick(options, { ...INSTANCE_FLAGS, ...ASSIGNMENT_FLAGS, ...ANSWER_FLAGS }));
  const response = await withStatus(() => 'Evaluating', openBackend(options).call('evaluate', { ...body, query }));
  const isUndecided = response.violations.some(({ code }) => code === 'no-assignment-found');
  process.exitCode = response.feasible ? EXIT.done : isUndecided ? EXIT.unknown : EXIT.infeasible;
  if (options.json) return printJson(response);
  for (const { message } of response.warnings) tell(`warning: ${withFlags(message)}`);
  print(evaluateSummary(response));
}
