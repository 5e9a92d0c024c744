import { availableParallelism } from 'node:os';
import { type ReadFile, readIfPresent, tightestLimit } from './cgroup.js';

/** The cores that this process can keep busy: those it may run on, within its control group's CPU quota. */
export function availableCores(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota(readIfPresent))));
}

/** In cores. */
export function cpuQuota(read: ReadFile): number {
  return tightestLimit('cpu', read, (folder, isV2) => {
    const [quota, period] = isV2
      ? read(`${folder}/cpu.max`).split(' ')
      : [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)];
    return Number(quota) / Number(period);
  });
}
