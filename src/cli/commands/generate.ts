import type { Command } from 'commander';
import { jsonRequest } from '../../backend/backend.js';
import { openBackend, type ServerOptions } from '../backend.js';
import { CliError, relocate } from '../errors.js';
import { addFlags, addServerFlags, examples, INSTANCE_FLAGS, pick, SETTING_FLAGS, type Values } from '../flags.js';
import { printJson } from '../output.js';

const GENERATE_FLAGS = {
  facilities: ['number', 'how many; required'],
  customers: ['number', 'how many; required'],
  kind: ['name', 'uniform (the default) or clustered'],
  capacityRatio: ['number', 'total capacity over total demand; 5 by default'],
  demand: ['kind', 'uniform (the default) or heavy-tailed'],
  sourcing: INSTANCE_FLAGS.sourcing,
  seed: SETTING_FLAGS.seed,
} as const;

export function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('write a seeded instance as JSON')
    .addHelpText(
      'after',
      examples(
        'cflp generate --kind clustered --facilities 500 --customers 500 --seed 2 > clustered.json',
        'cflp generate --facilities 30 --customers 200 | cflp solve',
      ),
    )
    .action(generate);
  addFlags(command, 'Instance:', GENERATE_FLAGS);
  addServerFlags(command);
}

async function generate(options: ServerOptions & Values): Promise<void> {
  const request = pick(options, GENERATE_FLAGS);
  if (!('facilities' in request && 'customers' in request)) throw new CliError('Give --facilities and --customers.');
  const instance = await openBackend(options)
    .call('generate', jsonRequest(JSON.stringify(request)))
    .catch(relocate((pointer) => pointer.replace(/^\//, '?')));
  printJson(instance);
}
