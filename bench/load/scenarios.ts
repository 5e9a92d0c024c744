import { setTimeout as sleep } from 'node:timers/promises';
import type { SolveResponse } from '../../src/contract/api.js';
import { call, encode, type Finding, gauge, matrixInstance, percentile } from './client.js';
import { footprint } from './footprint.js';

export const WORKERS = 2;

const ms = (value: number) => `${value.toFixed(1)} ms`;

async function solve(url: string, body: Uint8Array): Promise<{ answer: SolveResponse; ms: number }> {
  const reply = await call(`${url}/v1/solve`, body);
  if (reply.status !== 200) throw new Error(`HTTP ${reply.status}: ${reply.text}`);
  return { answer: JSON.parse(reply.text), ms: reply.ms };
}

async function untilBusy(url: string, workers: number): Promise<void> {
  const giveUp = performance.now() + 10_000;
  while ((await gauge(url, 'workers_busy')) !== workers) {
    if (performance.now() > giveUp) throw new Error(`The server never had ${workers} busy workers.`);
    await sleep(5);
  }
}

/** Tight enough to keep a search busy up to its limit. */
const hardRequest = (settings: object) => encode({ instance: matrixInstance(100, 400, 1.5, 1), settings });

async function small(url: string): Promise<Finding> {
  const runs = [];
  for (let seed = 1; seed <= 150; seed++) {
    runs.push(
      await solve(url, encode({ instance: matrixInstance(10, 50, 3, seed), settings: { timeLimitSeconds: 1 } })),
    );
  }
  const warm = runs.slice(50);
  const median = (of: (run: (typeof warm)[0]) => number) => percentile(warm.map(of), 0.5);
  const total = median((run) => run.ms);
  const outside = median((run) => run.ms - 1000 * run.answer.stats.seconds);
  const figures = `100 requests of 10 × 50: median ${ms(total)}, of which ${ms(outside)} outside the worker`;
  return { figures, met: total <= 20 };
}

async function health(url: string): Promise<Finding> {
  const upload = encode({ instance: matrixInstance(1000, 1000, 5, 1) });
  const hangUp = new AbortController();
  const long = hardRequest({ timeLimitSeconds: 60, gapTolerance: 0 });
  for (let worker = 0; worker < WORKERS; worker++) call(`${url}/v1/solve`, long, hangUp.signal).catch(() => {});
  await untilBusy(url, WORKERS);

  // Each upload goes out whole, waits in the queue, and is then dropped for the next.
  const end = performance.now() + 8000;
  const uploading = (async () => {
    let count = 0;
    for (; performance.now() < end; count++)
      await call(`${url}/v1/solve`, upload, AbortSignal.timeout(150)).catch(() => {});
    return count;
  })();
  const times: number[] = [];
  for (; performance.now() < end; await sleep(5)) times.push((await call(`${url}/healthz`)).ms);
  const uploads = await uploading;
  const stillBusy = (await gauge(url, 'workers_busy')) === WORKERS;

  const start = performance.now();
  hangUp.abort();
  await untilBusy(url, 0);
  const freed = performance.now() - start;
  const p99 = percentile(times, 0.99);
  const load = `${uploads} uploads of ${(upload.length / 1e6).toFixed(1)} MB, workers ${stillBusy ? '' : 'not '}all busy`;
  const figures = `/healthz p99 ${ms(p99)} of ${times.length} (${load}); workers free ${ms(freed)} after a hang-up`;
  return { figures, met: p99 < 50 && stillBusy && freed < 1000 };
}

/** Two sites that each hold just one customer, so that the optimum is known and differs for every n. */
function numbered(n: number): { body: Uint8Array; isRight(answer: SolveResponse): boolean } {
  const values = [
    [2, 6],
    [5, 1],
  ];
  const instance = {
    name: `request ${n}`,
    facilities: [
      { capacity: 100, fixedCost: n },
      { capacity: 80, fixedCost: 300 },
    ],
    customers: [{ demand: 60 }, { demand: 50 }],
    costs: { type: 'matrix', per: 'unit', values },
  };
  return { body: encode({ instance }), isRight: ({ objective }) => objective === n + 300 + 2 * 60 + 1 * 50 };
}

async function crowd(url: string): Promise<Finding> {
  const counts = { right: 0, refused: 0, wrong: 0 };
  const clients = Array.from({ length: 50 }, async (_, client) => {
    for (let turn = 0; turn < 40; turn++) {
      const { body, isRight } = numbered(100 * client + turn);
      const { status, text } = await call(`${url}/v1/solve`, body);
      counts[status === 503 ? 'refused' : status === 200 && isRight(JSON.parse(text)) ? 'right' : 'wrong']++;
    }
  });
  await Promise.all(clients);
  const figures = `50 clients × 40 requests: ${counts.right} right, ${counts.refused} got 503, ${counts.wrong} other`;
  return { figures, met: counts.wrong === 0 && counts.right > 0 };
}

async function memory(url: string): Promise<Finding> {
  const megabytes: number[] = [];
  for (let round = 0; round < 10; round++) {
    const clients = Array.from({ length: WORKERS }, async (_, client) => {
      for (let at = client; at < 3000; at += WORKERS) {
        const instance = matrixInstance(3, 8, 3, 3000 * round + at);
        await solve(url, encode({ instance, settings: { timeLimitSeconds: 1 } }));
      }
    });
    await Promise.all(clients);
    megabytes.push(Math.round((await gauge(url, 'process_resident_memory_bytes')) / 1e6));
  }
  // Heaps grow to their working size at first.
  const met = Math.max(...megabytes.slice(7)) <= 1.1 * Math.max(...megabytes.slice(0, 5));
  return { figures: `resident MB after each 3,000 of 30,000 solves of 3 × 8: ${megabytes.join(' ')}`, met };
}

async function deadlines(url: string): Promise<Finding> {
  const late: number[] = [];
  for (const algorithm of ['auto', 'tabu-search', 'mip']) {
    for (const timeLimitSeconds of [0.1, 0.1, 0.3, 1, 2]) {
      const run = await solve(url, hardRequest({ algorithm, timeLimitSeconds, gapTolerance: 0 }));
      late.push(run.ms - 1000 * (timeLimitSeconds + run.answer.stats.queueSeconds));
    }
  }
  const worst = Math.max(...late);
  return {
    figures: `${late.length} solves of 100 × 400, limits 0.1 to 2 s: at most ${ms(worst)} late`,
    met: worst <= 300,
  };
}

export const SCENARIOS = { small, health, crowd, memory, deadlines, footprint };
