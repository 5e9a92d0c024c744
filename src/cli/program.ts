import { Command } from 'commander';
import { addCompare } from './commands/compare.js';
import { addEvaluate } from './commands/evaluate.js';
import { addExperiment } from './commands/experiment.js';
import { addGenerate } from './commands/generate.js';
import { addServe } from './commands/serve.js';
import { addSolve } from './commands/solve.js';
import { reportError } from './errors.js';
import { examples } from './flags.js';
import { guardStreams, tell } from './output.js';
import { packageVersion } from './version.js';

const EXIT_CODES = `
Exit codes:
  0  a plan, or the work is done     3  infeasible
  1  a failure                       4  unknown: neither a plan nor a proof
  2  bad input or a bad flag       130  interrupted, with work undone`;

export async function runProgram(): Promise<void> {
  guardStreams();
  try {
    await createProgram().parseAsync();
  } catch (error) {
    process.exitCode = reportError(error);
  }
}

/** A command loads its heavy libraries only when it runs, so that the others start quickly. */
export function createProgram(): Command {
  const program = new Command('cflp')
    .description('Solve capacitated facility location problems: which facilities to open, and who serves whom.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(tell) })
    .addHelpText(
      'after',
      examples(
        'cflp generate --facilities 30 --customers 200 | cflp solve',
        'cflp solve --facilities sites.csv --customers shops.csv --rate 0.05',
        'cflp solve --help',
      ),
    )
    .addHelpText('after', EXIT_CODES);
  for (const add of [addServe, addSolve, addCompare, addEvaluate, addGenerate, addExperiment]) add(program);
  return program;
}
