/** How long the server waits for a client. None of these runs while a request is queued or being solved. */
export interface Timing {
  /** A stream's silence before a heartbeat. */
  readonly heartbeatMs: number;
  /** An upload's longest silence, and its head start on `minUploadBytesPerSecond`. */
  readonly uploadStallMs: number;
  readonly minUploadBytesPerSecond: number;
  /** How long a finished answer waits for a client that reads none of it. */
  readonly sendStallMs: number;
}

export const DEFAULT_TIMING: Timing = {
  heartbeatMs: 5000,
  uploadStallMs: 10_000,
  minUploadBytesPerSecond: 32 * 1024,
  sendStallMs: 60_000,
};
