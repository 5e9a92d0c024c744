import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, homedir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { readLists } from './references.js';
import { plot } from './report/plot.js';
import { latest, progressLine, report } from './report/tables.js';
import type { Result, RunSettings } from './result.js';
import { runSet } from './run.js';
import { range } from './set.js';
import { SUITES } from './suites.js';
import { WITHOUT_GLPK, withoutGlpk } from './without-glpk.js';

const DEFAULT_SUITES = ['orlib-small', 'orlib-large', 'holmberg', 'yang', 'avella'];

const HELP = `
Suites, with their sets and limits:
${Object.entries(SUITES)
  .map(
    ([suite, sets]) =>
      `  ${suite.padEnd(12)} ${sets.map((set) => `${set.name} (${set.settings.timeLimitSeconds} s)`).join(', ')}`,
  )
  .join('\n')}

Each set runs over HTTP on a fresh server. Rows go to standard error as they end, and Markdown tables to standard
output. "above" is the distance above the reference, "gap" the certified gap, and "time" what the client waits.
A false bound, a wrong plan, a false infeasible or an answer later than its limit plus 0.3 s or 5 % is a fault,
and makes the exit code 1. A missed target does not. Targets are judged only at a set's own settings.

Examples:
  npm run bench -- --data DIR
  npm run bench -- --data DIR --suite avella --filter 'i300_[135] single' --limit 5 --jobs 2
  npm run bench -- --data DIR --suite all --out results.jsonl
  npm run bench -- --suite coverage --also-without-glpk
  npm run bench -- --suite sweep --seeds 101-140
  npm run bench -- --from results.jsonl --plot gap.svg`;

interface Flags {
  data?: string;
  suite: string[];
  filter?: RegExp;
  limit?: number;
  peerLimit?: number;
  seed?: number;
  seeds?: number[];
  algorithm?: RunSettings['algorithm'];
  alpha?: number;
  threads?: number;
  alsoWithoutGlpk?: boolean;
  jobs: number;
  out?: string;
  from?: string;
  plot?: string;
  cache: string;
  referenceLimit: number;
}

function number(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 up.');
}

function seeds(text: string): number[] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (Number(from) <= Number(to)) return range(Number(from), Number(to));
  throw new InvalidArgumentError('It must be a whole number, or a range such as 1-40.');
}

function suites(text: string): string[] {
  const known = Object.keys(SUITES);
  const names = text === 'all' ? known : text.split(',');
  if (names.every((name) => known.includes(name))) return names;
  throw new InvalidArgumentError(`The suites are ${known.join(', ')}.`);
}

const program = new Command('npm run bench --')
  .description('Measures the service against published values, its targets and general solvers.')
  .option(
    '--data <dir>',
    'the folder with references.csv, shapes.csv and the public instances; without it their rows are left out',
  )
  .option('--suite <names>', 'suites, with commas between them, or "all"', suites, DEFAULT_SUITES)
  .option('--filter <regex>', 'only the rows whose "suite/set/row" matches', (text) => new RegExp(text))
  .option('--limit <seconds>', "the service's time limit, in place of each set's", number)
  .option('--peer-limit <seconds>', "the peers' time limit", number)
  .option('--seed <n>', "the search's seed", number)
  .option('--seeds <from-to>', 'the seeds of the instances in the suites sweep (1-40) and seeds (2-4)', seeds)
  .option('--algorithm <name>', "in place of each set's")
  .option('--alpha <share>', "in place of each set's", number)
  .option('--threads <n>', 'threads of a solve, and workers of its server', number)
  .option('--also-without-glpk', "run each set again with GLPK's models taken out of the solver, and compare")
  .option('--jobs <n>', 'cores to keep busy, with each row at a time on its own server', number, 1)
  .option('--out <file>', 'append each row to this JSON Lines file')
  .option('--from <file>', 'run nothing, and report on this file; the last run of a row counts')
  .option('--plot <file>', 'write the plot of the peers suite, as SVG')
  .option('--cache <dir>', 'where the optima from HiGHS are kept', join(homedir(), '.cache', 'cflp-bench'))
  .option('--reference-limit <seconds>', 'the time that HiGHS has for each optimum of the tight suite', number, 120)
  .addHelpText('after', HELP);

async function run(flags: Flags): Promise<Result[]> {
  const { data = '', filter, jobs, cache, peerLimit, seed, algorithm, alpha, threads } = flags;
  const given = Object.entries({ timeLimitSeconds: flags.limit, seed, algorithm, alpha, threads });
  const overrides = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const references = data ? readLists(data) : [];
  const results: Result[] = [];
  const onResult = (result: Result) => {
    results.push(result);
    console.error(progressLine(result));
    if (flags.out) appendFileSync(flags.out, `${JSON.stringify(result)}\n`);
  };

  if (flags.out) appendFileSync(flags.out, '');
  execFileSync('npm', ['run', '--silent', 'build'], { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
  console.error(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${jobs} at a time`);
  const options = {
    data,
    references,
    seeds: flags.seeds,
    filter,
    overrides,
    peerLimit,
    jobs,
    cache,
    referenceSeconds: flags.referenceLimit,
    onResult,
  };
  for (const suite of flags.suite) {
    for (const set of SUITES[suite]) {
      await runSet(suite, set, options);
      if (flags.alsoWithoutGlpk && !set.peer)
        await withoutGlpk((folder) => runSet(suite, set, { ...options, variant: { folder, name: WITHOUT_GLPK } }));
    }
  }
  return results;
}

function readResults(file: string, { suite, filter }: Flags): Result[] {
  const chosen = program.getOptionValueSource('suite') === 'default' ? Object.keys(SUITES) : suite;
  return readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line): Result => JSON.parse(line))
    .filter((row) => chosen.includes(row.suite) && (filter?.test(`${row.suite}/${row.set}/${row.name}`) ?? true));
}

try {
  const flags = program.parse().opts<Flags>();
  const results = latest(flags.from ? readResults(flags.from, flags) : await run(flags));
  if (results.length === 0) throw new Error('No row matches. Published instances need --data; see --help.');
  console.log(report(results));
  if (flags.plot) writeFileSync(flags.plot, plot(results));
  if (results.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
} catch (error) {
  program.error(`error: ${error instanceof Error ? error.message : error}`, { exitCode: 2 });
}
