import { access, constants, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { CliError, EXIT } from './errors.js';

function cannotWrite(path: string, exitCode: number) {
  return ({ errno = 0, message }: NodeJS.ErrnoException): never => {
    throw new CliError(`Cannot write ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`, exitCode);
  };
}

/** Before the search, so that its time is not spent for nothing. */
export async function requireWritable(path: string): Promise<void> {
  await access(path, constants.W_OK)
    .catch((error) => (error.code === 'ENOENT' ? access(dirname(path), constants.W_OK) : Promise.reject(error)))
    .catch(cannotWrite(path, EXIT.badInput));
}

export async function saveWorkbook(path: string, workbook: Promise<Uint8Array>): Promise<void> {
  await writeFile(path, await workbook).catch(cannotWrite(path, EXIT.failure));
}
