// Runs the programs of docs/clients.md against a real server.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { startReplica } from '../../bench/load/replica.js';
import { blocksOf } from './markdown.js';

const PAGE = 'docs/clients.md';
const SMALL = 'examples/small.json';

const folder = mkdtempSync(join(tmpdir(), 'cflp-clients-'));
const { child, url } = await startReplica({ CFLP_WORKERS: '1' });
afterAll(() => {
  child.kill();
  rmSync(folder, { recursive: true });
});

function save(name: string, content: string): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const saveProgram = (name: string, language: string) =>
  save(name, blocksOf(PAGE, language)[0].replace('http://localhost:3000', url));
const python = saveProgram('solve.py', 'python');
const typescript = saveProgram('solve.mts', 'ts');

function smallWith(change: object): string {
  const { instance } = JSON.parse(readFileSync(SMALL, 'utf8'));
  return save('request.json', JSON.stringify({ instance: { ...instance, ...change } }));
}

const run = (program: string, ...args: string[]) =>
  spawnSync(program, args, { encoding: 'utf8', env: { ...process.env, no_proxy: '127.0.0.1' } });

describe.each([
  ['Python', (file: string) => run('python3', python, file)],
  ['TypeScript', (file: string) => run('node_modules/.bin/tsx', typescript, file)],
])('the program in %s', (_, solve) => {
  it('prints the plan shown', () => {
    expect(solve(SMALL)).toMatchObject({ status: 0, stdout: blocksOf(PAGE, 'text')[0] });
  });

  it('fails with the detail of an error', () => {
    const stderr = expect.stringMatching(/422: .*maxOpn.*maxOpen/);
    expect(solve(smallWith({ maxOpn: 2 }))).toMatchObject({ status: 1, stdout: '', stderr });
  });

  it('fails with the reason why there is no plan', () => {
    const stderr = expect.stringMatching(/infeasible: .*budget/);
    expect(solve(smallWith({ budget: 1 }))).toMatchObject({ status: 1, stdout: '', stderr });
  });
});

it('the program in TypeScript passes a strict type check', () => {
  const options = '--noEmit --strict --skipLibCheck --module nodenext --lib es2023 --types node'.split(' ');
  expect(run('node_modules/.bin/tsc', ...options, typescript)).toMatchObject({ status: 0, stdout: '' });
});
