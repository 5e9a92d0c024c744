// Runs the README's examples as a reader would paste them, against a real server.
import { execFileSync } from 'node:child_process';
import { afterAll, expect, it } from 'vitest';
import { startReplica } from '../../bench/load/replica.js';
import { blocksOf } from './markdown.js';

const blocks = (language) => blocksOf('README.md', language);
const examples = blocks('sh').filter((block) => /^(curl|node dist)/.test(block));

const { child, url } = await startReplica({ CFLP_WORKERS: '1' });
afterAll(() => child.kill());

const paste = (block) =>
  execFileSync('bash', ['-euo', 'pipefail', '-c', block.replaceAll('localhost:3000', url)], {
    encoding: 'utf8',
    stdio: 'pipe',
  });

it('the first curl gives the answer shown', () => {
  expect(JSON.parse(paste(examples[0]))).toMatchObject(JSON.parse(blocks('json')[0]));
});

it('the spreadsheet example gives a row for each city', () => {
  expect(paste(examples[1]).trim().split('\n')).toHaveLength(501);
});

it('the command line example reaches the optimum', () => {
  expect(paste(examples[2])).toMatch(/optimal/i);
});

it('has no other example', () => {
  expect(examples).toHaveLength(3);
});
