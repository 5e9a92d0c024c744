import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

type ReadFile = (path: string) => string;

/** The cores that this process can keep busy: those it may run on, within its control group's CPU quota. */
export function availableCores(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota(readIfPresent))));
}

/**
 * The tightest CPU quota, in cores, on this process's control group (v1 or v2) or above it; Infinity if there is none.
 * A container often has its own group mounted as the root, which the walk upwards reaches too.
 */
export function cpuQuota(read: ReadFile): number {
  let cores = Infinity;
  for (const line of read('/proc/self/cgroup').split('\n')) {
    const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    if (group === undefined) continue;
    const unified = controllers === '';
    if (!unified && !controllers.split(',').includes('cpu')) continue;
    for (const path of withParents(group)) {
      const folder = posix.join('/sys/fs/cgroup', unified ? '' : 'cpu', path);
      const [quota, period] = unified
        ? read(`${folder}/cpu.max`).split(' ')
        : [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)];
      const share = Number(quota) / Number(period);
      if (share > 0) cores = Math.min(cores, share);
    }
  }
  return cores;
}

function withParents(path: string): string[] {
  return path === '/' ? ['.'] : [path, ...withParents(posix.dirname(path))];
}

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
