// What the page knows. Views read these signals, and the other files here change them.
import { computed, signal } from '@preact/signals';
import type { Problem } from '../../contract/api.js';
import { toProblem } from '../api/failure.js';
import { unitOf } from '../study/assumptions.js';
import { roundUp } from '../study/figures.js';
import { holds, type Network, networkOf } from '../study/network.js';
import { type Assumptions, type Basis, EMPTY, isSameBasis, type Study, sourcesUsed } from '../study/study.js';

export const study = signal(EMPTY);

export const VIEWS = ['data', 'assumptions', 'plan', 'curve', 'today', 'scenarios'] as const;
export const view = signal<(typeof VIEWS)[number]>('data');

/** The search under way. A new one takes its place. */
export interface Job {
  kind: 'solve' | 'curve';
  /** Ends it, and keeps what it has found. */
  stop(): void;
  cancel(): void;
}

export const job = signal<Job | null>(null);

/** The last thing that went wrong, and how to try it again. */
export const trouble = signal<{ problem: Problem; retry?: () => void } | null>(null);

export function report(error: unknown, retry?: () => void): void {
  trouble.value = { problem: toProblem(error), retry };
}

export function cancelJob(): void {
  job.peek()?.cancel();
  job.value = null;
}

export function change(changes: Partial<Study>): void {
  const next = { ...study.peek(), ...changes };
  const used = sourcesUsed(next);
  const kept = Object.entries(next.sources).filter(([key]) => used.has(key));
  study.value = kept.length < Object.keys(next.sources).length ? { ...next, sources: Object.fromEntries(kept) } : next;
}

export function assume(changes: Partial<Assumptions>): void {
  change({ assumptions: { ...study.peek().assumptions, ...changes } });
}

/** The data and assumptions as they stand. Null while the files are not read. */
export const basis = computed((): Basis | null => {
  const { data, assumptions } = study.value;
  return data.source === null ? null : { source: data.source, assumptions };
});

export const instanceOf = ({ source }: Basis) => study.value.sources[source].instance;
export const networkFor = (of: Basis) => networkOf(instanceOf(of), of.assumptions);
export const unitFor = (of: Basis) => unitOf(instanceOf(of), of.assumptions);

export const result = computed(() => study.value.result);
export const solution = computed(() => result.value?.answer.solution ?? null);

/** Whether the plan on show was made for other data or assumptions. */
export const isStale = computed(() => {
  const [shown, now] = [result.value, basis.value];
  return shown !== null && !(now && isSameBasis(shown, now, shown.count !== undefined));
});

/** The places on show: as they stand, unless the plan on show has others. */
export const network = computed((): Network | null => {
  const [shown, now] = [result.value, basis.value];
  const current = now && (!shown || shown.source === now.source) ? networkFor(now) : null;
  return shown && !(current && holds(current, solution.value)) ? networkFor(shown) : current;
});

export const unit = computed(() => {
  const of = result.value ?? basis.value;
  return of ? unitFor(of) : '';
});

/** The distance for "demand within": the planner's, that of a service level, or a round one. */
export const band = computed(() => {
  const { band, assumptions, curve } = study.value;
  const typical = curve?.points[curve.points.length >> 1]?.answer.solution ?? solution.value;
  return (
    band ?? assumptions.serviceLevels[0]?.within ?? roundUp(typical?.service?.meanDistance ?? 0, [1, 1.5, 2, 3, 5])
  );
});
