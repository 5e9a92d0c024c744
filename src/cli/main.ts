#!/usr/bin/env node
// An old Node may fail to load the rest of the command, so that is imported only after the check.
import { readFileSync } from 'node:fs';

const { engines } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const oldest = engines.node.replace('>=', '');

if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
  console.error(`error: cflp needs Node ${oldest} or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 1;
} else {
  const { runProgram } = await import('./program.js');
  await runProgram();
}
