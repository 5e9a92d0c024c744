import { now } from '../clock.js';
import { DEFAULT_LIMITS } from '../limits.js';
import type { TaskOrder } from '../messages.js';
import { Signals } from '../signals.js';

/** A tiny, tight solve, so that the first real request finds the readers and the search compiled. */
export function warmUpOrder(): TaskOrder {
  const facilities = Array.from({ length: 6 }, (_, i) => ({ capacity: 30 + 3 * i, fixedCost: 90 + ((i * 17) % 40) }));
  const customers = Array.from({ length: 18 }, (_, j) => ({ demand: 3 + ((j * 5) % 11) }));
  const values = facilities.map((_, i) => customers.map((_, j) => 1 + ((7 * i + 3 * j + i * j) % 13)));
  const request = {
    instance: { facilities, customers, costs: { type: 'matrix', per: 'unit', values } },
    settings: { timeLimitSeconds: 0.2 },
  };
  const body = new TextEncoder().encode(JSON.stringify(request));
  return {
    type: 'task',
    task: { kind: 'solve', raw: { body, contentType: 'application/json', query: '' } },
    limits: DEFAULT_LIMITS,
    signals: new Signals().buffer,
    queueSeconds: 0,
    startedAt: now(),
  };
}
