import { Agent, type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { createRandom } from '../random.js';

const PATIENCE_MS = 60_000;
const agent = new Agent({ keepAlive: true });

export interface Finding {
  readonly figures: string;
  readonly met: boolean;
}

export interface Reply {
  readonly status: number;
  readonly text: string;
  readonly ms: number;
}

/** A GET, or a POST where there is a body. */
export async function call(url: string, body?: Uint8Array, signal = AbortSignal.timeout(PATIENCE_MS)): Promise<Reply> {
  const start = performance.now();
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { method: body ? 'POST' : 'GET', agent, signal }, resolve)
      .on('error', reject)
      .end(body);
  });
  return { status: response.statusCode ?? 0, text: await text(response), ms: performance.now() - start };
}

export async function gauge(url: string, name: string): Promise<number> {
  const lines = (await call(`${url}/metrics`)).text.split('\n');
  return Number(lines.find((line) => line.startsWith(`cflp_${name} `))?.split(' ')[1]);
}

export const encode = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/** Points in the unit square, as a cost matrix, with `ratio` times the capacity that the demand needs. */
export function matrixInstance(facilityCount: number, customerCount: number, ratio: number, seed: number) {
  const random = createRandom(seed);
  const points = (length: number) => Array.from({ length }, () => [random.real(0, 1), random.real(0, 1)]);
  const [sites, shops] = [points(facilityCount), points(customerCount)];
  const customers = shops.map(() => ({ demand: random.integer(5, 35) }));
  const meanCapacity = (ratio * 20 * customerCount) / facilityCount;
  const facilities = sites.map(() => {
    const capacity = Math.ceil(meanCapacity * random.real(0.5, 1.5));
    return { capacity, fixedCost: Math.round(random.real(0, 90) + random.real(100, 110) * Math.sqrt(capacity)) };
  });
  const values = sites.map(([x, y]) => shops.map(([u, v]) => Math.round(1e4 * Math.hypot(x - u, y - v)) / 1e3));
  return { facilities, customers, costs: { type: 'matrix', per: 'unit', values } };
}
