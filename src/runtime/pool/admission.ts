import type { WorkerPool } from './pool.js';
import { unavailable } from './refusals.js';

export interface QueueLimits {
  readonly maxQueue: number;
  readonly maxQueueBytes: number;
  readonly maxBodyBytes: number;
}

/** A place in the queue, held from before the first byte of an upload until a worker takes the request. */
export interface Ticket {
  /** Makes the place hold this many bytes in all, or throws a 503. */
  resize(bytes: number): void;
  /** May be called more than once. */
  release(): void;
}

/** Bounds, in count and in bytes, the requests that no worker has taken yet. */
export class Admission {
  waiting = 0;
  bytes = 0;

  constructor(
    private readonly pool: Pick<WorkerPool, 'size' | 'busy' | 'draining'>,
    private readonly limits: QueueLimits,
  ) {}

  /** Throws a 503 unless a request of this size, by default the largest allowed, would be let in. */
  requireRoom(bytes = this.limits.maxBodyBytes): void {
    const { pool, limits } = this;
    if (pool.draining) throw unavailable('The server is shutting down.');
    if (this.waiting >= limits.maxQueue + pool.size - pool.busy) {
      throw unavailable(`The queue is full: it holds ${limits.maxQueue} requests (CFLP_MAX_QUEUE).`);
    }
    this.requireBytes(bytes);
  }

  admit(bytes: number): Ticket {
    this.requireRoom(bytes);
    let held: number | null = bytes;
    this.waiting++;
    this.bytes += bytes;
    return {
      resize: (total) => {
        if (held === null) return;
        this.requireBytes(total - held);
        this.bytes += total - held;
        held = total;
      },
      release: () => {
        if (held === null) return;
        this.waiting--;
        this.bytes -= held;
        held = null;
      },
    };
  }

  private requireBytes(more: number): void {
    const { maxQueueBytes } = this.limits;
    if (this.bytes + more > maxQueueBytes) {
      throw unavailable(`The queue is full: it holds ${maxQueueBytes} bytes (CFLP_MAX_QUEUE_BYTES).`);
    }
  }
}
