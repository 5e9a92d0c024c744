// Packs a copy of the project, since packing rebuilds dist/, and uses the tarball from an empty folder.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launch, SMALL_OPTIMUM } from '../cli/support.js';

const root = mkdtempSync(join(tmpdir(), 'cflp-package-'));
const [project, consumer] = [join(root, 'project'), join(root, 'consumer')];
const cflp = join(consumer, 'node_modules/.bin/cflp');
const EXAMPLE = 'node_modules/cflp-service/examples/small.json';

// What `npm run` exports about this project must not steer the install in another.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_local_prefix$/.test(name)));
const run = (command, args, cwd = consumer) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  for (const name of readdirSync('.').filter((name) => !['.git', 'node_modules', 'dist'].includes(name))) {
    cpSync(name, join(project, name), { recursive: true });
  }
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'));
  mkdirSync(join(project, 'dist'));
  writeFileSync(join(project, 'dist/stale.js'), '');
  const tarball = run('npm', ['pack', '--silent'], project).trim().split('\n').at(-1);

  mkdirSync(consumer);
  writeFileSync(join(consumer, 'package.json'), '{"type": "module"}');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', join(project, tarball)]);
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

it('holds no source and nothing stale', () => {
  const files = readdirSync(join(consumer, 'node_modules/cflp-service'), { recursive: true });
  expect(files).toContain('LICENSE');
  expect(files.filter((name) => /^(src|test|bench)\b|stale/.test(name))).toEqual([]);
});

it('solves, and reports on a study', () => {
  expect(JSON.parse(run(cflp, ['solve', EXAMPLE, '--json'])).objective).toBe(SMALL_OPTIMUM);
  run(cflp, ['experiment', EXAMPLE, '--alphas', '0,0.4', '--seeds', '1', '--max-iterations', '1']);
  expect(readdirSync(join(consumer, 'cflp-study'))).toContain('instances-gap.svg');
});

it('serves the API, its docs and the page', async () => {
  const { until } = launch(cflp, ['serve', '--port', '0', '--workers', '1'], { cwd: consumer });
  const [url] = await until(/http:\/\/127\.0\.0\.1:\d+(?=")/);
  const body = await (await fetch(`${url}/examples/small.json`)).text();
  const solved = await fetch(`${url}/v1/solve`, { method: 'POST', body });
  expect((await solved.json()).objective).toBe(SMALL_OPTIMUM);
  expect(await (await fetch(`${url}/docs`)).text()).toContain('swagger-ui');
  for (const path of ['/docs/swagger-ui-bundle.js', '/openapi.yaml', '/', '/page.js']) {
    expect([path, (await fetch(url + path)).status]).toEqual([path, 200]);
  }
});

it('is a library whose types hold, and that lets its caller exit', () => {
  writeFileSync(
    join(consumer, 'use.ts'),
    `import { createApp, evaluate, solve, type Instance, type SolveResponse } from 'cflp-service';
    const instance: Instance = {
      facilities: [{ id: 'a', fixedCost: 5 }],
      customers: [{ demand: 2 }],
      costs: { type: 'matrix', per: 'unit', values: [[3]] },
    };
    const response: SolveResponse = await solve({ instance });
    console.log(response.objective, (await evaluate({ instance, solution: { facilities: ['a'] } })).objective);
    // @ts-expect-error
    export const misspelt = () => solve({ instance, settings: { algorithm: 'tabu' } });
    // @ts-expect-error
    export const misused = () => createApp({ workers: 1 }).lisen(0);`,
  );
  const tsc = resolve('node_modules/typescript/bin/tsc');
  run(process.execPath, [tsc, 'use.ts', '--strict', '--module', 'nodenext', '--target', 'es2022']);
  expect(run(process.execPath, ['use.js'])).toBe('11 11\n');
});
