import { scaleLinear } from 'd3-scale';
import { count, figure, roughly } from '../format.js';
import { cheapestOf, showPoint } from '../planning/curve.js';
import { baseline } from '../planning/today.js';
import { COST_PARTS, costPartsOf } from '../study/figures.js';
import type { Curve, Result } from '../study/study.js';
import { verdictOf } from './headline.js';

/** With more columns, there is no room for a figure on each. */
const MOST_LABELLED = 12;
const VISIBLE_GAP = 0.005;

/** A column of stacked costs for each number of sites. Each is a button that puts its network on show. */
export function CurveChart({ curve: { counts, points }, shown }: { curve: Curve; shown?: Result }) {
  const today = baseline.value?.answer?.objective ?? null;
  const highest = Math.max(today ?? 0, ...points.map(({ answer }) => answer.objective ?? 0)) || 1;
  const scale = scaleLinear([0, 1.08 * highest], [0, 100]);
  const height = (cost: number) => `${scale(cost)}%`;
  const parts = costPartsOf(points.map(({ answer }) => answer.solution));
  const all = Array.from({ length: counts.to - counts.from + 1 }, (_, k) => counts.from + k);
  const every = Math.ceil(all.length / MOST_LABELLED);
  const best = cheapestOf(points);
  return (
    <figure class="curve">
      <div class="plot">
        {scale.ticks(4).map((cost) => (
          <span key={cost} class="rule" style={{ bottom: height(cost) }} aria-hidden="true">
            <span>{roughly(cost)}</span>
          </span>
        ))}
        {all.map((sites, k) => {
          const point = points.find((each) => each.count === sites);
          const { solution, objective, gap, status } = point?.answer ?? {};
          const said = point && (solution ? `total cost ${figure(objective)}` : verdictOf(point.answer)[0]);
          const label = `${count(sites, 'site')}: ${said ?? 'no result yet'}`;
          return (
            <button
              key={sites}
              type="button"
              class={point === best && solution ? 'column best' : 'column'}
              aria-label={label}
              title={label}
              aria-pressed={point !== undefined && point === shown}
              disabled={!point}
              onClick={() => point && showPoint(point)}
            >
              {solution &&
                parts.map((part) => (
                  <span key={part} class={part} style={{ height: height(solution.cost[part] ?? 0) }} />
                ))}
              <span class="total">
                {solution ? every === 1 && roughly(objective ?? 0) : point && (status === 'infeasible' ? '×' : '?')}
              </span>
              {objective && gap ? (
                <span
                  class="doubt"
                  style={{ bottom: height(objective * (1 - gap)), height: height(objective * gap) }}
                />
              ) : null}
              <span class="count">{k % every === 0 && sites}</span>
            </button>
          );
        })}
        {today !== null && <span class="rule today" style={{ bottom: height(today) }} />}
      </div>
      <figcaption>
        <ul class="legend">
          {parts.map((part) => (
            <li key={part} class={`swatch ${part}`}>
              {COST_PARTS[part]}
            </li>
          ))}
          {points.some(({ answer }) => (answer.gap ?? 0) > VISIBLE_GAP) && (
            <li class="swatch doubt">Could still fall</li>
          )}
          {today !== null && <li class="dashed">Today: {roughly(today)}</li>}
        </ul>
        <small>Click a column to see its network.</small>
      </figcaption>
    </figure>
  );
}
