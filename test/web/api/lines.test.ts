import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLines } from '../../../src/web/api/lines.js';

async function read(bytes, chunkSize) {
  const chunks = [];
  for (let start = 0; start < bytes.length; start += chunkSize) chunks.push(bytes.subarray(start, start + chunkSize));
  const lines = [];
  for await (const batch of readLines(ReadableStream.from(chunks))) lines.push(...batch);
  return lines;
}

test('gives the same lines wherever the chunks break, even inside a character', async () => {
  const lines = fc.array(fc.string({ unit: 'binary' }).map((id) => ({ id })));
  const property = fc.asyncProperty(lines, fc.integer({ min: 1, max: 60 }), async (sent, chunkSize) => {
    const bytes = Buffer.from(sent.map((line) => `${JSON.stringify(line)}\n`).join(''));
    expect(await read(bytes, chunkSize)).toEqual(sent);
  });
  await fc.assert(property, { seed: 1 });
});

test('leaves out a line that was cut off', async () => {
  expect(await read(Buffer.from('{"a":1}\n{"a":'), 4)).toEqual([{ a: 1 }]);
});
