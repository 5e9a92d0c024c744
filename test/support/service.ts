import { once } from 'node:events';
import { resolveConfig } from '../../src/http/config.js';
import { HttpServer } from '../../src/http/server.js';
import { createService } from '../../src/http/service.js';

/** The real service on a free loopback port, with its log in memory. */
export async function startService(config = {}, parts = {}) {
  const logs = [];
  const logDestination = { write: (line) => logs.push(JSON.parse(line)) };
  const service = createService(resolveConfig({ workers: 1, logLevel: 'info', ...config }), {
    logDestination,
    ...parts,
  });
  const http = new HttpServer(service);
  await service.started;
  await once(http.server.listen(0, '127.0.0.1'), 'listening');
  return { ...clientOf(`http://127.0.0.1:${http.server.address().port}`), logs, drain: () => http.drain() };
}

export function clientOf(url) {
  return {
    url,
    solve: (request, { accept = 'application/json', signal = undefined } = {}) =>
      fetch(`${url}/v1/solve`, { method: 'POST', headers: { accept }, body: JSON.stringify(request), signal }),
    /** The sum of the series whose name and labels start so. */
    metric: async (start) => {
      const text = await (await fetch(`${url}/metrics`)).text();
      const series = text.split('\n').filter((line) => line.startsWith(start));
      return series.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
    },
  };
}

export const NDJSON = { accept: 'application/x-ndjson' };

export async function* linesOf(response) {
  let rest = '';
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split('\n');
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

/** Reads up to and including the first line that matches, or to the end; the stream stays open. */
export async function readUntil(lines, matches = (_line) => false) {
  const seen = [];
  for (let next = await lines.next(); !next.done; next = await lines.next()) {
    seen.push(next.value);
    if (matches(next.value)) break;
  }
  return seen;
}

export const PATIENTLY = { timeout: 20_000, interval: 10 };
