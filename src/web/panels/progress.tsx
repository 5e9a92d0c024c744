import { scaleLinear } from 'd3-scale';
import type { TraceEntry } from '../../contract/api.js';
import { Facts } from '../controls/parts.js';
import { figure, percent } from '../format.js';
import { progress } from '../planning/solving.js';
import { result } from '../planning/state.js';
import type { Answer } from '../study/study.js';
import { costRange, SERIES } from './trace.js';

const [WIDTH, HEIGHT] = [380, 132];
const MARGIN = { top: 8, right: 14, bottom: 20, left: 52 };
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

const ENDINGS: Record<NonNullable<Answer['stopReason']>, string> = {
  gap: 'close enough to the bound',
  time: 'the time limit',
  iterations: 'the limit on iterations',
  infeasible: 'proof that no plan exists',
  shutdown: 'the server shut down',
  failure: 'a failure on the server',
};

/** How the search went, for those who ask. */
export function Progress() {
  const answer = progress.value ?? result.value?.answer;
  if (!answer) return null;
  const { lowerBound, gap, stopReason, stats, trace = [] } = answer;
  return (
    <details class="block">
      <summary>How the search went</summary>
      <Facts
        facts={[
          ['No plan can cost less than', figure(lowerBound)],
          ['Gap to that bound', percent(gap, 2)],
          stats && ['Time', `${figure(stats.seconds)} s`],
          stopReason && ['Ended by', ENDINGS[stopReason]],
        ]}
      />
      <Chart trace={trace} />
    </details>
  );
}

function Chart({ trace }: { trace: readonly TraceEntry[] }) {
  const range = costRange(trace);
  if (!range) return null;
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = scaleLinear([0, trace.at(-1)?.seconds || 1], [MARGIN.left, right]);
  const y = scaleLinear(range, [bottom, MARGIN.top]);
  const pathOf = (series: (typeof SERIES)[number]) => {
    let path = '';
    for (const { seconds, [series]: value } of trace) {
      if (value === null) continue;
      const level = Math.max(-HEIGHT, Math.min(2 * HEIGHT, y(value)));
      path += path ? `H${x(seconds)}V${level}` : `M${x(seconds)} ${level}`;
    }
    return path && `${path}H${right}`;
  };
  return (
    <>
      <svg id="progress" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Best cost and lower bound over time">
        {y.ticks(3).map((value) => (
          <g key={value}>
            <line x1={MARGIN.left} x2={right} y1={y(value)} y2={y(value)} />
            <text x={MARGIN.left - 6} y={y(value) + 4} text-anchor="end">
              {short.format(value)}
            </text>
          </g>
        ))}
        {x.ticks(4).map((time) => (
          <text key={time} x={x(time)} y={HEIGHT - 4} text-anchor="middle">
            {time} s
          </text>
        ))}
        {/* A nested svg clips what lies outside the range. */}
        <svg width={WIDTH} height={bottom} aria-hidden="true">
          {SERIES.map((series) => (
            <path key={series} class={series} d={pathOf(series)} />
          ))}
        </svg>
      </svg>
      <ul class="legend">
        <li class="objective">Best plan</li>
        <li class="lowerBound">Bound</li>
      </ul>
    </>
  );
}
