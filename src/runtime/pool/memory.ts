import { totalmem } from 'node:os';
import type { Problem } from '../../contract/api.js';
import { ApiError } from '../../contract/error.js';
import { type Footprint, megabytes } from '../footprint.js';
import { type ReadFile, readIfPresent, tightestLimit } from './cgroup.js';
import { unavailable } from './refusals.js';

/** In bytes. Not `process.constrainedMemory`, which takes a soft limit for a hard one and overlooks the groups above. */
export function memoryLimit(read: ReadFile): number {
  return tightestLimit('memory', read, (folder, isV2) =>
    Number(read(`${folder}/${isV2 ? 'memory.max' : 'memory.limit_in_bytes'}`)),
  );
}

/** Keeps the requests that are being read within the memory of the process, past which the kernel would end it. */
export class MemoryBudget {
  /** What each request that is being read has yet to take, at most. */
  private readonly reserved = new Map<object, number>();
  private idleBytes = Infinity;

  constructor(
    private readonly limit = Math.min(totalmem(), memoryLimit(readIfPresent)),
    private readonly resident: () => number = process.memoryUsage.rss,
  ) {}

  /** Call when the threads have warmed up. The least that the process then held is what no request can have. */
  noteIdle(): void {
    this.idleBytes = Math.min(this.idleBytes, this.resident());
  }

  /** Refuses with a 413 if the request could never fit, and with a 503 if it may once the others have ended. */
  reserve(owner: object, { total, held }: Footprint, isAlone: boolean): Problem | undefined {
    const resident = this.resident();
    const room = this.limit - Math.min(this.idleBytes, resident);
    if (total > room) {
      const has = `the process has ${megabytes(Math.max(0, room))} to spare of its ${megabytes(this.limit)}`;
      const advice = 'Send a smaller instance, or give the process more memory.';
      const detail = `The request needs about ${megabytes(total)} of memory or more, and ${has}. ${advice}`;
      return new ApiError(413, detail).toProblem();
    }
    const promised = [...this.reserved.values()].reduce((sum, bytes) => sum + bytes, total - held);
    if (!isAlone && resident + promised > this.limit) {
      return unavailable(`Other requests hold the memory that this one needs, about ${megabytes(total)}.`).toProblem();
    }
    this.reserved.set(owner, total - held);
    return undefined;
  }

  /** Once a request has been read, what it holds shows in the process's own figure. */
  release(owner: object): void {
    this.reserved.delete(owner);
  }
}
