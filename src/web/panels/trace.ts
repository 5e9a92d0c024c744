import type { TraceEntry } from '../../contract/api.js';

export const SERIES = ['lowerBound', 'objective'] as const;

/** The first plans and bounds are far off, so the axis covers the last ones and a few gaps either side. */
export function costRange(trace: readonly TraceEntry[]): [number, number] | null {
  const last = trace.at(-1);
  const high = last?.objective ?? last?.lowerBound ?? null;
  if (high === null) return null;
  const low = last?.lowerBound ?? high;
  const reach = 3 * Math.max(high - low, 0.01 * high) || 1;
  const values = trace.flatMap((entry) => SERIES.flatMap((series) => entry[series] ?? []));
  const from = values.reduce((least, value) => Math.min(least, Math.max(value, low - reach)), low);
  const to = values.reduce((most, value) => Math.max(most, Math.min(value, high + reach)), high);
  const padding = 0.06 * Math.max(to - from, reach / 10);
  return [Math.max(0, from - padding), to + padding];
}
