import { type Command, Option } from 'commander';
import { CliError } from '../errors.js';
import { SEARCHES } from '../experiment/experiment.js';
import {
  type ExperimentOptions,
  parseAlgorithms,
  parseAlphas,
  parseNames,
  parseSeeds,
  parseSolvers,
  parseWorkers,
  SHARED_FLAGS,
} from '../experiment/options.js';
import { addFlags, addServerFlags, examples, SETTING_FLAGS } from '../flags.js';
import { addInputFlags } from '../input.js';

export function addExperiment(program: Command): void {
  const command = program
    .command('experiment')
    .description('study how alpha trades plan quality against time; the same command resumes a study')
    .argument('[files...]', 'the instances')
    .option('--list <file>', 'a table of instances: set, name, file, format, capacity, sourcing, objective')
    .option('--set <names>', 'only these sets of the list; for files, the name of their set', parseNames)
    .option('--name <names>', 'only these instances of the list', parseNames)
    .addOption(listOption('--algorithms <names>', 'auto and mip may join', parseAlgorithms, SEARCHES.join(',')))
    .addOption(listOption('--alphas <numbers>', 'the shares of facilities barred', parseAlphas, '0.6,0.7,0.8,0.9'))
    .addOption(listOption('--subproblem-solvers <names>', 'hybrid, glpk or both', parseSolvers, 'hybrid'))
    .addOption(listOption('--seeds <numbers>', 'a list or a range', parseSeeds, '1-3'))
    .option('--workers <number>', 'runs at a time; the cores by default, or 4 with --url', parseWorkers)
    .option('--out <folder>', 'for the results and the report; cflp-study by default')
    .option('--from <file>', 'run nothing, and write the report of this results file')
    .addHelpText(
      'after',
      examples(
        'cflp experiment north.json south.json --alphas 0.5,0.7,0.9 --seeds 1-10 --out study',
        'cflp experiment --list references.csv --set orlib-large --sourcing single --time-limit-seconds 30',
        'cflp experiment *.json --url http://localhost:8080 --workers 16',
        'cflp experiment --from study/runs.jsonl',
      ),
    )
    .action(experiment);
  addInputFlags(command);
  addFlags(command, 'Settings of every run:', {
    ...SHARED_FLAGS,
    referenceObjective: SETTING_FLAGS.referenceObjective,
  });
  addServerFlags(command);
}

function listOption(flags: string, help: string, parse: (text: string) => unknown[], fallback: string): Option {
  return new Option(flags, help).argParser(parse).default(parse(fallback), fallback);
}

async function experiment(files: string[], options: ExperimentOptions, command: Command): Promise<void> {
  const given = Object.keys(options).filter((name) => command.getOptionValueSource(name) === 'cli');
  if (options.from !== undefined && (files.length > 0 || given.some((name) => name !== 'from' && name !== 'out'))) {
    throw new CliError('--from goes with --out alone: it reports on every run in the file.');
  }
  if (options.name && !options.list) throw new CliError('--name chooses rows of a --list.');
  const { conductExperiment, rebuildReport } = await import('../experiment/conduct.js');
  await (options.from === undefined ? conductExperiment(files, options) : rebuildReport(options.from, options.out));
}
