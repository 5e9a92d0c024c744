import { type ChildProcess, fork, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { supervise } from '../children.js';
import { type Problem, toDense } from '../problem.js';
import type { Curve } from '../result.js';
import { type SolverAnswer, textbookModel, toLayout, toLpText } from '../textbook.js';
import type { PeerJob } from './child.js';

export const PEERS = ['highs', 'glpk.js', 'cbc'] as const;

export type Peer = (typeof PEERS)[number];

export interface PeerRun {
  /** Null where the peer crashed or had to be killed. */
  readonly answer: SolverAnswer | null;
  /** From its log. */
  readonly curve: Curve;
  readonly seconds: number;
}

export const isInstalled = (peer: Peer): boolean => peer !== 'cbc' || !spawnSync('cbc', ['-quit']).error;

/** The textbook model on a general solver, on one thread. Building the model is not charged to its limit. */
export function runPeer(peer: Peer, problem: Problem, seconds: number): Promise<PeerRun> {
  return peer === 'cbc' ? runCbc(problem, seconds) : runInNode(peer, problem, seconds);
}

/** Collects the plans that the log announces, and kills a peer that runs far past its limit. */
async function watch(child: ChildProcess, limit: number, announcement: RegExp) {
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const curve: Curve = [];
  if (child.stdout) {
    createInterface(child.stdout).on('line', (line) => {
      const [, objective, seconds] = announcement.exec(line) ?? [];
      if (Number(objective) < (curve.at(-1)?.[1] ?? Infinity))
        curve.push([Number(seconds ?? elapsed()), Number(objective)]);
    });
  }
  const timer = setTimeout(() => child.kill('SIGKILL'), (limit * 1.1 + 10) * 1000);
  await supervise(child).finally(() => clearTimeout(timer));
  return { curve, seconds: elapsed() };
}

async function runInNode(peer: PeerJob['peer'], problem: Problem, seconds: number): Promise<PeerRun> {
  const child = fork(new URL('./child.ts', import.meta.url), {
    execArgv: ['--import', 'tsx'],
    serialization: 'advanced',
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  let answer: SolverAnswer | null = null;
  child.on('message', (message: SolverAnswer) => {
    answer = message;
  });
  child.send({ peer, dense: toDense(problem), seconds } satisfies PeerJob);
  const watched = await watch(child, seconds, /(?:mip =|>>>>>|heuristic:) +(\d\S*)/);
  return { ...watched, answer };
}

async function runCbc(problem: Problem, seconds: number): Promise<PeerRun> {
  const folder = mkdtempSync(join(tmpdir(), 'cflp-cbc-'));
  const [modelFile, planFile] = [join(folder, 'model.lp'), join(folder, 'plan.txt')];
  try {
    writeFileSync(modelFile, toLpText(textbookModel(problem)));
    const options = ['-timeMode', 'elapsed', '-seconds', String(seconds), '-solve', '-solution', planFile];
    const child = spawn('cbc', [modelFile, ...options], { stdio: ['ignore', 'pipe', 'inherit'] });
    const watched = await watch(child, seconds, /Integer solution of (\d\S*) found.*\(([\d.]+) seconds\)/);
    return { ...watched, answer: existsSync(planFile) ? readCbcPlan(problem, readFileSync(planFile, 'utf8')) : null };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readCbcPlan(problem: Problem, text: string): SolverAnswer {
  const [heading] = text.split('\n', 1);
  const proven = heading.startsWith('Optimal');
  const hasPlan = !/no integer solution|infeasible/i.test(heading);
  const values = [...text.matchAll(/ ([xyzuvt]_\S+) +(\S+)/g)].map(([, name, value]) => [name, Number(value)] as const);
  const bound = proven ? Number(heading.trim().split(' ').at(-1)) : 0;
  return { layout: hasPlan ? toLayout(problem, values) : null, bound, proven };
}
