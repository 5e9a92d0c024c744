// CFLP_DATA names a folder with references.csv and the public instances that it lists.
import { describe, expect, it } from 'vitest';
import { readPublished, readReferences, roundingOf } from '../../bench/references.js';
import { expectSolved, expectSound, run } from './judge.js';

const folder = process.env.CFLP_DATA;

describe.skipIf(!folder)('auto on the small OR-Library instances', () => {
  const rows = folder ? readReferences(folder).filter(({ set }) => set === 'orlib-small') : [];

  it('has rows to run', () => expect(rows.length).toBeGreaterThan(0));

  it.each(rows)('$name, $sourcing', (row) => {
    const { problem } = readPublished(folder, row);
    const value = row.kind === 'infeasible' ? Infinity : Number(row.objective);
    const verdict = { low: value - roundingOf(row), high: value + roundingOf(row), layout: null };
    const outcome = run(problem, {});
    expectSound(problem, verdict, outcome);
    expectSolved(verdict, outcome, 1e-4);
    if (row.kind !== 'infeasible') return;
    const largest = Math.max(...problem.facilities.map(({ capacity }) => capacity));
    const oversize = problem.customers.filter(({ demand }) => demand > largest).map(({ id }) => id);
    expect(outcome.reasons).toContainEqual(
      expect.objectContaining({ code: 'customer-too-large', customers: oversize }),
    );
  });
});
