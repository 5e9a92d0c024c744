import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import type { Command } from 'commander';
import { type Body, toUpload } from '../backend/upload.js';
import { CliError } from './errors.js';
import { addFlags, INSTANCE_FLAGS, pick, TABLE_FLAGS, type Values } from './flags.js';

export type { Body };

const STANDARD_INPUT = '-';

/** A file, and the part of an upload that it is. */
export interface Part {
  readonly name: string;
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function addInputFlags(command: Command): void {
  addFlags(command, 'Tables, in place of a file:', TABLE_FLAGS);
  addFlags(command, 'Instance (these override the file):', INSTANCE_FLAGS);
}

export async function readBody(file: string | undefined, values: Values, others: Values): Promise<Body> {
  return toBody(await readInputParts(file, values, others));
}

/** The instance's files, and the `others`, such as a plan. With no file and no table, it comes from standard input. */
export async function readInputParts(file: string | undefined, values: Values, others: Values): Promise<Part[]> {
  const tables = pick(values, TABLE_FLAGS);
  const isImplied = file === undefined && Object.keys(tables).length === 0;
  if (isImplied && process.stdin.isTTY) {
    throw new CliError('Name a file, or --facilities and --customers, or pipe an instance in. See --help.');
  }
  return readParts({ instance: isImplied ? STANDARD_INPUT : file, ...tables, ...others });
}

/** `paths` is by the name of the part; those that are undefined are left out. */
export async function readParts(paths: Values, read = readInput): Promise<Part[]> {
  const given = Object.entries(paths).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  if (given.filter(([, path]) => path === STANDARD_INPUT).length > 1) {
    throw new CliError('Only one of the files can come from standard input.');
  }
  return Promise.all(given.map(async ([name, path]) => ({ name, path, bytes: await read(path) })));
}

export async function readInput(path: string): Promise<Uint8Array> {
  const name = path === STANDARD_INPUT ? 'standard input' : path;
  const reading = path === STANDARD_INPUT ? buffer(process.stdin) : readFile(path);
  const bytes = await reading.catch(({ errno = 0, message }: NodeJS.ErrnoException) => {
    throw new CliError(`Cannot read ${name}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  });
  if (bytes.length === 0) throw new CliError(`Cannot read ${name}: it is empty.`);
  return bytes;
}

/** An instance alone goes as it is, and anything else as a multipart upload. */
export async function toBody(parts: readonly Part[]): Promise<Body> {
  if (parts.length === 1 && parts[0].name === 'instance') return { body: parts[0].bytes };
  const fileOf = (path: string) => (path === STANDARD_INPUT ? 'standard input' : basename(path));
  return toUpload(parts.map(({ name, path, bytes }) => ({ name, file: fileOf(path), bytes })));
}
