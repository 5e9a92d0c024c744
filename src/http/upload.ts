import type { IncomingMessage } from 'node:http';
import { ApiError } from '../contract/error.js';
import type { Ticket } from '../runtime/pool/admission.js';
import { unavailable } from '../runtime/pool/refusals.js';
import type { Timing } from './timing.js';

export interface UploadRules {
  readonly maxBodyBytes: number;
  readonly timing: Timing;
  /** Aborted when the server begins to shut down. */
  readonly closing: AbortSignal;
}

/** The length that the request declares; 0 if it comes in chunks. Throws if that is too much. */
export function declaredLength(req: IncomingMessage, maxBodyBytes: number): number {
  const length = Number(req.headers['content-length'] ?? 0);
  if (length > maxBodyBytes) throw tooLarge(maxBodyBytes);
  return length;
}

/** Reads the body into a buffer of its own, which can be moved to a worker, and never past what the ticket holds. */
export function readUpload(req: IncomingMessage, ticket: Ticket, rules: UploadRules): Promise<Uint8Array> {
  const { maxBodyBytes, timing, closing } = rules;
  if (req.readableEnded)
    throw new ApiError(500, 'The body has already been read; mount this app before any body parser.');
  return new Promise((resolve, reject) => {
    const start = performance.now();
    let buffer = Buffer.allocUnsafeSlow(declaredLength(req, maxBodyBytes));
    let length = 0;

    const append = (chunk: Buffer) => {
      const needed = length + chunk.length;
      if (needed > maxBodyBytes) throw tooLarge(maxBodyBytes);
      if (needed > buffer.length) {
        const size = Math.min(maxBodyBytes, 2 * needed);
        ticket.resize(size);
        const larger = Buffer.allocUnsafeSlow(size);
        buffer.copy(larger, 0, 0, length);
        buffer = larger;
      }
      length += chunk.copy(buffer, length);
      const earnedMs = timing.uploadStallMs + (1000 * length) / timing.minUploadBytesPerSecond;
      if (performance.now() - start > earnedMs) {
        throw new ApiError(408, `The upload is slower than ${timing.minUploadBytesPerSecond} bytes a second.`);
      }
    };
    const onData = (chunk: Buffer) => {
      stall.refresh();
      try {
        append(chunk);
      } catch (error) {
        finish(error);
      }
    };
    const onEnd = () => finish();
    const onClose = () => finish(new ApiError(400, 'The upload broke off.'));
    const onClosing = () => finish(unavailable('The server is shutting down.'));
    const finish = (error?: unknown) => {
      clearTimeout(stall);
      req.off('data', onData).off('end', onEnd).off('close', onClose);
      closing.removeEventListener('abort', onClosing);
      if (error) reject(error);
      else resolve(new Uint8Array(buffer.buffer, 0, length));
    };

    const stall = setTimeout(
      () => finish(new ApiError(408, `The upload stalled for ${timing.uploadStallMs / 1000} s.`)),
      timing.uploadStallMs,
    );
    req.on('data', onData).on('end', onEnd).on('close', onClose);
    closing.addEventListener('abort', onClosing);
  });
}

function tooLarge(maxBodyBytes: number): ApiError {
  return new ApiError(413, `The body is larger than the limit of ${maxBodyBytes} bytes (CFLP_MAX_BODY_BYTES).`);
}
