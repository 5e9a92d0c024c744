#!/usr/bin/env node
import { reportError } from './errors.js';
import { guardStreams } from './output.js';
import { createProgram } from './program.js';

guardStreams();
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportError(error);
}
