// The limits that a container, or systemd, puts on this process.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

export type ReadFile = (path: string) => string;

/**
 * The tightest limit on this process's control group (v1 or v2) or above it; Infinity if there is none.
 * A container often has its own group mounted as the root, which the walk upwards reaches too.
 */
export function tightestLimit(
  controller: 'cpu' | 'memory',
  read: ReadFile,
  limitIn: (folder: string, isV2: boolean) => number,
): number {
  let tightest = Infinity;
  for (const line of read('/proc/self/cgroup').split('\n')) {
    const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    if (group === undefined) continue;
    const isV2 = controllers === '';
    if (!isV2 && !controllers.split(',').includes(controller)) continue;
    for (const path of withParents(group)) {
      const limit = limitIn(posix.join('/sys/fs/cgroup', isV2 ? '' : controller, path), isV2);
      if (limit > 0) tightest = Math.min(tightest, limit);
    }
  }
  return tightest;
}

function withParents(path: string): string[] {
  return path === '/' ? ['.'] : [path, ...withParents(posix.dirname(path))];
}

export function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
