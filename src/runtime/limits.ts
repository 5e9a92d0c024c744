import type { Limits } from '../contract/limits.js';

export const DEFAULT_LIMITS: Limits = {
  maxBodyBytes: 128 * 2 ** 20,
  maxLanes: 20_000_000,
  maxTimeLimitSeconds: 3600,
};
