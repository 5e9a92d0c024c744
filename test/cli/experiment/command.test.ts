import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { cflp, folderWith, listen, SMALL, SMALL_OPTIMUM, start, streamLines } from '../support.js';
import { responseOf } from './support.js';

const small = readFileSync(SMALL, 'utf8');
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const read = (cwd, name) => readFileSync(join(cwd, 'cflp-study', name), 'utf8');
const runsCsv = (cwd) => parse(read(cwd, 'runs.csv'), { columns: true, bom: true });
const runLines = (cwd) =>
  read(cwd, 'runs.jsonl')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => JSON.parse(line));
const words = (text) => text.split(' ');

/** Answers each solve with its seed as the objective, unless `intercept` takes the request. */
async function scriptedServer(intercept = (_res, _count) => false) {
  const queries = [];
  const url = await listen((req, res) => {
    const query = Object.fromEntries(new URL(req.url, 'http://localhost').searchParams);
    if (intercept(res, queries.push(query))) return;
    streamLines(res, { type: 'result', ...responseOf({ objective: Number(query.seed) }) });
    res.end();
  });
  return { url, queries };
}

describe('cflp experiment', () => {
  it('runs the grid on local workers, and rebuilds the same report from the results alone', async () => {
    const cwd = folderWith();
    const grid = words('--algorithms blind,tabu-search,auto --alphas 0,0.4 --seeds 1-2 --max-iterations 3 --workers 1');
    const { code, stdout } = await cflp(['experiment', SMALL, ...grid], { cwd });
    expect(code).toBe(0);
    expect(stdout).toContain('Recommended alpha');
    const rows = runsCsv(cwd);
    expect(rows).toHaveLength((2 * 2 + 1) * 2);
    expect(rows.filter((row) => row.alpha !== '0.4').map((row) => [row.objective, row.gapPercent])).toEqual(
      Array(6).fill([`${SMALL_OPTIMUM}`, '0']),
    );
    for (const { curve, objective, stats, origin } of runLines(cwd)) {
      expect(curve.at(-1)).toEqual([stats.secondsToBest, objective]);
      expect(origin).toMatchObject({
        machine: { node: process.versions.node },
        serviceVersion: version,
        runsAtATime: 1,
      });
    }

    await cflp(words('experiment --from cflp-study/runs.jsonl --out again'), { cwd });
    const files = readdirSync(join(cwd, 'again')).sort();
    const plots = words('convergence-0.4 convergence-0 convergence gap time').map((name) => `instances-${name}.svg`);
    expect(files).toEqual([
      ...words('algorithms.csv curves.csv'),
      ...plots,
      ...words('report.html runs.csv summary.csv tests.csv'),
    ]);
    for (const name of files) expect(read(cwd, `../again/${name}`)).toBe(read(cwd, name));
  });

  it('resumes after a kill that tore a line, and neither loses nor repeats a run', async () => {
    const cwd = folderWith();
    const { url, queries } = await scriptedServer((_res, count) => count === 4 && first.child.kill('SIGKILL'));
    const args = ['experiment', SMALL, '--url', url, ...words('--algorithms auto --seeds 1-6 --workers 1')];
    const first = start(args, { cwd });
    await first.ended;
    appendFileSync(join(cwd, 'cflp-study/runs.jsonl'), '{"version":1,"type":"run","inst');

    expect((await cflp(args, { cwd })).code).toBe(0);
    expect(queries.map((query) => query.seed).join()).toBe('1,2,3,4,4,5,6');
    expect(runLines(cwd).map((run) => run.objective)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('adds the runs of a second solver, and claims to know nothing of a server', async () => {
    const cwd = folderWith();
    const { url, queries } = await scriptedServer();
    const args = [
      'experiment',
      SMALL,
      '--url',
      url,
      ...words('--algorithms blind,auto --alphas 0.5 --seeds 1 --workers 1'),
    ];
    await cflp(args, { cwd });
    await cflp([...args, '--subproblem-solvers', 'hybrid,glpk'], { cwd });
    expect(queries.map((query) => query.subproblemSolver)).toEqual(['hybrid', undefined, 'glpk']);
    expect(runLines(cwd)[2]).toMatchObject({
      subproblemSolver: 'glpk',
      origin: { machine: null, serviceVersion: null },
    });
  });

  it('reports what it has at Ctrl-C', async () => {
    const cwd = folderWith();
    const { url } = await scriptedServer((_res, count) => count === 3 && study.child.kill('SIGINT'));
    const study = start(['experiment', SMALL, '--url', url, '--workers', '1'], { cwd });
    expect(await study.ended).toMatchObject({ code: 130, stderr: expect.stringContaining('2 of 60 runs are done') });
    expect(runsCsv(cwd)).toHaveLength(2);
  });

  it('keeps several runs going, and waits out a 503', async () => {
    const held = [];
    const { url, queries } = await scriptedServer((res, count) => {
      if (count > 3) return false;
      if (held.push(res) === 3) for (const each of held) each.writeHead(503, { 'Retry-After': '0' }).end();
      return true;
    });
    const cwd = folderWith();
    await cflp(['experiment', SMALL, '--url', url, ...words('--algorithms auto --workers 3')], { cwd });
    expect([queries.length, runsCsv(cwd).map((row) => row.objective)]).toEqual([6, ['1', '2', '3']]);
  });

  it('refuses to mix in other settings, or another instance under the same name', async () => {
    const cwd = folderWith({ 'north.json': small });
    const { url } = await scriptedServer();
    const args = words(`experiment north.json --algorithms auto --url ${url}`);
    await cflp(args, { cwd });
    const before = read(cwd, 'runs.jsonl');
    const refusal = (message) => ({ code: 2, stderr: expect.stringContaining(message) });

    expect(await cflp([...args, '--time-limit-seconds', '5'], { cwd })).toMatchObject(refusal('was 10 and is now 5'));
    expect(await cflp([...args, '--sourcing', 'multi'], { cwd })).toMatchObject(refusal('"north"'));
    writeFileSync(join(cwd, 'north.json'), small.replace('400', '401'));
    expect(await cflp(args, { cwd })).toMatchObject(refusal('"north"'));
    expect(read(cwd, 'runs.jsonl')).toBe(before);
  });

  it('takes the chosen rows of a list, each with its own options and reference', async () => {
    const list = [
      'set,name,file,format,capacity,sourcing,objective,kind',
      'large,a,a.txt,orlib,8000,multi,0.25,optimal',
      'large,a,a.txt,orlib,8000,single,0.5,best-known',
      'large,b,absent.txt,orlib,,single,,infeasible',
      'small,c,absent.txt,orlib,,single,7,optimal',
    ];
    const cwd = folderWith();
    const path = join(folderWith({ 'list.csv': list.join('\n'), 'a.txt': '1 1' }), 'list.csv');
    const { url, queries } = await scriptedServer();
    const args = ['experiment', '--list', path, '--url', url, ...words('--algorithms blind --alphas 0.5 --seeds 1')];
    await cflp([...args, ...words('--set large --sourcing single')], { cwd });
    expect(queries).toEqual([
      {
        ...{ format: 'orlib', capacity: '8000', sourcing: 'single' },
        ...{ timeLimitSeconds: '10', algorithm: 'blind', alpha: '0.5', subproblemSolver: 'hybrid', seed: '1' },
      },
    ]);
    expect(runsCsv(cwd)).toMatchObject([{ set: 'large (single)', instance: 'a (single)', gapPercent: '100' }]);
    expect((await cflp([...args, '--set', 'lage'], { cwd })).stderr).toContain('There are: large, small.');
  });

  it('names the instance that is bad', async () => {
    const cwd = folderWith({ 'south.json': small.replace('40 }', '-40 }') });
    const { code, stderr } = await cflp(words('experiment south.json --workers 1'), { cwd });
    expect(code).toBe(2);
    expect(stderr).toContain('error: south: /instance/customers/0/demand: ');
  });
});
