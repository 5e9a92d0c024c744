import type { Command } from 'commander';
import type { CompareResponse } from '../../contract/api.js';
import { listGreenfield } from '../../contract/greenfield.js';
import { comparisonWorkbook } from '../../output/workbook/workbook.js';
import { openBackend, type ServerOptions } from '../backend.js';
import { compareSummary } from '../compare-summary.js';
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
import { addInputFlags, readInputParts, toBody } from '../input.js';
import { interruption } from '../interrupt.js';
import { isInteractive, print, printJson, tell, withStatus } from '../output.js';
import { requireWritable, saveWorkbook } from '../workbook.js';

interface Options extends ServerOptions, Record<string, unknown> {
  readonly baseline?: string;
  readonly scenarios?: string;
  readonly counts?: string;
  readonly xlsx?: string;
  readonly json?: true;
}

const { referenceObjective: _unused, ...searchFlags } = SETTING_FLAGS;
const COMPARE_FLAGS = {
  ...searchFlags,
  timeLimitSeconds: ['number', 'for all the results together; 10 by default'],
  threads: ['number', 'each takes other scenarios; 1 by default'],
  ...ANSWER_FLAGS,
} as const;

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('solve an instance for several counts or scenarios, side by side')
    .argument('[file]', 'an instance, or JSON with one and its scenarios; - or none is standard input')
    .option('--counts <from-to>', 'a scenario for each number of open facilities, as in 3-12')
    .option('--scenarios <file>', 'a JSON list, as in [{"name": "growth", "demandFactor": 1.2}]')
    .option('--baseline <file>', "today's plan, as JSON or a table: its assignments, or only its facilities")
    .option('--json', "write only the API's response")
    .option('--xlsx <file>', 'also save the results as a workbook')
    .addHelpText(
      'after',
      examples(
        'cflp compare --facilities sites.csv --customers shops.csv --rate 0.05 --counts 8-20 --baseline today.csv',
        'cflp compare --customers shops.csv --greenfield --max-open 12 --rate 1 --counts 1-12 --xlsx study.xlsx',
        'cflp compare instance.json --scenarios what-if.json --time-limit-seconds 60 --threads 4',
      ),
    )
    .action(compare);
  addInputFlags(command);
  addFlags(command, 'Settings:', COMPARE_FLAGS);
  addServerFlags(command);
}

async function compare(file: string | undefined, options: Options): Promise<void> {
  const { baseline, scenarios, counts, xlsx } = options;
  if (xlsx !== undefined) await requireWritable(xlsx);
  const parts = await readInputParts(file, options, { baseline, scenarios });
  const parameters = pick(options, { ...INSTANCE_FLAGS, ...COMPARE_FLAGS });
  const backend = openBackend(options);
  const readLabels = async () => {
    const body = await toBody(parts.filter(({ name }) => name !== 'baseline' && name !== 'scenarios'));
    const own = Object.entries(parameters).filter(([name]) => !name.startsWith('baseline.'));
    return listGreenfield(
      (await backend.call('convert', { ...body, query: toQuery(Object.fromEntries(own)) })).instance,
    );
  };
  const labels = xlsx === undefined ? undefined : await readLabels();

  const raw = { ...(await toBody(parts)), query: toQuery({ ...parameters, ...(counts !== undefined && { counts }) }) };
  const startedAt = performance.now();
  let settled = 0;
  const status = () => `${((performance.now() - startedAt) / 1000).toFixed(1)} s  ${settled} settled`;
  const onScenario = isInteractive ? () => settled++ : undefined;
  const response = await withStatus(status, backend.compare(raw, { stop: interruption(), onScenario }));
  process.exitCode = exitCodeOf(response);
  if (options.json) {
    printJson(response);
  } else {
    for (const { message } of response.warnings) tell(`warning: ${withFlags(message)}`);
    print(compareSummary(response));
  }
  if (xlsx !== undefined) await saveWorkbook(xlsx, comparisonWorkbook(response, labels));
}

/** That a scenario is infeasible is an answer, so long as some other has a plan. */
function exitCodeOf({ results }: CompareResponse): number {
  if (results.some(({ status }) => status === 'unknown')) return EXIT.unknown;
  return results.some(({ solution }) => solution) ? EXIT.done : EXIT.infeasible;
}
