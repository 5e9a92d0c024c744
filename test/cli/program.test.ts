import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { createProgram } from '../../src/cli/program.js';
import { start } from './support.js';

const contract = parse(readFileSync('openapi.yaml', 'utf8'));
const commands = createProgram().commands;
const optionsOf = (name) => commands.find((command) => command.name() === name).options;
const flagsOf = (name) => optionsOf(name).map((option) => option.attributeName());

it.each(['solve', 'evaluate'])('has a flag for every parameter of /v1/%s', (name) => {
  const parameters = contract.paths[`/v1/${name}`].post.parameters.map(({ $ref }) => $ref.split('/').at(-1));
  const flagOf = (parameter) => (parameter === 'columns' ? 'column' : parameter.replace('.rows', 'Rows'));
  expect(parameters.filter((parameter) => !flagsOf(name).includes(flagOf(parameter)))).toEqual(
    name === 'solve' ? ['streamPlans'] : [],
  );
});

it('has a flag for every field of /v1/generate', () => {
  const fields = Object.keys(contract.components.schemas.GenerateRequest.properties);
  expect(flagsOf('generate')).toEqual(expect.arrayContaining(fields));
});

it.each(commands.map((command) => command.name()))('shows examples of %s that use only real flags', (name) => {
  let help = '';
  const command = commands.find((candidate) => candidate.name() === name);
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const examples = help.split('Examples:')[1].match(new RegExp(`cflp ${name}[^|\n]*`, 'g'));
  const used = examples.join(' ').match(/--[a-z-]+/g);
  expect(optionsOf(name).map((option) => option.long)).toEqual(expect.arrayContaining([...new Set(used)]));
});

it('serves until SIGTERM, with flags before variables', async () => {
  const { child, until, ended } = start(['serve', '--port', '0', '--workers', '1'], {
    env: { PORT: 'unused', CFLP_WARM_UP_SECONDS: '0' },
  });
  const [url] = await until(/http:\/\/127\.0\.0\.1:\d+(?=")/);
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  child.kill('SIGTERM');
  expect((await ended).code).toBe(0);
});
