import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

export interface Replica {
  readonly child: ChildProcess;
  readonly url: string;
  /** Its exit code. */
  readonly exited: Promise<number | null>;
}

/** A real server process on a free loopback port, with no variables but those given. */
export async function startReplica(
  env: Record<string, string>,
  [program, ...args] = [process.execPath, 'dist/cli/main.js', 'serve'],
  options: SpawnOptions = {},
): Promise<Replica> {
  const child = spawn(program, args, {
    ...options,
    env: { ...env, HOST: '127.0.0.1', PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = new Promise<number | null>((resolve) => child.once('exit', resolve));
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).once('line', (line) => resolve(JSON.parse(line).url));
    child.once('error', reject).once('exit', (code) => reject(new Error(`The server exited with code ${code}.`)));
  });
  return { child, url, exited };
}
