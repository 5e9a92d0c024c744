import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { audit } from '../audit.js';
import type { Problem } from '../problem.js';
import type { Reference } from '../result.js';
import { textbookModel, toLpText } from '../textbook.js';
import { runPeer } from './run.js';

interface Cached {
  readonly seconds: number;
  readonly reference: Reference;
}

/** The cost of HiGHS's audited plan. It is kept in `folder`, and sought again only for want of a proof, with more time. */
export async function highsReference(problem: Problem, seconds: number, folder: string): Promise<Reference | null> {
  const digest = createHash('sha256')
    .update(toLpText(textbookModel(problem)))
    .digest('hex');
  const file = join(folder, `${digest.slice(0, 24)}.json`);
  const cached: Cached | null = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : null;
  if (cached && (cached.reference.kind === 'optimal' || cached.seconds >= seconds)) return cached.reference;

  console.error(`Asking HiGHS for a reference, for up to ${seconds} s`);
  const { answer } = await runPeer('highs', problem, seconds);
  const audited = answer?.layout ? audit(problem, answer.layout) : null;
  if (!audited || audited.faults.length > 0) return cached?.reference ?? null;
  const reference: Reference = { objective: audited.cost, rounding: 0, kind: answer?.proven ? 'optimal' : 'unproven' };
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify({ seconds, reference } satisfies Cached));
  return reference;
}
