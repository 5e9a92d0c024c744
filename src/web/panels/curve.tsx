// "How many sites?": cost and service against the number of sites.
import { useState } from 'preact/hooks';
import type { Counts } from '../../contract/api.js';
import { NumberField, Scroller, Section } from '../controls/parts.js';
import { count, coverage, figure, length, someOf } from '../format.js';
import { cheapestOf, drawCurve, MOST_POINTS, showPoint, usualCounts } from '../planning/curve.js';
import { band, basis, change, job, networkFor, result, study, unitFor } from '../planning/state.js';
import { differenceOf, inMoney, inPercent } from '../study/difference.js';
import { shareWithin, tallyOpen } from '../study/figures.js';
import { siteName } from '../study/network.js';
import { type Curve, isSameBasis, type Result } from '../study/study.js';
import { CurveChart } from './curve-chart.js';
import { verdictOf } from './headline.js';
import { KeepScenario } from './scenarios.js';
import { BandField } from './service.js';

export function CurvePanel() {
  const { curve } = study.value;
  const now = basis.value;
  const isStale = curve && !(now && isSameBasis(curve, now, true));
  const shown = curve?.points.find(
    ({ count, answer }) => count === result.value?.count && answer.objective === result.value?.answer.objective,
  );
  return (
    <>
      <Section title="How many sites?">
        {now && <Range key={`${now.source} ${curve?.counts.from} ${curve?.counts.to}`} usual={usualCounts(now)} />}
        {!curve && (
          <p class="hint">
            Finds the best network for each number of sites, so that you see what one more or one fewer would cost, and
            what it does to service.
          </p>
        )}
        {isStale && !job.value && (
          <p class="notice warn">This curve is for other data or assumptions. Draw it again.</p>
        )}
        {curve && !job.value && <Finding curve={curve} />}
        {curve && <CurveChart curve={curve} shown={shown} />}
      </Section>
      {curve && <Points curve={curve} shown={shown} />}
      {shown?.answer.solution && (
        <div class="block">
          <KeepScenario />
        </div>
      )}
    </>
  );
}

function Range({ usual }: { usual: Counts }) {
  const [{ from, to }, setCounts] = useState<Partial<Counts>>(usual);
  const { search } = study.value;
  const submit = (event: Event) => {
    event.preventDefault();
    if (from !== undefined && to !== undefined) drawCurve({ from, to });
  };
  return (
    <form id="range" class="inline" onSubmit={submit}>
      <NumberField label="From" min={1} whole required value={from} onChange={(from) => setCounts({ from, to })} />
      <NumberField
        label="To"
        min={from}
        max={(from ?? 1) + MOST_POINTS - 1}
        whole
        required
        value={to}
        onChange={(to) => setCounts({ from, to })}
      />
      <NumberField
        label="Seconds"
        min={0.01}
        required
        value={search.timeLimitSeconds}
        onChange={(timeLimitSeconds) => change({ search: { ...search, timeLimitSeconds } })}
      />
      <button type="submit">Draw the curve</button>
    </form>
  );
}

/** Says no more than the bounds prove. */
function Finding({ curve }: { curve: Curve }) {
  const { points, counts } = curve;
  const best = cheapestOf(points);
  const cost = best?.answer.objective ?? null;
  if (!best || cost === null) return <p id="finding">No network was found with these numbers of sites.</p>;
  const all = Array.from({ length: counts.to - counts.from + 1 }, (_, k) => counts.from + k);
  const rivals = all.filter((sites) => {
    const answer = points.find((point) => point.count === sites)?.answer;
    const isSettled =
      answer?.status === 'infeasible' || (answer?.status === 'optimal' && best.answer.status === 'optimal');
    return sites !== best.count && !isSettled && (answer?.lowerBound ?? 0) < cost;
  });
  const plans = points.flatMap(({ answer }) => answer.solution ?? []);
  const always = tallyOpen(plans).filter(([, times]) => times === plans.length && times > 1);
  return (
    <p id="finding">
      <strong>{count(best.count ?? 0, 'site')}</strong> {best.count === 1 ? 'costs' : 'cost'} least
      {rivals.length > 0 && ' so far'}.
      {rivals.length > 0 && ` With more time, ${someOf(rivals.map(String))} could prove cheaper.`}
      {best.count === counts.to && counts.to > counts.from && ' More sites may cost less still.'}
      {best.count === counts.from &&
        counts.from > 1 &&
        counts.to > counts.from &&
        ' Fewer may cost less still, if they can hold the demand.'}
      {always.length > 0 &&
        ` Open in every network found: ${someOf(always.map(([id]) => siteName(networkFor(curve), id)))}.`}
    </p>
  );
}

function Points({ curve, shown }: { curve: Curve; shown?: Result }) {
  const best = cheapestOf(curve.points);
  const unit = unitFor(curve);
  const hasService = curve.points.some(({ answer }) => answer.solution?.service);
  return (
    <Section title="Cost and service" beside={hasService && <BandField />}>
      <Scroller label="The figures for each number of sites">
        <table id="points">
          <thead>
            <tr>
              <th>Sites</th>
              <th class="number">Total cost</th>
              <th class="number">Over cheapest</th>
              {hasService && <th class="number">Average</th>}
              {hasService && <th class="number">≤ {length(band.value, unit)}</th>}
            </tr>
          </thead>
          <tbody>
            {curve.points.map((point) => {
              const { solution, objective } = point.answer;
              const above = best && point !== best && differenceOf(best.answer, point.answer);
              return (
                <tr key={point.count} class={point === shown ? 'chosen' : ''}>
                  <th scope="row">
                    <button
                      type="button"
                      class="quiet"
                      aria-label={`Show ${count(point.count ?? 0, 'site')}`}
                      onClick={() => showPoint(point)}
                    >
                      {point.count}
                    </button>
                  </th>
                  <td class="number">{solution ? figure(objective) : verdictOf(point.answer)[0]}</td>
                  <td class="number">{above ? inPercent(above) || inMoney(above) : solution && 'cheapest'}</td>
                  {hasService && <td class="number">{solution && length(solution.service?.meanDistance, unit)}</td>}
                  {hasService && <td class="number">{solution && coverage(shareWithin(solution, band.value))}</td>}
                </tr>
              );
            })}
          </tbody>
        </table>
      </Scroller>
    </Section>
  );
}
