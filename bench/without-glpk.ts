// The service with GLPK's models taken out of its solver, which no setting does.
import { cpSync, mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PACKAGE } from './server.js';

export const WITHOUT_GLPK = 'without GLPK';

const MODELS = 'dist/subproblem/models/operators.js';
const NO_MODELS = 'export const GLPK_HEURISTICS = [];\nexport function glpkStart() {}\n';

/** Gives `use` the folder of such a copy of the built package. */
export async function withoutGlpk<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'cflp-bench-'));
  try {
    for (const name of ['dist', 'examples', 'openapi.yaml', 'package.json'])
      cpSync(join(PACKAGE, name), join(folder, name), { recursive: true });
    symlinkSync(join(PACKAGE, 'node_modules'), join(folder, 'node_modules'), 'junction');
    // Throws if the module has moved.
    statSync(join(folder, MODELS));
    writeFileSync(join(folder, MODELS), NO_MODELS);
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
