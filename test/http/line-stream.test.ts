import { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { LineStream, toLine } from '../../src/http/line-stream.js';

it('holds only the latest progress and plan for a slow reader', async () => {
  const lines = [];
  let resume = null;
  const write = (chunk, _encoding, done) => {
    lines.push(JSON.parse(chunk));
    if (resume) done();
    else resume = done;
  };
  const out = new Writable({ highWaterMark: 10, write });
  const stream = new LineStream(out, 60_000);
  for (let iteration = 0; iteration <= 10_000; iteration++) {
    stream.progress([{ iteration }]);
    stream.plan(Buffer.from(toLine({ type: 'plan', iteration })));
  }
  expect(out.writableLength).toBeLessThan(100);
  resume();
  await setImmediate();
  stream.end(toLine({ type: 'result' }));
  expect(lines).toEqual([
    { type: 'progress', iteration: 0 },
    { type: 'progress', iteration: 10_000 },
    { type: 'plan', iteration: 10_000 },
    { type: 'result' },
  ]);
});
