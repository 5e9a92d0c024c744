// The plan on show against today's network.
import { useMemo } from 'preact/hooks';
import type { Solution } from '../../contract/api.js';
import { Section, usePaged } from '../controls/parts.js';
import { count, figure, length, percent, signed, someOf } from '../format.js';
import { frame, SIDES, side } from '../map/subject.js';
import { networkFor, result, study, unit } from '../planning/state.js';
import { baseline, saving } from '../planning/today.js';
import { type Difference, inMoney, inPercent, movesBetween, siteChanges } from '../study/difference.js';
import { COST_PARTS, costPartsOf } from '../study/figures.js';
import { customerName, type Network, siteName } from '../study/network.js';
import { toneOf } from './headline.js';
import { Faults, Notes, Notice } from './messages.js';
import { Service } from './service.js';
import { TodaySource } from './today-source.js';

const MOST_NAMED = 20;

interface Props {
  today: Solution;
  plan: Solution;
  places: Network;
}

export function TodayPanel() {
  const { answer, problem } = baseline.value ?? {};
  const shown = result.value;
  const [today, plan] = [answer?.solution, shown?.answer.solution];
  const props = today && plan && shown && { today, plan, places: networkFor(shown) };
  const unproven = answer?.warnings?.filter(({ code }) => code === 'assignment-not-proven') ?? [];
  return (
    <>
      <div id="today-state" role="status">
        {study.value.today && !plan && <p class="block hint">Find a network, and it is set against today’s here.</p>}
        {baseline.value && !answer && !problem && <p class="block hint">Costing today’s network…</p>}
        {problem && <Faults problem={problem} />}
        {answer && answer.reasons.length + unproven.length > 0 && (
          <Notice
            tone={answer.objective === null ? 'bad' : 'warn'}
            title={
              answer.objective === null
                ? 'Today’s network has no full cost, so there is no saving to show'
                : 'About today’s network'
            }
          >
            <Notes notes={[...answer.reasons.slice(0, 5), ...unproven]} />
          </Notice>
        )}
      </div>
      {props && saving.value && <Saving {...props} difference={saving.value} />}
      {props && <Changes {...props} />}
      {props?.plan.service && props.today.service && <Service plan={props.plan} today={props.today} />}
      <TodaySource />
    </>
  );
}

function Saving({ today, plan, difference }: Props & { difference: Difference }) {
  const { from, found, isSure } = difference;
  const share = inPercent(difference);
  const [before, after] = [today.service?.meanDistance, plan.service?.meanDistance];
  const row = (
    label: string,
    a: number,
    b: number,
    format: (value: number) => string,
    change = signed(b - a, format),
  ) => (
    <tr key={label} class={label === 'Total cost' ? 'strong' : ''}>
      <th scope="row">{label}</th>
      <td class="number">{format(a)}</td>
      <td class="number">{format(b)}</td>
      <td class="number">{change}</td>
    </tr>
  );
  const money = (cost: number) => figure(cost, from);
  return (
    <Section title="Against today">
      <p id="today-saving" class={`figure ${toneOf(difference)}`}>
        {isSure && found < 0
          ? `Saves ${money(-found)} (${percent(-found / from, 1)})`
          : `${inMoney(difference)}${share && ` (${share})`}`}
      </p>
      {!isSure && (
        <p class="hint">A range, because the search has not proven its best. The table is for the plans found.</p>
      )}
      <table id="today-costs">
        <thead>
          <tr>
            <td />
            <th class="number">Today</th>
            <th class="number">Plan</th>
            <th class="number">Change</th>
          </tr>
        </thead>
        <tbody>
          {costPartsOf([today, plan]).map((part) =>
            row(COST_PARTS[part], today.cost[part] ?? 0, plan.cost[part] ?? 0, money),
          )}
          {row('Total cost', from, from + found, money)}
          {row('Sites', today.facilities.length, plan.facilities.length, figure)}
          {before !== undefined &&
            after !== undefined &&
            row('Average distance', before, after, (value) => length(value, unit.value))}
        </tbody>
      </table>
    </Section>
  );
}

function Changes({ today, plan, places }: Props) {
  const { opened, closed, resized } = siteChanges(today, plan);
  const demandOf = (id: string) => places.customers[places.customerIndex.get(id) ?? -1]?.demand ?? 0;
  const moves = useMemo(
    () => movesBetween(today, plan).sort((a, b) => demandOf(b.customer) - demandOf(a.customer)),
    [today, plan],
  );
  const [rows, more] = usePaged(moves, 8);
  const moved = moves.reduce((sum, { customer }) => sum + demandOf(customer), 0);
  const names = (ids: string[]) =>
    someOf(
      ids.map((id) => siteName(places, id)),
      MOST_NAMED,
    );
  const sides = frame.value && (
    <fieldset class="toggles" aria-label="On the map">
      {(Object.keys(SIDES) as (keyof typeof SIDES)[]).map((key) => (
        <button key={key} type="button" aria-pressed={side.value === key} onClick={() => (side.value = key)}>
          {SIDES[key]}
        </button>
      ))}
    </fieldset>
  );
  return (
    <Section title="Changes" beside={sides}>
      <dl id="today-changes" class="facts left">
        <dt>Opens</dt>
        <dd>{names(opened) || 'no site'}</dd>
        <dt>Closes</dt>
        <dd>{names(closed) || 'no site'}</dd>
        {resized.length > 0 && <dt>Resizes</dt>}
        {resized.length > 0 && (
          <dd>
            {someOf(
              resized.map(({ id, from, to }) => `${siteName(places, id)} (${from} to ${to})`),
              MOST_NAMED,
            )}
          </dd>
        )}
        <dt>Moves</dt>
        <dd>
          {count(moves.length, 'customer')}, with {percent(places.demand && moved / places.demand)} of demand
        </dd>
      </dl>
      {rows.length > 0 && (
        <table id="moves">
          <thead>
            <tr>
              <th>Customer</th>
              <th>Today</th>
              <th>Plan</th>
              <th class="number">Demand</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ customer, from, to }) => (
              <tr key={customer}>
                <th scope="row" class="name">
                  {customerName(places, customer)}
                </th>
                <td class="name">{names(from) || 'unserved'}</td>
                <td class="name">{names(to) || 'unserved'}</td>
                <td class="number">{figure(demandOf(customer), demandOf(rows[0].customer))}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {more}
    </Section>
  );
}
