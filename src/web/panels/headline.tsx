import { coverage, figure, length, percent } from '../format.js';
import { band, isStale, job, result, solution, unit } from '../planning/state.js';
import { saving } from '../planning/today.js';
import { type Difference, inMoney, inPercent } from '../study/difference.js';
import { shareWithin } from '../study/figures.js';
import type { Answer } from '../study/study.js';

/** How good a result is, and its tone. The gap is rounded up, so that the claim stays true. */
export function verdictOf({ status, gap }: Answer): [string, string] {
  if (status === 'optimal') return ['Best possible', 'good'];
  if (status === 'infeasible') return ['Not possible', 'bad'];
  if (status === 'unknown' || gap === null) return ['None found', 'warn'];
  const digits = gap < 0.001 ? 2 : gap < 0.1 ? 1 : 0;
  const steps = 10 ** (digits + 2);
  return [`Could be up to ${percent(Math.ceil(gap * steps) / steps, digits)} cheaper`, gap > 0.02 ? 'warn' : ''];
}

/** Green for a sure saving, red for a sure rise. */
export function toneOf({ least, most, isSure, found }: Difference): string {
  if (isSure) return Math.abs(found) <= most - least ? '' : found < 0 ? 'saves' : 'costs';
  return most < 0 ? 'saves' : least > 0 ? 'costs' : '';
}

/** The figures of the plan on show. */
export function Headline() {
  const [answer, plan, against] = [result.value?.answer, solution.value, saving.value];
  const [verdict, tone] = job.value
    ? ['Searching…', 'busy']
    : isStale.value
      ? ['Out of date', 'warn']
      : answer
        ? verdictOf(answer)
        : ['Not solved yet', ''];
  const service = plan?.service;
  return (
    <section class={`headline ${isStale.value ? 'stale' : ''}`} aria-label="Result">
      <dl>
        <div class="lead">
          <dt>Total cost</dt>
          <dd id="objective">{figure(answer?.objective)}</dd>
        </div>
        {against && (
          <div>
            <dt>Against today</dt>
            <dd id="saving" class={toneOf(against)}>
              {inPercent(against) || inMoney(against)}
            </dd>
          </div>
        )}
        <div>
          <dt>Sites</dt>
          <dd id="open">{figure(plan?.facilities.length)}</dd>
        </div>
        {plan && service && (
          <>
            <div>
              <dt>Average distance</dt>
              <dd id="mean-distance">{length(service.meanDistance, unit.value)}</dd>
            </div>
            <div>
              <dt>Within {length(band.value, unit.value)}</dt>
              <dd id="within">{coverage(shareWithin(plan, band.value))}</dd>
            </div>
          </>
        )}
      </dl>
      <p role="status">
        <strong id="verdict" class={`pill ${tone}`}>
          {verdict}
        </strong>
      </p>
    </section>
  );
}
