import type { RawRequest } from '../../src/contract/request.js';
import { DEFAULT_LIMITS } from '../../src/runtime/limits.js';
import { estimateReading } from '../../src/runtime/worker/estimate.js';
import { OWN_HEAP } from '../../src/runtime/worker/room.js';
import { supervise } from '../children.js';
import { BODIES } from './bodies.js';
import type { Finding } from './client.js';
import { startReplica } from './replica.js';

/**
 * Sends each form of body to a server with the smallest heap that the estimate lets it into. The server must live.
 * A 413 there shows that the estimate refuses nothing of that form that would have fitted.
 */
export async function footprint(): Promise<Finding> {
  const lines = [];
  let met = true;
  for (const [name, make] of Object.entries(BODIES)) {
    const raw: RawRequest = make(1);
    const heap = Math.ceil((OWN_HEAP + (await estimateReading(raw, DEFAULT_LIMITS)).footprint.heap) / 2 ** 20);
    const { child, url } = await startReplica({
      CFLP_WORKERS: '1',
      CFLP_WARM_UP_SECONDS: '0',
      NODE_OPTIONS: `--max-old-space-size=${heap}`,
    });
    const ended = supervise(child);
    const request = { method: 'POST', body: raw.body, headers: { 'Content-Type': raw.contentType ?? '' } };
    const status = await fetch(`${url}/v1/solve?timeLimitSeconds=0.1&${raw.query}`, request).then(
      (response) => response.status,
      () => 'the server died',
    );
    child.kill('SIGKILL');
    await ended;
    met &&= status === 200 || status === 413;
    lines.push(`\n  ${name}, ${(raw.body.length / 1e6).toFixed(0)} MB, on a heap of ${heap} MiB: ${status}`);
  }
  return { figures: lines.join(''), met };
}
