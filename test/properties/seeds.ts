// CFLP_PROPERTY_SCALE multiplies the number of cases (1 by default); CFLP_PROPERTY_SEED is the first seed (1).
import { relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';

const MAX_FAILURES = 5;

function setting(name: string): number {
  const value = Number(process.env[name] ?? 1);
  if (!(value >= 0 && value < 2 ** 30))
    throw new Error(`${name} must be a number from 0 up, not "${process.env[name]}"`);
  return value;
}

/** A test that checks `cases` seeds in a row, and says of each failure how to run it alone. */
export function property(name: string, cases: number, check: (seed: number) => void): void {
  const first = Math.floor(setting('CFLP_PROPERTY_SEED'));
  const count = Math.max(1, Math.round(cases * setting('CFLP_PROPERTY_SCALE')));

  it(name, { timeout: 0 }, async ({ task }) => {
    const pattern = `${name.replace(/[^\w ,:-]/g, '.')}$`;
    const command = `npx vitest run ${relative('.', task.file.filepath)} -t '${pattern}'`;
    const failures: string[] = [];
    for (let seed = first; seed < first + count && failures.length < MAX_FAILURES; seed++) {
      try {
        check(seed);
      } catch (error) {
        const cause = error.name === 'AssertionError' ? error.message : error.stack;
        failures.push(`seed ${seed}: ${cause}\n  CFLP_PROPERTY_SEED=${seed} CFLP_PROPERTY_SCALE=0 ${command}`);
      }
      await setImmediate();
    }
    if (failures.length > 0) expect.fail(failures.join('\n'));
  });
}

export const SOURCINGS = ['single', 'multi'] as const;
