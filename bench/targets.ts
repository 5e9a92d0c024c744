// The figures that a set of results boils down to, and the targets set on them.
import { gapAt, objectiveAt, secondsToGap } from './progress.js';
import { above, deadline, type Result } from './result.js';

/** The results of another set in the same suite. */
export type Siblings = (set: string) => Result[];

export interface Figure {
  readonly label: string;
  /** Null where the results do not tell. */
  of(results: readonly Result[], siblings: Siblings): number | null;
  format(value: number): string;
}

export interface Target {
  readonly figure: Figure;
  readonly atMost: number;
}

const finite = (format: (value: number) => string, otherwise: string) => (value: number) =>
  value === Infinity ? otherwise : format(value);
export const percent = finite((share) => `${Number((100 * share).toFixed(4))} %`, 'no plan');
export const time = finite((seconds) => `${Number(seconds.toPrecision(3))} s`, 'never');
const times = finite((ratio) => `${Number(ratio.toPrecision(3))} ×`, 'never');

export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const mean = (values: number[]) => sum(values) / values.length;
const worst = (values: number[]) => Math.max(...values);
function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

/** Null leaves the row out; NaN leaves the whole figure untold. */
type Reading = (result: Result, siblings: Siblings) => number | null;

function figure(label: string, combine: (values: number[]) => number, read: Reading, format: Figure['format']): Figure {
  const of = (results: readonly Result[], siblings: Siblings) => {
    const values = results.map((result) => read(result, siblings)).filter((value) => value !== null);
    return values.length > 0 && !values.some(Number.isNaN) ? combine(values) : null;
  };
  return { label, of, format };
}

/** A feasible row with no plan counts as infinitely bad, so that it cannot flatter a mean. */
const planned =
  (read: (result: Result) => number | null): Reading =>
  (result) =>
    result.reference?.kind === 'infeasible' ? null : result.objective === null ? Infinity : read(result);

const gap = planned((result) => result.gap);
const seconds: Reading = (result) => result.seconds;

export const meanAbove = figure('mean above', mean, above, percent);
export const worstAbove = figure('worst above', worst, above, percent);
export const meanGap = figure('mean gap', mean, gap, percent);
export const worstGap = figure('worst gap', worst, gap, percent);
export const meanTime = figure('mean time', mean, seconds, time);
export const medianTime = figure('median time', median, seconds, time);
export const firstPlan = figure(
  'latest first plan',
  worst,
  planned(({ curve }) => curve[0][0]),
  time,
);
export const peakMemory = figure(
  'peak memory',
  worst,
  (result) => result.peakMegabytes ?? null,
  (value) => `${Math.round(value)} MB`,
);
export const overrun = figure(
  'worst overrun',
  worst,
  (result) => result.seconds - (result.stats?.queueSeconds ?? 0) - result.settings.timeLimitSeconds,
  time,
);
export const allowedOverrun = (limit: number): number => deadline(limit) - limit;

export const isProven = ({ status, reference }: Result): boolean =>
  status === (reference?.kind === 'infeasible' ? 'infeasible' : 'optimal');
export const unproven = figure('rows not proven', sum, (result) => Number(!isProven(result)), String);

/** How far a row is above its best rival, as a share of the reference, to 1e-9. A rival with no plan is 100 % behind. */
const behind =
  (sets: readonly string[]): Reading =>
  (result, siblings) => {
    const rivals = sets.flatMap(siblings).filter(({ name }) => name === result.name);
    const own = above(result);
    if (own === null || rivals.length === 0) return NaN;
    const best = Math.min(...rivals.map((rival) => above(rival) ?? Infinity));
    return own === Infinity ? own : Math.round((own - Math.min(best, own + 1)) * 1e9) / 1e9;
  };

export const meanBehind = (set: string): Figure => figure(`mean behind ${set}`, mean, behind([set]), percent);
export const rowsBehind = (sets: readonly string[]): Figure =>
  figure('rows where a peer is better', (values) => values.filter((value) => value > 0).length, behind(sets), String);

export const aboveFinalAt = (seconds: number): Figure =>
  figure(
    `plan at ${seconds} s above the final one`,
    worst,
    planned((result) => {
      const early = objectiveAt(result, seconds);
      return early === result.objective ? 0 : early / Number(result.objective) - 1;
    }),
    percent,
  );

export const worstGapAt = (seconds: number): Figure =>
  figure(`gap at ${seconds} s`, worst, (result) => gapAt(result, seconds), percent);

export const timeToGap = (gap: number): Figure =>
  figure(`time to a gap of ${percent(gap)}`, worst, (result) => secondsToGap(result, gap), time);

/** The same row of another set, with the same seed. */
const twin = (result: Result, rivals: Result[]) =>
  rivals.find(({ name, settings }) => name === result.name && settings.seed === result.settings.seed);

/** A run stops at the default tolerance, so it need not match a gap below that. */
export const timeToGapOf = (set: string): Figure =>
  figure(
    `time to the gap of ${set}`,
    worst,
    (result, siblings) => {
      const gap = twin(result, siblings(set))?.gap ?? null;
      return gap === null ? NaN : secondsToGap(result, Math.max(1e-4, gap));
    },
    time,
  );

/** How far a row's plan is from that of the same row in another set, either way. */
export const apartFrom = (set: string): Figure =>
  figure(
    `objective apart from ${set}`,
    worst,
    (result, siblings) => {
      const other = twin(result, siblings(set))?.objective ?? NaN;
      return Math.abs((result.objective ?? Infinity) / other - 1);
    },
    percent,
  );

/** The total time of the rows over that of the same rows in another set. */
export const timeOver = (set: string): Figure => ({
  label: `total time over ${set}`,
  format: times,
  of(results, siblings) {
    const ratio =
      sum(results.map(({ seconds }) => seconds)) / sum(results.map((row) => twin(row, siblings(set))?.seconds ?? NaN));
    return Number.isNaN(ratio) ? null : ratio;
  },
});

/** A figure on the rows whose names pass a test. */
export const among = (label: string, test: (name: string) => boolean, { of, ...rest }: Figure): Figure => ({
  ...rest,
  label: `${rest.label} on ${label}`,
  of: (results, siblings) =>
    of(
      results.filter(({ name }) => test(name)),
      siblings,
    ),
});

/** A figure on one row over the same on another. It is infinite where either is. */
export const growth = ({ label, of }: Figure, from: string, to: string): Figure => ({
  label: `growth of ${label}`,
  format: times,
  of(results, siblings) {
    const [small, large] = [from, to].map((row) =>
      of(
        results.filter(({ name }) => name === row),
        siblings,
      ),
    );
    if (small === null || large === null) return null;
    return small === Infinity ? small : large / small;
  },
});

export const atMost = (of: Figure, limit: number): Target => ({ figure: of, atMost: limit });
