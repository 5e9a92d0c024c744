import { useMemo, useState } from 'preact/hooks';
import type { Solution } from '../../contract/api.js';
import { Bar, NumberField, Section } from '../controls/parts.js';
import { coverage, figure, length } from '../format.js';
import { band, change, result, unit } from '../planning/state.js';
import { bandsOf, shareWithin } from '../study/figures.js';

/** The distance of every "within" figure on the page. */
export function BandField() {
  const [isBlank, setBlank] = useState(false);
  const set = (distance?: number) => {
    setBlank(distance === undefined);
    if (distance === undefined || distance >= 0) change({ band: distance });
  };
  return (
    <span class="beside">
      <NumberField
        label={`Within${unit.value && ` (${unit.value})`}`}
        blank={`${band.value}`}
        value={isBlank ? undefined : band.value}
        onChange={set}
      />
    </span>
  );
}

/** The share of demand within each distance, and beside it today's. */
export function Service({ plan, today }: { plan: Solution; today?: Solution }) {
  const levels = result.value?.assumptions.serviceLevels;
  const rows = useMemo(() => {
    const asked = [band.value, ...(levels ?? []).flatMap(({ within }) => within ?? [])];
    const distances = [...new Set([...bandsOf(today ? [plan, today] : [plan]), ...asked])].sort((a, b) => a - b);
    return distances.map(
      (distance) => [distance, shareWithin(plan, distance), today && shareWithin(today, distance)] as const,
    );
  }, [plan, today, levels, band.value]);
  return (
    <Section title="Demand by distance" beside={<BandField />}>
      <table id="service">
        {today && (
          <thead>
            <tr>
              <td />
              <td />
              <th class="number">Today</th>
              <th class="number">Plan</th>
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map(([distance, share, before]) => {
            const goal = levels?.find(({ within }) => within === distance)?.percent;
            return (
              <tr key={distance} class={distance === band.value ? 'strong' : ''}>
                <th scope="row">
                  ≤&nbsp;{length(distance, unit.value)}{' '}
                  {goal !== undefined && <span class="muted">(goal {figure(goal)}&nbsp;%)</span>}
                </th>
                <td class="grow">
                  {before !== undefined && <Bar share={before} tone="before" />}
                  <Bar share={share} />
                </td>
                {before !== undefined && <td class="number muted">{coverage(before)}</td>}
                <td class="number">{coverage(share)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p class="hint">
        The longest delivery is {length(plan.service?.maxDistance, unit.value)}
        {today && `, against ${length(today.service?.maxDistance, unit.value)} today`}.
      </p>
    </Section>
  );
}
