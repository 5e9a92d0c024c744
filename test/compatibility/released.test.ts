// released.txt is the brief surface of commit eecda4d. A release adds lines to it, and none takes any away.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { surfaceOf } from './surface.js';

it('still has every released route, field, flag, variable, metric and export', async () => {
  const released = readFileSync('test/compatibility/released.txt', 'utf8').trim().split(/\r?\n/);
  const present = new Set(await surfaceOf(process.cwd()));
  // prom-client counts file descriptors and reads /proc on Linux alone.
  const applies = (line) => process.platform === 'linux' || !/_process_(\w+_fds|virtual_memory|heap)/.test(line);
  expect(released.filter((line) => applies(line) && !present.has(line))).toEqual([]);
});
