import type { ChildProcess } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const living = new Set<ChildProcess>();

process.on('exit', () => {
  for (const child of living) child.kill('SIGKILL');
});
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));

/** Sees to it that the child ends with the benchmark at the latest. Resolves once it has ended. */
export function supervise(child: ChildProcess): Promise<void> {
  living.add(child);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', () => {
      living.delete(child);
      resolve();
    });
  });
}

/** The most memory that a running process has held, where Linux tells. */
export function peakMegabytes(child: ChildProcess): number | null {
  const file = `/proc/${child.pid}/status`;
  const kibibytes = existsSync(file) ? /VmHWM:\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1] : undefined;
  return kibibytes ? (Number(kibibytes) * 1024) / 1e6 : null;
}
