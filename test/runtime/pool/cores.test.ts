import { expect, it } from 'vitest';
import { cpuQuota } from '../../../src/runtime/pool/cores.js';

const v1 = (folder, quota) => ({
  [`${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`${folder}/cpu.cfs_period_us`]: '100000\n',
});

it.each([
  ['no control groups', '', {}, Infinity],
  ['v2 in a container', '0::/\n', { 'cpu.max': '250000 100000\n' }, 2.5],
  ['v2 with no quota', '0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['v2 under a tighter parent', '0::/a/b\n', { 'a/b/cpu.max': '400000 100000\n', 'a/cpu.max': '50000 50000\n' }, 1],
  ['v1 in a container', '5:memory:/docker/x\n4:cpu,cpuacct:/docker/x\n', v1('cpu', 150000), 1.5],
  ['v1 on a host', '4:cpu,cpuacct:/job\n3:cpuset:/other\n', { ...v1('cpu/job', 300000), ...v1('cpu/other', 1) }, 3],
  ['v1 with no quota', '1:cpu:/\n0::/\n', v1('cpu', -1), Infinity],
])('finds the CPU quota: %s', (_name, groups, files, cores) => {
  const read = (path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''));
  expect(cpuQuota(read)).toBe(cores);
});
